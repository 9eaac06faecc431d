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
import { createSubscriber } from 'svelte/reactivity'
import type { Readable } from 'svelte/store'
import { isStore, valueOf, type Source } from './source.js'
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
): unknown {
  if (!isStore(source) && typeof source !== 'function') {
    throw new TypeError('A source must be a getter, as in () => id, or a store.')
  }
  untrack(() => checkOptions(options))

  const [preview, read, watch, reload] = createReader()
  let readInput = () => prepare(valueOf(source))
  let watched: boolean | undefined
  /** What the reader last said to show. */
  let shown: Snapshot
  /** Changes with `shown`, to wake the fields. */
  let news = $state.raw<Snapshot>()
  /**
   * Set while the reader catches up with a getter, whose change wakes the fields by itself. Before
   * Svelte 5.58, news from inside a derived would leave that derived deaf.
   */
  let quiet: boolean | undefined
  /** Those who use the store contract, and so have to be pushed to. */
  let subscribers = $state(0)
  /** The fields, each of which wakes only its own readers. None on a server, where no effect runs. */
  let fields: Record<Field, () => unknown> | undefined

  /** The snapshot for the source as it is now. While watched, this also catches the reader up. */
  const current = (): Snapshot => {
    const input = readInput()
    // Copied, so that options written as getters are tracked.
    const latest = { ...options }
    checkOptions(latest)
    if (!watched) return preview(peek(input, !!fields), latest)
    quiet = !isStore(source)
    untrack(() => read(open(input, latest), latest))
    quiet = false
    void news
    return shown
  }

  // A root of its own lets the store outlive its component. Made here, it sits before that
  // component's markup, so `$store` is up to date when the markup runs. It is never stopped: while
  // nobody subscribes it depends on nothing outside, and goes with the store.
  $effect.root(() => {
    if (!isStore(source)) readInput = memo(readInput)
    fields = {
      state: memo(() => current().state),
      refreshing: memo(() => current().refreshing),
      previous: memo(() => current().previous),
    }
    $effect.pre(() => {
      if (subscribers) current()
    })
  })

  const [subscribe, listen] = stateStore(
    () => current().state,
    (tell) => {
      if (!fields) return () => undefined
      // Even with nothing new to show, those who were warned of a change are owed a call.
      const sourceChanged = () => watched && untrack(() => tell(current().state))
      const stopSource = isStore(source) && source.subscribe(sourceChanged, () => tell())
      watched = true
      current()
      const stopReader = watch((view) => {
        shown = view
        if (!quiet) untrack(() => (news = view))
        tell(view.state)
      })
      return () => {
        watched = false
        stopReader()
        if (stopSource) stopSource()
      }
    },
    (change) => (subscribers += change),
  )

  const hold = createSubscriber(() => listen(() => {}))
  const field = <F extends Field>(name: F) => {
    hold()
    return (watched ? fields![name]() : current()[name]) as Snapshot[F]
  }

  return {
    subscribe,
    reload: () => untrack(() => (current(), reload())),
    get current() {
      return renderable(field('state'))
    },
    get refreshing() {
      return field('refreshing')
    },
    get previous() {
      return field('previous')
    },
  }
}

type Field = 'state' | 'refreshing' | 'previous'

function memo<T>(compute: () => T): () => T {
  const value = $derived.by(compute)
  return () => value
}
