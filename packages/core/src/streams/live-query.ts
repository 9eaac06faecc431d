import type { queryRequest } from '../cache/query-reader.js'
import type { Definition, Keyed, Query } from '../cache/query.js'
import type { LiveReader } from './live-reader.js'

/** The key of a field that exists only for the compiler. */
declare const live: unique symbol

/**
 * A query of a live resource. It serves wherever a `Query` does.
 *
 * @example
 * type PriceQuery = LiveQuery<'closed' | Unexpected, number>
 */
export interface LiveQuery<E, T> extends Query<E, T> {
  readonly [live]: true
}

/** A live query brings the means to read it, so that a private stream's bundle needs no cache. */
export interface LiveDefinition extends Definition {
  readonly live: { readonly Reader: typeof LiveReader; readonly request: typeof queryRequest }
}

/** How to read a live query, or a `TypeError` if it is none. */
export function liveOf(query: unknown): LiveDefinition['live'] {
  const live = ((query as Keyed).definition as LiveDefinition | undefined)?.live
  if (live) return live
  throw new TypeError('Expected a query of a liveResource. A task needs deps.')
}
