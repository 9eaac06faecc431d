import type { queryRequest } from '../cache/read/query-reader.js'
import type { Kind } from '../cache/queries/kind.js'
import type { Keyed, Query } from '../cache/queries/query.js'
import type { LiveReader } from './live-reader.js'

/** The key of a field that exists only for the compiler. */
declare const live: unique symbol

/**
 * A query of a live resource. It serves wherever a `Query` does.
 *
 * @example
 * type PriceQuery = LiveQuery<'closed' | Unexpected, number>
 */
export interface LiveQuery<E, T, I = unknown> extends Query<E, T, I> {
  readonly [live]: true
}

/** The query carries its reader class, so that `useStream` alone does not import the cache. */
export interface LiveKind extends Kind {
  readonly Reader: typeof LiveReader
  readonly request: typeof queryRequest
}

/** How to read a live query, or a `TypeError` if it is none. */
export function liveOf(query: unknown): LiveKind {
  const kind = (query as Keyed).definition?.kind
  if (kind?.name === 'live') return kind as LiveKind
  throw new TypeError('Expected a query of a liveResource. A task needs deps.')
}
