import type { Given, KeepPrevious, ReaderOptions } from '../../engine/options.js'
import type { Retry } from '../../engine/retry.js'

/**
 * The options of one reader of a query whose value is a `T`. `S` is what `select` makes of that, and
 * `E` is the query's error.
 *
 * @example
 * const options: QueryOptions<Article, string> = { select: (article) => article.title }
 */
export interface QueryOptions<T, S = T, E = unknown> extends ReaderOptions<Given<T>> {
  /** Changes what the state and `previous` hold. The reader wakes only when that content changes. */
  select?: ((value: Given<T>) => S) | undefined
  /** The value for this input, stored if the cache has none. */
  initial?: Given<T> | undefined
  /** For how many ms a value is so fresh that this reader's mount or focus does not refresh it. */
  freshFor?: number | undefined
  /** The further tries of the requests that this reader starts. */
  retry?: Retry<Given<E>> | undefined
  /** Abort each try of the requests that this reader starts after this many ms. */
  timeout?: number | undefined
  /** Svelte only: start when the component mounts, whether or not anything reads the store. */
  eager?: boolean | undefined
}

/**
 * `QueryOptions` where the query's input is known to be an `I`, so `keepPrevious` may be a function.
 * `Passive` is `boolean` for a reader whose state may be `Idle`.
 *
 * @example
 * const options: ReadOptions<Error, Issue[], Issue[], { team: string }> = {
 *   keepPrevious: (was, now) => was.team === now.team,
 * }
 */
export interface ReadOptions<E, T, S, I, Passive = false>
  extends Omit<QueryOptions<T, S, E>, 'keepPrevious'>, KeepPrevious<I> {
  /**
   * Show what the cache has and follow it, but start no request except by `reload()`. The state is
   * `Idle` while there is nothing to show.
   */
  passive?: Passive | undefined
}

/**
 * `ReadOptions` for a live query. Its freshness and its tries belong to the shared connection.
 *
 * @example
 * const options: LiveReadOptions<number, number, string, boolean> = { passive: true }
 */
export type LiveReadOptions<T, S, I, Passive = false> = Omit<
  ReadOptions<never, T, S, I, Passive>,
  'freshFor' | 'retry' | 'timeout'
>
