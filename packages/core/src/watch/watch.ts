import { later } from '../engine/notify.js'
import type { Controls } from '../engine/options.js'
import type { View } from '../engine/reader.js'
import { renderable } from '../engine/snapshot.js'
import type { Stop } from '../engine/timers.js'
import type { PageControls, PagedQuery } from '../pages/types.js'
import type { LiveQuery } from '../streams/live-query.js'
import type { StreamControls } from '../streams/options.js'
import { checkFunction } from '../values/kind.js'
import type { Idle, Loading } from '../values/loading/loading.js'
import type { Cache } from '../cache/cache.js'
import type { Falsy, Query } from '../cache/queries/query.js'
import { tableOf } from '../cache/store/table.js'
import type { LiveReadOptions, ReadOptions } from '../cache/read/options.js'
import { haveSameFields, QueryReader, queryRequest } from '../cache/read/query-reader.js'

/**
 * What `watch` returns. It reads queries of type `Q` with options `O`, and shows a state `S` with
 * the controls `C`.
 *
 * @example
 * const stateOf = <S>(watcher: Watch<S, unknown, never, never>) => watcher.get()[0]
 */
export interface Watch<S, C, Q, O> {
  /** The state and the controls: the same tuple until something in it changes. Starts nothing. */
  get(this: void): [state: S, controls: C]
  /** Calls `listener` after each change. The first subscriber starts the work. Returns its stop. */
  subscribe(this: void, listener: (now: [state: S, controls: C]) => void): () => void
  /** Moves to a new input. Options that are given replace the old ones. */
  update(this: void, query: Q, options?: O): void
  /** Ends every subscription. */
  close(this: void): void
}

/** A paged list also has its edges, and the means to load more. */
export function watch<E, Item, Meta, S = Item[], I = unknown>(
  cache: Cache,
  query: PagedQuery<E, Item, Meta, I>,
  options?: ReadOptions<E, Item[], S, I>,
): Watch<
  Loading<E, S>,
  PageControls<E, S, Meta>,
  PagedQuery<E, Item, Meta, I>,
  ReadOptions<E, Item[], S, I>
>
/** A live query also has its phase, and `stop`. */
export function watch<E, T, S = T, I = unknown>(
  cache: Cache,
  query: LiveQuery<E, T, I>,
  options?: LiveReadOptions<T, S, I>,
): Watch<Loading<E, S>, StreamControls<E, S>, LiveQuery<E, T, I>, LiveReadOptions<T, S, I>>
/** With `passive`, the state of a paged list may be `Idle`. */
export function watch<E, Item, Meta, S = Item[], I = unknown>(
  cache: Cache,
  query: PagedQuery<E, Item, Meta, I>,
  options: ReadOptions<E, Item[], S, I, boolean>,
): Watch<
  Idle | Loading<E, S>,
  PageControls<E, S, Meta>,
  PagedQuery<E, Item, Meta, I>,
  ReadOptions<E, Item[], S, I, boolean>
>
/** With `passive`, the state of a live query may be `Idle`. */
export function watch<E, T, S = T, I = unknown>(
  cache: Cache,
  query: LiveQuery<E, T, I>,
  options: LiveReadOptions<T, S, I, boolean>,
): Watch<
  Idle | Loading<E, S>,
  StreamControls<E, S>,
  LiveQuery<E, T, I>,
  LiveReadOptions<T, S, I, boolean>
>
/**
 * Reads shared data with no framework. While it has a subscriber it counts as a mounted reader: it
 * loads, polls and follows invalidations, and its value is not evicted.
 *
 * @example
 * const square = resource('square', async (n: number) => Ok(n * n))
 * const watcher = watch(createCache(), square(3))
 * watcher.subscribe(([state]) => console.log(state))
 */
export function watch<E, T, S = T, I = unknown>(
  cache: Cache,
  query: Query<E, T, I>,
  options?: ReadOptions<E, T, S, I>,
): Watch<Loading<E, S>, Controls<E, S>, Query<E, T, I>, ReadOptions<E, T, S, I>>
/** With a query that may be falsy, or with `passive`, the state may be `Idle`. */
export function watch<E, T, S = T, I = unknown>(
  cache: Cache,
  query: Query<E, T, I> | Falsy,
  options?: ReadOptions<E, T, S, I, boolean>,
): Watch<
  Idle | Loading<E, S>,
  Controls<E, S>,
  Query<E, T, I> | Falsy,
  ReadOptions<E, T, S, I, boolean>
>
export function watch(cache: Cache, first: unknown, firstOptions: object = {}): unknown {
  type Pair = [state: View['state'], controls: Omit<View, 'state'>]
  tableOf(cache)
  const listeners = new Set<(now: Pair) => void>()
  let request = queryRequest(cache, first, firstOptions)
  let reader = new (request.query?.definition?.kind.Reader ?? QueryReader)()
  let stopReader: Stop | undefined
  let pair: Pair | undefined
  /** The last pair that the listeners were given, or that the first of them started from. */
  let told = pairFor(reader.look(request))

  function pairFor({ state, ...controls }: View): Pair {
    if (pair?.[0] !== state || !haveSameFields(pair[1], controls)) pair = [state, controls]
    return pair
  }

  function tell(view: View) {
    const now = pairFor(view)
    if (now === told) return
    told = now
    for (const listener of listeners) later(() => listeners.has(listener) && listener(now))
  }

  /** Listeners are called only after this, so one that unsubscribes at once finds `stopReader` set. */
  const start = () =>
    later(() => {
      if (!listeners.size) return
      reader.commit(request)
      stopReader ??= reader.watch(tell)
    })

  function stop() {
    stopReader?.()
    stopReader = undefined
  }

  return {
    get() {
      const now = pairFor(reader.look(request))
      renderable(now[0])
      return now
    },
    subscribe(listener: (now: Pair) => void) {
      checkFunction('subscribe: the listener', listener)
      const own = (now: Pair) => listener(now)
      if (listeners.add(own).size === 1) {
        told = pairFor(reader.look(request))
        start()
      }
      return () => void (listeners.delete(own) && !listeners.size && stop())
    },
    update(query: unknown, options: object = request.options) {
      const next = queryRequest(cache, query, options)
      const Reader = next.query ? (next.query.definition?.kind.Reader ?? QueryReader) : undefined
      const nextReader = !Reader || reader.constructor === Reader ? reader : new Reader()
      // This refuses bad options, before anything has changed.
      nextReader.look(next)
      if (nextReader !== reader) stop()
      reader = nextReader
      request = next
      start()
    },
    close() {
      listeners.clear()
      stop()
    },
  }
}
