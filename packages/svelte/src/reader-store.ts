import type { Controls, ErrorOf, ValueOf } from '@upshot/core'
import {
  checkOptions,
  createReader,
  renderable,
  type AnyLoadOptions,
  type Cell,
  type Snapshot,
} from '@upshot/core/internal'
import { untrack } from 'svelte'
import type { Readable } from 'svelte/store'
import { follow, isStore, type Source } from './source.svelte.js'
import { stateStore } from './state-store.js'

/**
 * A store of the state `S` of a load. Read it as `$store` or as `store.current`.
 *
 * @example
 * const { user }: { user: LoadStore<Loading<Error, string>> } = $props()
 */
export interface LoadStore<S> extends Readable<S>, Controls<ErrorOf<S>, ValueOf<S>> {
  /** The state, as a reactive property. */
  readonly current: S
}

/**
 * Makes the store for a reader that follows `source`.
 *
 * @param prepare Turns a value of the source into an input.
 * @param open The cell for an input, to commit to.
 * @param peek What that cell holds. Changes nothing.
 */
export function readerStore<I>(
  source: Source<unknown>,
  options: AnyLoadOptions,
  prepare: (value: unknown) => I,
  open: (input: I, options: AnyLoadOptions) => Cell | undefined,
  peek: (input: I, inBrowser: boolean) => Snapshot | undefined,
) {
  const [preview, read, watch, reload] = createReader()
  let watched: boolean | undefined
  /** What the reader last said to show. */
  let shown: Snapshot

  /** The snapshot for the source as it is now. While watched, this also catches the reader up. */
  const current = (): Snapshot => {
    const input = readInput()
    // Copied, so that options written as getters are tracked.
    const latest = { ...options }
    checkOptions(latest)
    if (!watched) return preview(peek(input, !!count), latest)
    untrack(() => read(open(input, latest), latest))
    return shown
  }
  const [readInput, count] = follow(source, prepare, current)

  const [subscribe, track] = stateStore(
    () => current().state,
    (tell) => {
      if (!count) return () => undefined
      const sourceChanged = () => {
        // Even with nothing new to show, those who were warned of a change are owed a call.
        if (watched) tell(current().state)
      }
      const stopSource = isStore(source) && source.subscribe(sourceChanged, () => tell())
      watched = true
      current()
      const stopReader = watch((view) => tell((shown = view).state))
      return () => {
        watched = false
        stopReader()
        if (stopSource) stopSource()
      }
    },
    count,
  )

  const tracked = () => (track(), current())
  untrack(() => checkOptions(options))

  return {
    subscribe,
    reload: () => untrack(() => (current(), reload())),
    get current() {
      return renderable(tracked().state)
    },
    get refreshing() {
      return tracked().refreshing
    },
    get previous() {
      return tracked().previous
    },
  }
}
