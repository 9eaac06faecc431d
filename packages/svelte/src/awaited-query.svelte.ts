import { Err, Unexpected, type Result } from '@upshot/core'
import { batch, later, QueryReader, renderable } from '@upshot/core/internal'
import type { Change, Entry, Extension, QueryRequest, State } from '@upshot/core/internal'
import { tick, untrack } from 'svelte'
import { tryEffect } from './undocumented.svelte.js'

type Outcome = Result<unknown, unknown>

/** The awaited queries of one cache. A `$derived` asks on each run, and must find the same one. */
export class AwaitedQueries implements Extension {
  readonly #byEntry = new WeakMap<Entry, AwaitedQuery>()

  of(entry: Entry): AwaitedQuery {
    // In a root of its own, since a derived would not track state that it has made itself.
    if (!this.#byEntry.has(entry)) {
      $effect.root(() => void this.#byEntry.set(entry, new AwaitedQuery()))
    }
    return this.#byEntry.get(entry)!
  }

  changed(entry: Entry, { type }: Change): void {
    // These two only follow from a reader's leaving.
    if (type !== 'abandon' && type !== 'interrupt') this.#byEntry.get(entry)?.noteChange()
  }
}

/**
 * The reader behind each `await` of one query. Unlike a store, it starts its work without waiting
 * for a commit, since that commit waits for the answer. It reads for as long as an effect's latest
 * run has asked for it, or one of its promises is open.
 */
class AwaitedQuery {
  readonly #reader = new QueryReader()
  #request!: QueryRequest
  #stopReader: (() => void) | undefined
  /** Set until the cache has taken what the server sent for this query. */
  #hydration: Promise<void> | undefined
  #effects = 0
  /** Each effect that asks depends on this, and so runs again when it changes. */
  #version = $state(0)
  readonly #waiting: ((state: State) => void)[] = []
  /** The state that the last promise was resolved with, until the effects are woken. */
  #given: State | undefined
  #latest: { state: State; outcome: Outcome } | undefined

  /** Puts off the reading until `hydration` has settled. */
  startAfter(hydration: Promise<void>): void {
    this.#hydration = hydration.finally(() => {
      this.#hydration = undefined
      this.#read()
    })
  }

  result(request: QueryRequest): Promise<Outcome> {
    void this.#version
    if ($effect.tracking()) tryEffect(this.#countEffect)
    this.#request = request
    const state = new Promise<State>((resolve) => this.#waiting.push(resolve))
    if (!this.#hydration) untrack(() => this.#read())
    return state.then((state) => this.#outcomeOf(state))
  }

  /**
   * An effect that has run for another input may still show this query, while an `await` holds that
   * change back or after its fork was discarded. It has no reader then, and running again gives it one.
   */
  noteChange(): void {
    if (!this.#stopReader) later(() => this.#wake())
  }

  readonly #countEffect = () => {
    this.#effects++
    return () => {
      this.#effects--
      this.#stopSoonIfUnused()
    }
  }

  /** Each call may bring another client. Both `commit` and `watch` report the state at once. */
  #read() {
    batch(() => {
      this.#reader.commit(this.#request)
      this.#stopReader ??= this.#reader.watch(({ state }) => this.#show(state), this.#afterClear)
    })
  }

  #show(state: State) {
    if (state !== this.#given) this.#wake()
    if (state.isPending() || !this.#waiting.length) return
    this.#given = state
    this.#answer(state)
  }

  #wake() {
    if (!this.#given) return
    this.#given = undefined
    untrack(() => this.#version++)
  }

  #answer(state: State) {
    for (const resolve of this.#waiting.splice(0)) resolve(state)
    this.#stopSoonIfUnused()
  }

  /** After a `clear()`, it asks again only if Svelte's next update leaves an effect that needs it. */
  readonly #afterClear = async (proceed: () => void) => {
    await tick()
    if (this.#effects) proceed()
    else this.#answer(Err(new Unexpected(new Error('The cache was cleared.'))).toLoading())
  }

  /** Not at once, since an effect that runs again first undoes its last run. */
  #stopSoonIfUnused() {
    queueMicrotask(() => {
      if (this.#effects || this.#waiting.length) return
      this.#stopReader?.()
      this.#stopReader = undefined
    })
  }

  /** The same object while the state stays, so that what is derived from it need not run again. */
  #outcomeOf(state: State) {
    if (this.#latest?.state !== state) {
      this.#latest = { state, outcome: renderable(state).toResult() }
    }
    return this.#latest.outcome
  }
}
