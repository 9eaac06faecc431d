import { Failed, None, Pending, Result, setHost, Some, Unexpected } from '@upshot/core'
import type { Entry, Snapshot } from '@upshot/core/internal'

/**
 * A state to show in place of the real one. With `keepsValue`, it is a refresh that failed.
 * `text` is what the error's field holds.
 */
export type Forced =
  | { readonly state: 'Pending' }
  | {
      readonly state: 'Failed'
      readonly error: unknown
      readonly keepsValue: boolean
      readonly text?: string
    }

/** What the panel makes the app believe. The cache and its requests go on as they would. */
export class Overrides {
  #listener: (() => void) | undefined
  readonly #forced = new Map<Entry, { forced: Forced; release(): void }>()
  #goOnline: (() => void) | undefined

  get isOffline(): boolean {
    return !!this.#goOnline
  }

  get forcedCount(): number {
    return this.#forced.size
  }

  /** The entry that was forced first, if any. */
  get firstForced(): Entry | undefined {
    return [...this.#forced.keys()][0]
  }

  watch(listener: () => void): () => void {
    this.#listener = listener
    return () => (this.#listener = undefined)
  }

  forcedOn(entry: Entry): Forced | undefined {
    return this.#forced.get(entry)?.forced
  }

  force(entry: Entry, forced: Forced): void {
    this.#forced.get(entry)?.release()
    const lifted = new Promise<void>((release) => this.#forced.set(entry, { forced, release }))
    entry.overlay = { cover: coverFor(entry, forced), lifted }
    entry.notify()
    this.#listener?.()
  }

  lift(entry: Entry): void {
    this.#forced.get(entry)?.release()
    if (!this.#forced.delete(entry)) return
    entry.overlay = undefined
    entry.notify()
    this.#listener?.()
  }

  setOffline(isOffline: boolean): void {
    this.#goOnline?.()
    this.#goOnline = isOffline ? setHost({ isOnline: () => false }) : undefined
    this.#listener?.()
  }

  liftAll(): void {
    for (const entry of this.#forced.keys()) this.lift(entry)
    this.setOffline(false)
  }

  /** Lifts what was forced on entries that have left their cache. */
  forgetGone(): void {
    for (const entry of this.#forced.keys()) if (isGone(entry)) this.lift(entry)
  }
}

export const isGone = (entry: Entry): boolean => entry.table.find(entry.query) !== entry

function coverFor(entry: Entry, forced: Forced): (truth: Snapshot) => Snapshot {
  const isFailure = forced.state === 'Failed'
  const shown = {
    state: isFailure ? Failed(forced.error) : Pending(),
    failure: isFailure ? Some(forced.error) : None(),
    refreshing: false,
    // Only the reader of a stream looks at this.
    phase: isFailure ? 'Ended' : 'Connecting',
  }
  if (isFailure && forced.keepsValue) return (truth) => ({ ...truth, ...shown })
  // As for a first load. In an era of its own, so that `keepPrevious` does not hide it.
  const blank = { ...entry.table.blank, ...shown, era: {} }
  return () => blank
}

/** The error that a text stands for: JSON as it is, and other words as a throw. Bad JSON throws. */
export function errorFrom(text: string): unknown {
  const typed = text.trim()
  if (/^["[{]|^-?\d+$/.test(typed)) return JSON.parse(typed)
  return new Unexpected(new Error(typed || 'Forced by the devtools'))
}

/** The reverse of `errorFrom`, as far as text can hold the error. */
export const textOfError = (error: unknown): string =>
  error instanceof Error
    ? error.message
    : Result.from(() => JSON.stringify(error) ?? '').unwrapOr('')
