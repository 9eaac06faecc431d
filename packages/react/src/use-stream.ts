'use client'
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
  renderable,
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
  type State,
} from '@upshot/core/internal'
import type { DependencyList } from 'react'
import { useProvidedCache } from './cache-context.js'
import { requestOf, useLoad } from './use-load.js'
import { useShared } from './use-shared.js'

type Task<R, Last> = (context: StreamContext<Last>) => Chunks<R>

/**
 * Reads a live resource, as `useResource` does, and also tells the phase of its connection.
 *
 * @example
 * const [state, { phase }] = useStream(price(symbol))
 */
export function useStream<E, T, S = T, I = unknown>(
  query: LiveQuery<E, T, I>,
  options?: LiveReadOptions<T, S, I>,
): [state: Loading<E, S>, controls: StreamControls<E, S>]
/** With a query that may be falsy, or with `passive`, the state may be `Idle`. */
export function useStream<E, T, S = T, I = unknown>(
  query: LiveQuery<E, T, I> | Falsy,
  options?: LiveReadOptions<T, S, I, boolean>,
): [state: Idle | Loading<E, S>, controls: StreamControls<E, S>]
/**
 * Follows a stream of Results, from mount and anew whenever `deps` change. The value is the latest
 * chunk. An `Err` or a throw is `Failed`, with what had come in `previous`.
 *
 * @example
 * const [line, { phase, stop }] = useStream(({ signal }) => fetchLines(url, { signal }), [url])
 */
export function useStream<
  R extends ResultLike<unknown, Last>,
  C extends Literal = Unexpected,
  Last = unknown,
  D extends DependencyList = DependencyList,
>(
  task: Task<R, Last>,
  deps: readonly [...D],
  options?: ForInput<StreamOptions<ErrorOf<R>, C>, Readonly<D>> & NoFolding,
): [
  state: Loading<ErrorOf<R> | Given<C>, ValueOf<R>>,
  controls: StreamControls<ErrorOf<R> | Given<C>, ValueOf<R>>,
]
/** With a task that may be missing, the state may be `Idle`. */
export function useStream<
  R extends ResultLike<unknown, Last>,
  C extends Literal = Unexpected,
  Last = unknown,
  D extends DependencyList = DependencyList,
>(
  task: Task<R, Last> | null | undefined,
  deps: readonly [...D],
  options?: ForInput<StreamOptions<ErrorOf<R>, C>, Readonly<D>> & NoFolding,
): [
  state: Idle | Loading<ErrorOf<R> | Given<C>, ValueOf<R>>,
  controls: StreamControls<ErrorOf<R> | Given<C>, ValueOf<R>>,
]
/**
 * With `from` and `fold`, the value is the fold of all the chunks so far.
 *
 * @example
 * const [answer, { phase, stop }] = useStream(
 *   ({ signal }) => fetchEvents('/api/answer', { json: { question }, until: 'done', signal }),
 *   [question],
 *   { from: '', fold: (text, { data }) => text + data },
 * )
 */
export function useStream<
  R extends ResultLike<unknown, Last>,
  T,
  C extends Literal = Unexpected,
  Last = unknown,
  D extends DependencyList = DependencyList,
>(
  task: Task<R, Last>,
  deps: readonly [...D],
  options: ForInput<StreamOptions<ErrorOf<R>, C>, Readonly<D>> & Folding<R, T>,
): [state: Loading<ErrorOf<R> | Given<C>, T>, controls: StreamControls<ErrorOf<R> | Given<C>, T>]
/** With a task that may be missing, the state may be `Idle`. */
export function useStream<
  R extends ResultLike<unknown, Last>,
  T,
  C extends Literal = Unexpected,
  Last = unknown,
  D extends DependencyList = DependencyList,
>(
  task: Task<R, Last> | null | undefined,
  deps: readonly [...D],
  options: ForInput<StreamOptions<ErrorOf<R>, C>, Readonly<D>> & Folding<R, T>,
): [
  state: Idle | Loading<ErrorOf<R> | Given<C>, T>,
  controls: StreamControls<ErrorOf<R> | Given<C>, T>,
]
export function useStream(source: unknown, deps?: unknown, options?: object): unknown {
  // Whether there are deps is fixed where the hook is called, so its hooks stay the same.
  const useEither = Array.isArray(deps) ? useOwn : useLive
  return useEither(source, deps, options)
}

const useOwn = (task: unknown, deps: unknown, options: unknown) =>
  useLoad(StreamReader.request(requestOf(task, deps, options)), StreamReader)

/** Stands in for the reader of a live query while there is none to bring it. */
class IdleReader extends StreamReader {
  isCommittedTo = () => false
}

function useLive(query: unknown, options: unknown = {}) {
  const cache = useProvidedCache()
  const live = query ? StreamReader.liveOf(query) : undefined
  const pair = useShared<object, State>(
    live?.Reader ?? IdleReader,
    live?.request(cache, query, options as object) ?? requestOf(null),
  )
  renderable(pair[0])
  return pair
}
