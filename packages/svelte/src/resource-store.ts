import type { Idle, Loading, Query, QueryOptions } from '@upshot/core'
import { QueryReader, queryRequest, type Falsy } from '@upshot/core/internal'
import { storeCache } from './cache-context.js'
import { readerStore, type LoadStore } from './reader-store.js'
import type { Source } from './source.js'

/**
 * Reads shared data. Readers of equal queries share one request and one value.
 *
 * @example
 * const state = resourceStore(() => article(slug))
 */
export function resourceStore<E, T, S = T>(
  source: Source<Query<E, T>>,
  options?: QueryOptions<T, S>,
): LoadStore<Loading<E, S>>
/** With a query that may be falsy, the state may be `Idle`. */
export function resourceStore<E, T, S = T>(
  source: Source<Query<E, T> | Falsy>,
  options?: QueryOptions<T, S>,
): LoadStore<Idle | Loading<E, S>>
export function resourceStore(source: Source<unknown>, options: object = {}): unknown {
  return queryStore(new QueryReader(), source, options)
}

/** `resourceStore`, for any kind of reader of one query. */
export function queryStore(reader: QueryReader, source: Source<unknown>, options: object): unknown {
  const cache = storeCache()
  // The options are copied, so that those written as getters are tracked.
  const requestFor = (query: unknown) => queryRequest(cache, query, { ...options })
  return readerStore(source, reader, requestFor)
}
