import { batch, later } from '../engine/notify.js'
import type { Given } from '../engine/options.js'
import { PENDING, type Snapshot } from '../engine/snapshot.js'
import type { Maybe } from '../values/maybe/maybe.js'
import type { Result } from '../values/result/result.js'
import { Entry, invalidateAll, onServer, type Home } from './entry.js'
import type { Lines } from './eviction.js'
import { isResource, keyed, type Keyed, type Query, type Target } from './resource.js'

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

type Address = Pick<Keyed, 'name' | 'key'>

/** The inside of a cache: its entries, by resource name and then by key. */
export interface Table {
  all(): Entry[]
  find(query: Address): Entry | undefined
  /** What shows for a query now. */
  snapshot(query: Address): Snapshot
  /**
   * The entry of a query, made if need be; the caller joins it or lets it `rest`. It takes on the
   * query's task: after a hot reload, the new one.
   */
  open(query: Address): Entry
  /** The entries that the targets name, each once. */
  select(targets: readonly Target[]): Entry[]
}

/**
 * Makes an empty cache. A browser has one by default; on a server, make one per request.
 *
 * @example
 * const cache = createCache()
 */
export function createCache(): Cache {
  const resources = new Map<string, Home>()
  const listeners = new Set<() => void>()
  const lines: Lines = new Map()
  /** What shows for a query with no entry. */
  let blank: Snapshot = { ...PENDING, era: {} }

  const entriesOf = (name: string) => [...(resources.get(name)?.entries.values() ?? [])]
  const all = () => [...resources.keys()].flatMap(entriesOf)
  const find = ({ name, key }: Address) => resources.get(name)?.entries.get(key)
  const snapshot = (query: Address) => find(query)?.snapshot ?? blank

  const open: Table['open'] = (query) => {
    const { name, key } = query
    if (!resources.has(name)) resources.set(name, { entries: new Map(), listeners, lines })
    const home = resources.get(name)!
    if (!home.entries.has(key)) home.entries.set(key, new Entry(home, blank))
    return Object.assign(home.entries.get(key)!, query)
  }

  const select: Table['select'] = (targets) => [
    ...new Set(
      targets.flatMap((target) =>
        isResource(target) ? entriesOf(target.name) : (find(keyed(target)) ?? []),
      ),
    ),
  ]

  const cache: Record<keyof Cache, unknown> & { table: Table } = {
    table: { all, find, snapshot, open, select },
    load: (query: unknown) => open(keyed(query)).load(),
    peek: (query: unknown) => snapshot(keyed(query)).previous,
    set: (query: unknown, value: unknown) => open(keyed(query)).set(value),
    invalidate: (...targets: Target[]) =>
      batch(() => {
        const entries = select(targets)
        invalidateAll(entries)
        const refreshes = entries.map(
          ({ running, waiting }) => running && new Promise((resolve) => waiting.push(resolve)),
        )
        return Promise.all(refreshes).then(() => {})
      }),
    clear: () =>
      batch(() => {
        const entries = all()
        blank = { ...PENDING, era: {} }
        // Everything is wiped before any task runs again, so that none finds an old value.
        for (const entry of entries) entry.wipe(blank)
        invalidateAll(entries)
        listeners.forEach(later)
      }),
    subscribe(listener: () => void) {
      if (typeof listener !== 'function') throw new TypeError('subscribe takes a function.')
      const call = () => listeners.has(call) && listener()
      listeners.add(call)
      return () => void listeners.delete(call)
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
