import type { Given } from '../engine/options.js'
import type { Maybe } from '../values/maybe.js'
import type { Result } from '../values/result.js'
import { onServer } from './entry.js'
import { keyed, type Query, type Target } from './resource.js'
import { Table } from './table.js'

/**
 * The shared values of an app, or of one request on a server.
 *
 * @example
 * const logOut = (cache: Cache) => cache.clear()
 */
export interface Cache {
  /** The outcome of a query: from the cache while fresh, else from its task. Never rejects. */
  load<E, T>(this: void, query: Query<E, T>): Promise<Result<E, T>>
  /** The last value of a query, with any optimistic patches. Starts nothing. */
  peek<T>(this: void, query: Query<unknown, T>): Maybe<T>
  /** Stores a value as fresh. A function updates the stored value, and does nothing without one. */
  set<T>(this: void, query: Query<unknown, T>, value: Given<T> | ((old: T) => Given<T>)): void
  /** Makes queries, or whole resources, stale. Resolves once those being read have run again. */
  invalidate(this: void, ...targets: Target[]): Promise<void>
  /** Forgets everything, as for a log-out. Mounted readers go to `Pending` and ask again. */
  clear(this: void): void
  /** Calls `listener` after each change of any entry. Returns what ends that. */
  subscribe(this: void, listener: () => void): () => void
}

/**
 * Makes an empty cache. A browser has one by default; on a server, make one per request.
 *
 * @example
 * const cache = createCache()
 */
export function createCache(): Cache {
  const table = new Table()
  const cache: Record<keyof Cache, unknown> & { table: Table } = {
    table,
    load: (query: unknown) => table.open(keyed(query)).load(),
    peek: (query: unknown) => table.snapshot(keyed(query)).previous,
    set: (query: unknown, value: unknown) => table.open(keyed(query)).set(value),
    invalidate(...targets: Target[]) {
      const refreshes = table.select(targets).map((entry) => {
        entry.invalidate()
        return entry.running && new Promise((resolve) => entry.waiting.push(resolve))
      })
      return Promise.all(refreshes).then(() => {})
    },
    clear: () => table.clear(),
    subscribe(listener: () => void) {
      const call = () => table.listeners.has(call) && listener()
      table.listeners.add(call)
      return () => void table.listeners.delete(call)
    },
  }
  return cache as Cache
}

/** The inside of a cache, or a `TypeError` if it is none. */
export function tableOf(cache: Cache): Table {
  const table = (cache as { table?: Table } | undefined)?.table
  if (table) return table
  throw new TypeError('Expected a cache from createCache().')
}

let browserCache: Cache | undefined

/** The cache where none was provided. On a server it is a new one each time: nothing is shared. */
export const defaultCache = () => (onServer() ? createCache() : (browserCache ??= createCache()))
