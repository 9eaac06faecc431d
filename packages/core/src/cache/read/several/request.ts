import { checkOptions, type AnyOptions } from '../../../engine/options.js'
import { isPlain } from '../../../values/guards.js'
import { wrong } from '../../../values/kind.js'
import type { Cache } from '../../cache.js'
import { queryRequest, type OnReload, type QueryRequest } from '../query-reader.js'
import { isQuery } from '../../queries/query.js'
import { flatten, type Names } from './shape.js'

/** What a reader of several queries is asked for. */
export interface QueriesRequest extends Pick<QueryRequest, 'table' | 'options'> {
  readonly members: readonly QueryRequest[]
  readonly names: Names
  /** Whether this is a server's render, or the one that hydrates it. */
  readonly isServed?: boolean
}

/** The hook or store: its name, for error messages, and whether a falsy member means `Idle`. */
interface Caller {
  readonly who: string
  readonly takesFalsy: boolean
  readonly onReload?: OnReload
}

/** Checks what a hook or store was given. Without a cache, it reads the default one. */
export function queriesRequest(
  { who, takesFalsy, onReload }: Caller,
  cache: Cache | undefined,
  queries: unknown,
  options: AnyOptions,
): QueriesRequest {
  // Bad options are refused while the list is still empty, too.
  const { table } = queryRequest(cache, undefined, options)
  checkOptions(options)
  if (options.initial !== undefined) {
    throw new TypeError(`${who} takes no initial value. Seed each query with cache.set.`)
  }
  if (!Array.isArray(queries) && !isPlain(queries)) {
    throw wrong(`${who}: the queries`, 'an array or a record', queries)
  }

  const { names, items } = flatten(queries)
  const members = items.map((query, index) => {
    if (isQuery(query) || (!query && takesFalsy)) {
      return { ...queryRequest(cache, query, options), onReload }
    }
    throw wrong(`${who}: item ${names ? `"${String(names[index])}"` : index}`, 'a query', query)
  })
  return { table, options, members, names }
}
