import type { Idle, Loading, Query } from '@upshot/core'
import { QueryReader, type Falsy, type ReadOptions } from '@upshot/core/internal'
import { storeCache } from './cache-context.js'
import { readerStore, type LoadStore } from './reader-store.js'
import type { Source } from './source.js'

/**
 * Reads shared data. Readers of equal queries share one request and one value.
 *
 * @example
 * const state = resourceStore(() => article(slug))
 */
export function resourceStore<E, T, S = T, I = unknown>(
  source: Source<Query<E, T, I>>,
  options?: ReadOptions<E, T, S, I>,
): LoadStore<Loading<E, S>>
/** With a query that may be falsy, or with `passive`, the state may be `Idle`. */
export function resourceStore<E, T, S = T, I = unknown>(
  source: Source<Query<E, T, I> | Falsy>,
  options?: ReadOptions<E, T, S, I, boolean>,
): LoadStore<Idle | Loading<E, S>>
export function resourceStore(source: Source<unknown>, options: object = {}): unknown {
  return queryStore(new QueryReader(), source, options)
}

/** `resourceStore`, for any kind of reader of one query. */
export function queryStore(reader: QueryReader, source: Source<unknown>, options: object): unknown {
  const cache = storeCache()
  // The options are copied, so that those written as getters are tracked.
  const requestFor = (query: unknown) => QueryReader.request(cache, query, { ...options })
  return readerStore(source, reader, requestFor)
}
