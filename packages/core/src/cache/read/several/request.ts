import { checkOptions, type AnyOptions } from '../../../engine/options.js'
import { isPlain } from '../../../values/guards.js'
import { wrong } from '../../../values/kind.js'
import type { Cache } from '../../cache.js'
import { queryRequest, type QueryRequest } from '../query-reader.js'
import { isQuery } from '../../queries/query.js'
import { flatten, type Names } from './shape.js'

/** What a reader of several queries is asked for. */
export interface QueriesRequest {
  readonly members: readonly QueryRequest[]
  readonly names: Names
  /** Whether this is a server's render, or the one that hydrates it. */
  readonly isServed?: boolean
}

/** Who was called, for its errors, and whether it takes a falsy member as `Idle`. */
interface Caller {
  readonly who: string
  readonly takesFalsy: boolean
}

/** Checks what a hook or store was given. Without a cache, it reads the default one. */
export function queriesRequest(
  { who, takesFalsy }: Caller,
  cache: Cache | undefined,
  queries: unknown,
  options: AnyOptions,
): QueriesRequest {
  // Bad options are refused while the list is still empty, too.
  queryRequest(cache, undefined, options)
  checkOptions(options)
  if (options.initial !== undefined) {
    throw new TypeError(`${who} takes no initial value. Seed each query with cache.set.`)
  }
  if (!Array.isArray(queries) && !isPlain(queries)) {
    throw wrong(`${who}: the queries`, 'an array or a record', queries)
  }

  const { names, items } = flatten(queries)
  const members = items.map((query, index) => {
    if (isQuery(query) || (!query && takesFalsy)) return queryRequest(cache, query, options)
    throw wrong(`${who}: item ${names ? `"${String(names[index])}"` : index}`, 'a query', query)
  })
  return { members, names }
}
