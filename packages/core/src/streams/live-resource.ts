import { entryOfTask } from '../cache/store/circles.js'
import { checkSharedOptions, type Lifetimes } from '../cache/queries/defaults.js'
import { queryRequest } from '../cache/read/query-reader.js'
import type { Address } from '../cache/queries/query.js'
import { resourceFor, type Resource, type ResourceContext } from '../cache/queries/resource.js'
import type { Upkeep } from '../cache/queries/resource.js'
import type { Selection } from '../cache/queries/target.js'
import type { TaskContext } from '../engine/attempt.js'
import type { Given, Input } from '../engine/options.js'
import type { Literal } from '../values/literal.js'
import type { ErrorOf, ResultLike, ValueOf } from '../values/payload.js'
import type { Unexpected } from '../values/unexpected.js'
import { Feeds } from './feeds.js'
import type { LiveKind, LiveQuery } from './live-query.js'
import { LiveReader } from './live-reader.js'
import { feedOptions } from './options.js'
import type { Chunks, Folding, NoFolding, StreamContext, StreamOptions } from './options.js'

/**
 * A named kind of stream. Call it with an input to get a query. `K` is the client that its task
 * takes, if any.
 *
 * @example
 * type Prices = LiveResource<string, 'closed' | Unexpected, number>
 */
export interface LiveResource<I, E, T, K = never>
  extends Selection<I, T>, Pick<Resource<I, E, T>, 'where'> {
  (input: Input<I>): LiveQueryOf<E, T, K, I>
}

type NeedsLiveClient<E, T, K, I> = Address<T> & {
  /** The same query, whose connections are handed `client`. A new one does not reconnect. */
  using(client: K): LiveQuery<E, T, I>
}

type LiveQueryOf<E, T, K, I> = [K] extends [never]
  ? LiveQuery<E, T, I>
  : undefined extends K
    ? LiveQuery<E, T, I> & NeedsLiveClient<E, T, K, I>
    : NeedsLiveClient<E, T, K, I>

/**
 * What the task of a live resource is handed. To use `last`, say what a chunk is.
 *
 * @example
 * const isResuming = ({ last }: LiveContext) => last.isSome()
 */
export interface LiveContext<Chunk = unknown> extends StreamContext<Chunk>, ResourceContext {}

type LiveOptions<E, C> = Omit<StreamOptions<E, C>, 'name' | 'eager'> &
  Pick<Lifetimes, 'keepFor'> & {
    /** Its values are the same for everyone. They stay when the cache gets another owner. */
    public?: boolean | undefined
  }

type LiveTask<I, R, K, Last> = (input: I, context: LiveContext<Last>, client: K) => Chunks<R>

/**
 * Defines a shared stream, whose value is its latest chunk. Readers of equal queries share one
 * connection, which closes when the last leaves. `invalidate` starts it over, and `load` takes its
 * first value.
 *
 * @example
 * const clock = liveResource('clock', () =>
 *   streamOf<never, Date>((push) => {
 *     const timer = setInterval(() => push(Ok(new Date())), 1000)
 *     return () => clearInterval(timer)
 *   }),
 * )
 */
export function liveResource<
  R extends ResultLike<unknown, Last>,
  I = void,
  C extends Literal = Unexpected,
  K = never,
  Last = unknown,
>(
  name: string,
  task: LiveTask<I, R, K, Last>,
  options?: LiveOptions<ErrorOf<R>, C> & NoFolding & Upkeep<ValueOf<R>>,
): LiveResource<I, ErrorOf<R> | Given<C>, ValueOf<R>, K>
/** With `from` and `fold`, the value is the fold of all its chunks. */
export function liveResource<
  R extends ResultLike<unknown, Last>,
  T,
  I = void,
  C extends Literal = Unexpected,
  K = never,
  Last = unknown,
>(
  name: string,
  task: LiveTask<I, R, K, Last>,
  options: LiveOptions<ErrorOf<R>, C> & Folding<R, T> & Upkeep<T>,
): LiveResource<I, ErrorOf<R> | Given<C>, T, K>
export function liveResource(name: string, task: unknown, given: object = {}): unknown {
  if (typeof name !== 'string' || typeof task !== 'function') {
    throw new TypeError('liveResource takes a name and then a task.')
  }
  const options = feedOptions(given)
  checkSharedOptions(options)

  function connect(input: unknown, context: TaskContext, client: unknown) {
    const entry = entryOfTask()
    const feed = entry.table.use(Feeds).of(entry)
    const open = task as LiveTask<unknown, unknown, unknown, unknown>
    const { cache, signal } = context as ResourceContext
    return feed.try(
      (own) => open(input, { ...own, cache }, client),
      signal,
      entry.table.isForRequest,
    )
  }
  // A hot reload compares the text of tasks to see whether one was edited.
  connect.toString = () => String(task)

  return resourceFor({ name, kind: LIVE, task: connect, options })
}

const LIVE: LiveKind = {
  name: 'live',
  hasOwnTries: true,
  isFresh: (entry) => entry.table.use(Feeds).isFresh(entry),
  Reader: LiveReader,
  request: queryRequest,
}
