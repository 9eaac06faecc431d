import { emit } from '../engine/events.js'
import { batch } from '../engine/notify.js'
import type { Given } from '../engine/options.js'
import { checkFunction } from '../values/kind.js'
import type { Maybe } from '../values/maybe/maybe.js'
import { Ok, type Result } from '../values/result/result.js'
import { load } from './circles.js'
import { defaultsIn, type Defaults } from './defaults.js'
import { checkName } from './development.js'
import type { Entry } from './entry.js'
import { invalidate, wipe } from './invalidate.js'
import { draw, writtenOf } from './layers.js'
import { keyed, type Address, type Query, type Target } from './query.js'
import { Table } from './table.js'
import { isGroup, type Selection } from './target.js'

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
  /** The input and value of each query of a target that has a value, as `peek` gives it. */
  entries<I, T>(this: void, target: Selection<I, T>): [input: I, value: T][]
  entries<T>(this: void, target: Target<T>): [input: unknown, value: T][]
  /** Updates the stored value of each query of a target. That makes no stale value fresh. */
  set<T>(this: void, target: Target<T>, update: (old: T) => Given<T>): void
  /** Stores a value as fresh. A function updates the stored value, and does nothing without one. */
  set<T>(this: void, query: Address<T>, value: Given<T> | ((old: T) => Given<T>)): void
  /** Makes the targets stale. Resolves once those being read have run again. */
  invalidate(this: void, ...targets: Target[]): Promise<void>
  /** `invalidate` for every query. */
  invalidateAll(this: void): Promise<void>
  /** `clear` for the targets alone. */
  remove(this: void, ...targets: Target[]): void
  /** Forgets everything, as for a log-out. Mounted readers go to `Pending` and ask again. */
  clear(this: void): void
  /** Calls `listener` after each change of any entry. Returns what ends that. */
  subscribe(this: void, listener: () => void): () => void
}

/**
 * Makes an empty cache. A browser has one by default; on a server, make one per request. `defaults`
 * are options for all its queries.
 *
 * @example
 * const cache = createCache({ defaults: { freshFor: 30_000, keepOnFailure: true } })
 */
export function createCache(options?: { defaults?: Defaults | undefined }): Cache {
  const defaults = defaultsIn(options)

  function loadQuery(given: unknown, takesStale?: boolean) {
    const query = keyed(given)
    checkName(table, query)
    return load(table.open(query), query.client, takesStale)
  }

  const methods: Record<keyof Cache, unknown> = {
    load: (query: unknown) => loadQuery(query),
    ensure(query: unknown) {
      const { previous } = table.snapshot(keyed(query))
      if (previous.isNone()) return loadQuery(query, true)
      table.open(keyed(query)).rest()
      return Promise.resolve(Ok(previous.val))
    },
    peek: (query: unknown) => table.snapshot(keyed(query)).previous,
    entries: (target: unknown) =>
      table
        .select([target])
        .filter(({ snapshot }) => snapshot.previous.isSome())
        .map(({ query, snapshot }) => [query.input, snapshot.previous.val]),
    set(target: unknown, value: unknown) {
      if (typeof value === 'function') return update(table, target, value as () => unknown)
      table.tell('set', [keyed(target)])
      table.open(keyed(target)).set(value)
    },
    invalidate: (...targets: unknown[]) => refresh(table.reach('invalidate', targets)),
    invalidateAll: () => refresh(table.reach('invalidate')),
    remove: (...targets: unknown[]) => batch(() => wipe(table.reach('remove', targets), 'remove')),
    clear: () =>
      batch(() => {
        table.blank = { ...table.blank, era: {} }
        emit?.({ kind: 'query', cache }, { _state: 'Cleared' })
        wipe(table.reach('clear'), 'clear')
        table.notify()
      }),
    subscribe(listener: () => void) {
      checkFunction('subscribe: the listener', listener)
      const call = () => table.listeners.has(call) && listener()
      table.listeners.add(call)
      return () => void table.listeners.delete(call)
    },
  }
  const cache = methods as Cache
  const table = new Table(cache, defaults)
  return Object.assign(cache, { table })
}

const refresh = (entries: Entry[]): Promise<void> =>
  batch(() => {
    invalidate(entries, 'invalidate')
    const refreshes = entries
      .filter(({ running }) => running)
      .map(({ waiters }) => new Promise((resolve) => waiters.push({ resolve })))
    return Promise.all(refreshes).then(() => {})
  })

function update(table: Table, target: unknown, updater: (old: unknown) => unknown) {
  // Every new value is made first, so that a throw changes nothing.
  const updates = table.select([target]).map((entry) => {
    const { value, layers } = entry.contents
    return { entry, next: draw(value, writtenOf(layers)).map(updater) }
  })
  table.tell('set', [target])
  batch(() => {
    for (const { entry, next } of updates) {
      // An entry from dehydrated data learns here for how long it is fresh.
      const { definition } = isGroup(target) ? target : keyed(target)
      if (next.isSome()) table.open({ ...addressOf(entry), definition }).amend(next.val)
    }
  })
}

const addressOf = ({ query: { name, key, input } }: Entry) => ({ name, key, input })

let sharedCache: Cache | undefined

/** The cache where none was provided. Never hand it out on a server, whose requests would share it. */
export const defaultCache = (): Cache => (sharedCache ??= createCache())
