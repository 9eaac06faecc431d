import { batch, later } from '../../engine/notify.js'
import { PENDING, type Snapshot } from '../../engine/snapshot.js'
import { Done } from '../../values/loading/loading.js'
import { Some } from '../../values/maybe/maybe.js'
import type { Cache } from '../cache.js'
import type { Call } from '../write/call.js'
import type { AnyWriteOptions } from '../write/options.js'
import type { AnsweredWrite } from './set.js'
import type { Caller } from './caller.js'
import type { Change } from './change.js'
import { EntityIndex } from '../queries/definitions.js'
import { overlay } from '../queries/defaults.js'
import { Entry } from './entry.js'
import { invalidate, wipe, type InvalidateCause } from './invalidate.js'
import { restore, type KeptValue } from './restore.js'
import { Evictor, type Place } from './eviction.js'
import { KeyedQuery, type Definition, type Keyed, type SharedOptions } from '../queries/query.js'
import { isServer } from '../../engine/server.js'
import { checkTarget, isQuerySet, spans, type QuerySet } from '../queries/target.js'

const KEEP_FOR = 300_000

/**
 * A part that keeps its own state about the entries of one cache, such as Suspense or storage. It is
 * made at its first use, so a bundle that does not name the part has none of it.
 */
export interface Extension {
  /** Called inside each change, before the readers are told. */
  changed?(entry: Entry, change: Change): void
  /** The least time for which it needs an unread entry kept. */
  keepFor?(entry: Entry): number
  /** Told of targets that are about to change, with or without an entry. None means every query. */
  reached?(cause: Reach, targets?: readonly (Keyed | QuerySet)[]): void
  /** The entry has a new run, which is about to start. `entry.runs.hold` can make it wait. */
  beforeRun?(entry: Entry): void
  /** A call of an action has been made, has moved on, or has left `table.calls`. */
  callChanged?(call: Call): void
  /** An entity in the entry has been set. Whoever keeps a value of its own for it applies `edit`. */
  edited?(entry: Entry, edit: (value: unknown) => unknown): void
  /** For the devtools: the things that an entry holds, such as `post(7)`, and their entities' names. */
  labelsIn?(entry: Entry): ReadonlySet<string> | undefined
  /** The cache has its first owner or another one, or has been cleared. */
  ownerChanged?(): void
  /** `cache.close()` was called. */
  closed?(): void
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
  isClosed = false
  owner: string | number | undefined
  /** The task or callback that is calling the cache right now, if it is one. */
  caller: Caller | undefined
  /** The write whose callbacks are running right now, if there is one. */
  answered: AnsweredWrite | undefined
  /** The calls of actions, oldest first, each until the refresh after it is over. */
  readonly calls = new Set<Call>()
  readonly actionDefaults: AnyWriteOptions
  readonly listeners = new Set<() => void>()
  readonly extensions = new Map<unknown, Extension>()
  readonly resources = new Map<string, Map<string, Entry>>()
  readonly #evictor = new Evictor()
  readonly #defaults: SharedOptions | undefined
  readonly #options = new WeakMap<Definition, SharedOptions>()

  constructor(cache: Cache, defaults: SharedOptions | undefined, actions: AnyWriteOptions) {
    this.cache = cache
    this.actionDefaults = actions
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

  /** As `find`. But a query that always has a value gets its entry, which no reader would notice. */
  look(query: Keyed): Entry | undefined {
    return this.find(query) ?? (query.definition?.kind.firstValue && this.open(query))
  }

  /** What a query holds now. */
  snapshot(query: Keyed): Snapshot {
    return this.look(query)?.snapshot ?? this.blank
  }

  /**
   * The entry of a query, made if need be. It takes on the query's definition: after a hot reload,
   * the new one.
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
      if (entry.kind.firstValue) giveFirstValue(entry, entry.kind.firstValue(entry))
    }
    // From the start, so that a fault in `holds` shows with the first value. A server seldom needs it.
    if (EntityIndex && definition?.options.holds && !this.isForRequest) this.use(EntityIndex)
    return entry
  }

  /** The entries that the targets name, each once. A bad target is a `TypeError`. */
  select(targets: readonly unknown[]): Entry[] {
    const entries = targets.map(checkTarget).flatMap((target) => {
      if (!isQuerySet(target)) return this.find(target) ?? []
      if (target.entriesIn) return target.entriesIn(this)
      const { name, picks } = target
      const names = target.spans
        ? [...this.resources.keys()].filter((each) => spans(target, each))
        : [name]
      const all = names.flatMap((each) => [...(this.resources.get(each)?.values() ?? [])])
      return picks ? all.filter((entry) => picks(entry.query.input)) : all
    })
    return [...new Set(entries)]
  }

  /** `select` and `tell` at once, for targets that are about to change. None means every query. */
  reach(cause: Reach, targets?: readonly unknown[]): Entry[] {
    const entries = targets ? this.select(targets) : this.all()
    this.tell(cause, targets)
    return entries.filter(({ kind }) => !kind.firstValue)
  }

  /** Tells storage and other tabs of targets that change, since those may have no entry here. */
  tell(cause: Reach, targets?: readonly unknown[]): void {
    const checked = targets?.map(checkTarget)
    for (const extension of this.extensions.values()) extension.reached?.(cause, checked)
  }

  /** Makes entries stale, and refreshes those that are read. Storage and other tabs are not told. */
  invalidate(entries: Entry[], cause: InvalidateCause): void {
    invalidate(entries, cause)
  }

  /** Forgets what entries hold, as `cache.remove` does. Storage and other tabs are not told. */
  remove(entries: Entry[]): void {
    wipe(entries, 'remove')
  }

  /** Gives a stored value to an entry that has none. */
  restore(entry: Entry, kept: KeptValue): void {
    restore(entry, kept)
  }

  delete(entry: Entry): void {
    if (this.find(entry.query) === entry)
      this.resources.get(entry.query.name)!.delete(entry.query.key)
  }

  /** Starts an unread entry's wait for eviction, unless it is gone or this cache evicts nothing. */
  enqueue(entry: Entry): Place | undefined {
    if (this.isForRequest || this.isClosed || this.find(entry.query) !== entry) return
    let wait = entry.options.keepFor ?? KEEP_FOR
    for (const part of this.extensions.values()) wait = Math.max(wait, part.keepFor?.(entry) ?? 0)
    return this.#evictor.enqueue(entry, wait)
  }

  /** Calls the listeners of `cache.subscribe`. */
  notify(): void {
    batch(() => this.listeners.forEach(later))
  }
}

/** With no event and no look at the clock, since this may happen in a render. */
function giveFirstValue(entry: Entry, value: unknown) {
  const done = Done(value)
  entry.contents = { ...entry.contents, value: Some(value) }
  entry.revise({ state: done, done, previous: Some(value) })
}

/** The inside of a cache, or a `TypeError` if it is none. */
export function tableOf(cache: Cache): Table {
  const table = (cache as { table?: Table } | undefined)?.table
  if (table) return table
  throw new TypeError('Expected a cache from createCache().')
}
