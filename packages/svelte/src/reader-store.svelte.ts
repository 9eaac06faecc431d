import type { Controls, ErrorOf, ValueOf } from '@upshot/core'
import { renderable, type Readable as Reader, type View } from '@upshot/core/internal'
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
 * @param prepare Turns a value of the source into a request.
 */
export function readerStore<R>(
  source: Source<unknown>,
  reader: Reader<R> & Pick<View, 'reload'>,
  prepare: (value: unknown) => R,
): unknown {
  if (!isStore(source) && typeof source !== 'function') {
    throw new TypeError('A source must be a getter, as in () => id, or a store.')
  }

  let readInput = () => prepare(valueOf(source))
  let watched: boolean | undefined
  /** What the reader last said to show. */
  let shown: View
  /** Changes with `shown`, to wake the fields. */
  let news = $state.raw<View>()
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
  const current = (): View => {
    const input = readInput()
    const view = reader.look(fields ? input : { ...input, isServed: true })
    if (!watched) return view
    quiet = !isStore(source)
    untrack(() => reader.commit(input))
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
      failure: memo(() => current().failure),
      updatedAt: memo(() => current().updatedAt),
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
      const stopReader = reader.watch((view) => {
        if (shown && Object.entries(view).every(([name, field]) => field === shown[name as Field]))
          return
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
    return (watched ? fields![name]() : current()[name]) as View[F]
  }

  return {
    subscribe,
    reload: () => untrack(() => (current(), reader.reload())),
    get current() {
      return renderable(field('state'))
    },
    get refreshing() {
      return field('refreshing')
    },
    get previous() {
      return field('previous')
    },
    get failure() {
      return field('failure')
    },
    get updatedAt() {
      return field('updatedAt')
    },
  }
}

type Field = 'state' | 'refreshing' | 'previous' | 'failure' | 'updatedAt'

function memo<T>(compute: () => T): () => T {
  const value = $derived.by(compute)
  return () => value
}
