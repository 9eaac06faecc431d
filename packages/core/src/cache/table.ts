import type { Cause } from '../engine/events.js'
import { later } from '../engine/notify.js'
import { PENDING, type Snapshot } from '../engine/snapshot.js'
import type { Cache } from './cache.js'
import type { Change } from './change.js'
import { overlay } from './defaults.js'
import { Entry } from './entry.js'
import { Evictor, type Place } from './eviction.js'
import { KeyedQuery, type Definition, type Keyed, type SharedOptions } from './query.js'
import { isServer } from './server.js'
import { checkTarget, isGroup, type Group } from './target.js'

const KEEP_FOR = 300_000

/** A part that keeps state of its own about the entries of one cache, such as Suspense. */
export interface Extension {
  /** Called inside each change, so it must not run users' code. */
  changed?(entry: Entry, change: Change): void
  /** The least time for which it needs an unread entry kept. */
  keepFor?(entry: Entry): number
  /** Told of targets that are about to change, with or without an entry. None means every query. */
  reached?(cause: Reach, targets?: readonly (Keyed | Group)[]): void
  /** Whether it takes over a run that has yet to start, and will start it or answer in its place. */
  delays?(entry: Entry, cause: Cause): boolean
}

/** What is done to targets. */
export type Reach = 'invalidate' | 'write' | 'set' | 'remove' | 'clear'

/** The inside of a cache: its entries, by resource name and then by key. */
export class Table {
  readonly cache: Cache
  /** What shows for a query with no entry. */
  blank: Snapshot = { ...PENDING, era: {} }
  /** Whether a component has mounted on it. Then it is no server's, whatever the host looks like. */
  hasMounted = false
  readonly listeners = new Set<() => void>()
  readonly extensions = new Map<unknown, Extension>()
  readonly resources = new Map<string, Map<string, Entry>>()
  readonly #evictor = new Evictor()
  readonly #defaults: SharedOptions | undefined
  readonly #options = new WeakMap<Definition, SharedOptions>()

  constructor(cache: Cache, defaults: SharedOptions | undefined) {
    this.cache = cache
    this.#defaults = defaults
  }

  /** A server's cache goes with its request. It sets no timer, and need not read the clock. */
  get isForRequest(): boolean {
    return !this.hasMounted && isServer()
  }

  /** This cache's one instance of an extension, made at its first use. */
  use<E extends object>(Kind: new (table: Table) => E & Extension): E {
    if (!this.extensions.has(Kind)) this.extensions.set(Kind, new Kind(this))
    return this.extensions.get(Kind) as E
  }

  /** The options of a query's resource, over the defaults. */
  optionsOf({ definition }: Keyed): SharedOptions {
    if (!definition) return this.#defaults ?? {}
    if (!this.#defaults) return definition.options
    let options = this.#options.get(definition)
    if (!options)
      this.#options.set(definition, (options = overlay(this.#defaults, definition.options)))
    return options
  }

  all(): Entry[] {
    return [...this.resources.values()].flatMap((entries) => [...entries.values()])
  }

  find({ name, key }: Keyed): Entry | undefined {
    return this.resources.get(name)?.get(key)
  }

  /** What shows for a query now. */
  snapshot(query: Keyed): Snapshot {
    return this.find(query)?.snapshot ?? this.blank
  }

  /**
   * The entry of a query, made if need be; the caller joins it or lets it `rest`. It takes on the
   * query's definition: after a hot reload, the new one.
   */
  open(query: Keyed): Entry {
    const { name, key, definition } = query
    let entry = this.find(query)
    if (entry && (!definition || definition === entry.query.definition)) return entry

    const own = query.client === undefined ? query : new KeyedQuery(definition!, key, query.input)
    if (entry) entry.query = own
    else {
      if (!this.resources.has(name)) this.resources.set(name, new Map())
      this.resources.get(name)!.set(key, (entry = new Entry(this, own)))
    }
    return entry
  }

  /** The entries that the targets name, each once. A bad target is a `TypeError`. */
  select(targets: readonly unknown[]): Entry[] {
    const entries = targets.map(checkTarget).flatMap((target) => {
      if (!isGroup(target)) return this.find(target) ?? []
      const { name, picks } = target
      const all = [...(this.resources.get(name)?.values() ?? [])]
      return picks ? all.filter((entry) => picks(entry.query.input)) : all
    })
    return [...new Set(entries)]
  }

  /** The same for targets that are about to change, of which it tells. None means every query. */
  reach(cause: Reach, targets?: readonly unknown[]): Entry[] {
    const entries = targets ? this.select(targets) : this.all()
    this.tell(cause, targets)
    return entries
  }

  /** The targets must have been checked. */
  tell(cause: Reach, targets?: readonly unknown[]): void {
    for (const part of this.extensions.values()) part.reached?.(cause, targets as Keyed[])
  }

  delete(entry: Entry): void {
    if (this.find(entry.query) === entry)
      this.resources.get(entry.query.name)!.delete(entry.query.key)
  }

  /** Starts an unread entry's wait for eviction, unless it is gone or this cache evicts nothing. */
  enqueue(entry: Entry): Place | undefined {
    if (this.isForRequest || this.find(entry.query) !== entry) return
    let wait = entry.options.keepFor ?? KEEP_FOR
    for (const part of this.extensions.values()) wait = Math.max(wait, part.keepFor?.(entry) ?? 0)
    return this.#evictor.enqueue(entry, wait)
  }

  /** Only inside a `batch`. */
  notify(): void {
    this.listeners.forEach(later)
  }
}

/** The inside of a cache, or a `TypeError` if it is none. */
export function tableOf(cache: Cache): Table {
  const table = (cache as { table?: Table } | undefined)?.table
  if (table) return table
  throw new TypeError('Expected a cache from createCache().')
}
