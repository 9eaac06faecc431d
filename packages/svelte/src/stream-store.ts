import type {
  ErrorOf,
  Idle,
  LiveQuery,
  Loading,
  StreamContext,
  StreamControls,
  StreamOptions,
  Unexpected,
  ValueOf,
} from '@upshot/core'
import {
  LiveReader,
  QueryReader,
  StreamReader,
  type Chunks,
  type Falsy,
  type Folding,
  type ForInput,
  type Given,
  type Literal,
  type LiveReadOptions,
  type NoFolding,
  type ResultLike,
} from '@upshot/core/internal'
import type { Readable } from 'svelte/store'
import { storeCache } from './cache-context.js'
import { loadStore } from './load-store.js'
import { readerStore } from './reader-store.js'
import type { Source } from './source.js'

/**
 * A store of the state `S` of a stream. Read it as `$store` or as `store.current`.
 *
 * @example
 * const { answer }: { answer: StreamStore<Loading<Error, string>> } = $props()
 */
export interface StreamStore<S> extends Readable<S>, StreamControls<ErrorOf<S>, ValueOf<S>> {
  /** The state, as a reactive property. */
  readonly current: S
}

/** With `Idle` if the input can be missing. */
type StateOf<I, E, T> = [I] extends [NonNullable<I>] ? Loading<E, T> : Idle | Loading<E, T>

/** Follows a stream that has no input. The value is its latest chunk. */
export function streamStore<
  R extends ResultLike<unknown, Last>,
  C extends Literal = Unexpected,
  Last = unknown,
>(
  task: (context: StreamContext<Last>) => Chunks<R>,
  options?: StreamOptions<ErrorOf<R>, C> & NoFolding,
): StreamStore<Loading<ErrorOf<R> | Given<C>, ValueOf<R>>>
/** Follows a stream that has no input. The value is the fold of all its chunks so far. */
export function streamStore<
  R extends ResultLike<unknown, Last>,
  T,
  C extends Literal = Unexpected,
  Last = unknown,
>(
  task: (context: StreamContext<Last>) => Chunks<R>,
  options: StreamOptions<ErrorOf<R>, C> & Folding<R, T>,
): StreamStore<Loading<ErrorOf<R> | Given<C>, T>>
/**
 * Follows a stream of Results, from the first subscription and anew whenever the source changes. The
 * value is the latest chunk. An `Err` or a throw is `Failed`, with what had come in `previous`.
 *
 * @example
 * const line = streamStore(() => url, (url, { signal }) => fetchLines(url, { signal }))
 */
export function streamStore<
  I,
  R extends ResultLike<unknown, Last>,
  C extends Literal = Unexpected,
  Last = unknown,
>(
  source: Source<I>,
  task: (input: NonNullable<I>, context: StreamContext<Last>) => Chunks<R>,
  options?: ForInput<StreamOptions<ErrorOf<R>, C>, NonNullable<I>> & NoFolding,
): StreamStore<StateOf<I, ErrorOf<R> | Given<C>, ValueOf<R>>>
/**
 * With `from` and `fold`, the value is the fold of all the chunks so far.
 *
 * @example
 * const answer = streamStore(
 *   () => question,
 *   (question, { signal }) => fetchEvents('/api/answer', { json: { question }, signal }),
 *   { from: '', fold: (text, { data }) => text + data },
 * )
 */
export function streamStore<
  I,
  R extends ResultLike<unknown, Last>,
  T,
  C extends Literal = Unexpected,
  Last = unknown,
>(
  source: Source<I>,
  task: (input: NonNullable<I>, context: StreamContext<Last>) => Chunks<R>,
  options: ForInput<StreamOptions<ErrorOf<R>, C>, NonNullable<I>> & Folding<R, T>,
): StreamStore<StateOf<I, ErrorOf<R> | Given<C>, T>>
export function streamStore(...args: unknown[]): unknown {
  return loadStore(args, StreamReader.request, StreamReader)
}

// Not a form of `streamStore`: only by calling it could a getter of a query be told from a task.

/**
 * Reads a live resource, as `resourceStore` does, and also tells the phase of its connection.
 *
 * @example
 * const state = liveStore(() => price(symbol))
 */
export function liveStore<E, T, S = T, I = unknown>(
  source: Source<LiveQuery<E, T, I>>,
  options?: LiveReadOptions<T, S, I>,
): StreamStore<Loading<E, S>>
/** With a query that may be falsy, or with `passive`, the state may be `Idle`. */
export function liveStore<E, T, S = T, I = unknown>(
  source: Source<LiveQuery<E, T, I> | Falsy>,
  options?: LiveReadOptions<T, S, I, boolean>,
): StreamStore<Idle | Loading<E, S>>
export function liveStore(source: Source<unknown>, options: object = {}): unknown {
  const cache = storeCache()
  return readerStore(source, new LiveReader(), (query) => {
    if (query) StreamReader.liveOf(query)
    // The options are copied, so that those written as getters are tracked.
    return QueryReader.request(cache, query, { ...options })
  })
}
