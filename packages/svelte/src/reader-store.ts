import type { Controls, ErrorOf, ValueOf } from '@upshot/core'
import {
  checkOptions,
  looksSame,
  renderable,
  type AnyLoadOptions,
  type Reader,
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

/** How one kind of store turns the values of its source into work. */
interface Binding<I> {
  reader: Reader
  prepare(value: unknown): I
  /** What would show for this input. Changes nothing. */
  peek(input: I, options: AnyLoadOptions, live: boolean): Snapshot
  /** Commits the reader to this input. */
  commit(input: I, options: AnyLoadOptions): void
}

/** Makes the store for a reader that follows `source`. */
export function readerStore<I>(
  source: Source<unknown>,
  options: AnyLoadOptions,
  binding: Binding<I>,
) {
  const { reader } = binding
  const followed = follow(source, binding.prepare, current)
  let watched = false
  untrack(() => checkOptions(options))

  /** The snapshot for the source as it is now. While watched, this also catches the reader up. */
  function current(): Snapshot {
    const input = followed.read()
    // Copied, so that options written as getters are tracked.
    const latest = { ...options }
    if (!watched) return binding.peek(input, latest, followed.live)
    checkOptions(latest)
    untrack(() => binding.commit(input, latest))
    return reader.view
  }

  const store = stateStore({
    state: () => current().state,
    pushing: followed.pushing,
    watch(changed, changing) {
      if (!followed.live) return () => {}
      let shown: Snapshot | undefined
      const tell = () => {
        if (shown && looksSame(shown, reader.view)) return
        changed((shown = reader.view).state)
      }
      const stopSource = isStore(source)
        ? source.subscribe(() => {
            if (!watched) return
            // Even with nothing new to show, those who were told of a change are owed a call.
            shown = undefined
            current()
          }, changing)
        : undefined
      binding.commit(followed.read(), { ...options })
      watched = true
      const stopReader = reader.watch(tell)
      return () => {
        watched = false
        stopReader()
        stopSource?.()
      }
    },
  })

  const snapshot = () => {
    store.track()
    return current()
  }

  return {
    subscribe: store.subscribe,
    reload() {
      untrack(current)
      return untrack(reader.reload)
    },
    get current() {
      return renderable(snapshot().state)
    },
    get refreshing() {
      return snapshot().refreshing
    },
    get previous() {
      return snapshot().previous
    },
  }
}
