import { batch } from '../engine/notify.js'
import type { Given } from '../engine/options.js'
import { checkFunction } from '../values/kind.js'
import type { Maybe } from '../values/maybe/maybe.js'
import { Ok, type Result } from '../values/result/result.js'
import { defaultsIn, type Defaults } from './queries/defaults.js'
import type { Group } from './queries/group.js'
import { keyed, type Address, type Query, type Target, type Thing } from './queries/query.js'
import { setOf, type Selection } from './queries/target.js'
import { load } from './store/circles.js'
import { clear, close, setOwner } from './store/clear.js'
import { checkName } from './store/development.js'
import { abortedByClear, type Entry } from './store/entry.js'
import { invalidate, wipe } from './store/invalidate.js'
import { set } from './store/set.js'
import { Table } from './store/table.js'
import { actionDefaultsIn, type ActionDefaults } from './write/options.js'

/**
 * The shared values of an app, or of one request on a server.
 *
 * @example
 * const logOut = (cache: Cache) => cache.clear()
 */
export interface Cache {
  /** The outcome of a query: from the cache while fresh, else from its task. Never rejects. */
  load<E, T>(this: void, query: Query<E, T>): Promise<Result<E, T>>
  /** As `load`, but it takes a stored value however old, as a route loader wants. */
  ensure<E, T>(this: void, query: Query<E, T>): Promise<Result<E, T>>
  /** The last value of a query, with any optimistic patches. Starts nothing. */
  peek<T>(this: void, query: Address<T>): Maybe<T>
  /**
   * The input and value of each query of a target that has a value, as `peek` gives it. For an entity,
   * it is each copy, with the input of the query that holds it.
   */
  entries<I, T>(this: void, target: Selection<I, T>): [input: I, value: T][]
  entries<T>(this: void, target: Target<T>): [input: unknown, value: T][]
  /** Updates the stored value of each query of a target. That makes no stale value fresh. */
  set<T>(this: void, target: Target<T>, update: (old: T) => Given<T>): void
  /**
   * Stores a value as fresh. A function updates the stored value, and does nothing without one. For a
   * thing, it replaces the fields that each copy has, and makes no query fresher.
   */
  set<T>(this: void, query: Address<T> | Thing<T>, value: Given<T> | ((old: T) => Given<T>)): void
  /** Makes the targets stale. Resolves once those being read have run again. */
  invalidate(this: void, ...targets: (Target | Group)[]): Promise<void>
  /** `invalidate` for every query. */
  invalidateAll(this: void): Promise<void>
  /** Aborts the targets' requests. A reader keeps its value, or with none fails with an `AbortError`. */
  cancel(this: void, ...targets: (Target | Group)[]): void
  /** Forgets the values of the targets. Mounted readers go to `Pending` and ask again. */
  remove(this: void, ...targets: (Target | Group)[]): void
  /**
   * Forgets every value and the owner, as for a log-out. Readers go to `Pending`, and those that are
   * still mounted after the next render ask again.
   */
  clear(this: void): void
  /** Whose data it holds, once that is known. */
  readonly owner: string | number | undefined
  /**
   * Says whose data it holds. The first owner takes the cache as it is. Another one clears it, except
   * for the values of `public` resources, which are refreshed.
   */
  setOwner(this: void, owner: string | number): void
  /** Aborts all that is under way, and starts nothing more. For the end of a request on a server. */
  close(this: void): void
  /** Calls `listener` after each change of any entry. Returns what ends that. */
  subscribe(this: void, listener: () => void): () => void
}

/**
 * Makes an empty cache. A browser has one by default; on a server, make one per request. `defaults`
 * are options for all its queries, and `actions` for all its actions.
 *
 * @example
 * const cache = createCache({ defaults: { freshFor: 30_000, keepOnFailure: true } })
 */
export function createCache(options?: {
  defaults?: Defaults | undefined
  actions?: ActionDefaults | undefined
}): Cache {
  const defaults = defaultsIn(options)

  function loadQuery(given: unknown, takesStale?: boolean) {
    const query = keyed(given)
    checkName(table, query)
    // A task or callback of the last user must not fill the cache with that user's client.
    if (table.caller?.isOutdated && query.client !== undefined) {
      return Promise.resolve(abortedByClear(table.optionsOf(query)))
    }
    return load(table.open(query), query.client, takesStale)
  }

  const methods: Record<keyof Cache, unknown> = {
    load: (query: unknown) => loadQuery(query),
    ensure(query: unknown) {
      const { previous } = table.snapshot(keyed(query))
      if (previous.isNone()) return loadQuery(query, true)
      // It was used, so it is kept for another `keepFor`.
      table.open(keyed(query)).idle()
      return Promise.resolve(Ok(previous.val))
    },
    peek: (query: unknown) => table.snapshot(keyed(query)).previous,
    entries: (target: unknown) =>
      table
        .select([target])
        .filter(({ snapshot }) => snapshot.previous.isSome())
        .flatMap(({ query, snapshot: { previous } }) => {
          const values = setOf(target)?.copies?.read(previous.val, query.name) ?? [previous.val]
          return values.map((value) => [query.input, value])
        }),
    set: (target: unknown, value: unknown) => set(table, target, value),
    invalidate: (...targets: unknown[]) => refresh(table.reach('invalidate', targets)),
    invalidateAll: () => refresh(table.reach('invalidate')),
    cancel: (...targets: unknown[]) =>
      batch(() => table.select(targets).forEach((entry) => entry.abort('It was cancelled.'))),
    remove: (...targets: unknown[]) => batch(() => wipe(table.reach('remove', targets), 'remove')),
    clear: () => clear(table),
    get owner() {
      return table.owner
    },
    setOwner: (owner: string | number) => setOwner(table, owner),
    close: () => close(table),
    subscribe(listener: () => void) {
      checkFunction('subscribe: the listener', listener)
      const call = () => table.listeners.has(call) && listener()
      table.listeners.add(call)
      return () => void table.listeners.delete(call)
    },
  }
  const cache = methods as Cache
  const table = new Table(cache, defaults, actionDefaultsIn(options?.actions))
  return Object.assign(cache, { table })
}

/** Invalidates entries, and resolves once the refreshes that this starts are over. */
const refresh = (entries: Entry[]): Promise<void> =>
  batch(() => {
    invalidate(entries, 'invalidate')
    const refreshes = entries
      .filter(({ running }) => running)
      .map(({ waiters }) => new Promise((resolve) => waiters.push({ resolve })))
    return Promise.all(refreshes).then(() => {})
  })

let sharedCache: Cache | undefined

/** The cache where none was provided. Never hand it out on a server, whose requests would share it. */
export const defaultCache = (): Cache => (sharedCache ??= createCache())
