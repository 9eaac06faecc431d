import type { Outcome } from '../../engine/attempt.js'
import type { Cell } from '../../engine/cell.js'
import type { Cause } from '../../engine/events.js'
import { batch } from '../../engine/notify.js'
import type { AnyOptions } from '../../engine/options.js'
import {
  Reader,
  type AfterRender,
  type Listener,
  type KeepRule,
  type View,
} from '../../engine/reader.js'
import { IDLE, PENDING, type Snapshot } from '../../engine/snapshot.js'
import { soon, type Stop } from '../../engine/timers.js'
import { checkFunction } from '../../values/kind.js'
import { Err } from '../../values/result/result.js'
import { Unexpected } from '../../values/unexpected.js'
import { defaultCache, type Cache } from '../cache.js'
import { overlay } from '../queries/defaults.js'
import { checkForEdit, checkName } from '../store/development.js'
import type { Entry, EntryReader } from '../store/entry.js'
import { wasRemoved } from '../store/invalidate.js'
import { keyed, type Keyed } from '../queries/query.js'
import { Seed } from './seed.js'
import { Selector } from './selector.js'
import { Served } from './served.js'
import { isServer } from '../../engine/server.js'
import { tableOf, type Table } from '../store/table.js'

/** What a reader of shared data is asked for. No query means `Idle`. */
export interface QueryRequest {
  readonly table: Table
  readonly query: Keyed | undefined
  readonly options: AnyOptions
  /** Whether this is a server's render, or the one that hydrates it. */
  readonly isServed?: boolean
  /** For a reader that suspends. See suspending-reader.ts. */
  readonly onReload?: OnReload | undefined
}

/** Is told that a failure is being reloaded. Each reload has a higher number than the one before. */
export type OnReload = (reloadNumber: number) => void

/** Checks what a hook or store was given. Without a cache, it reads the default one. */
export function queryRequest(cache: Cache | undefined, query: unknown, options: AnyOptions) {
  if (options.select !== undefined) checkFunction('select', options.select)
  const table = tableOf(cache ?? defaultCache())
  const request: QueryRequest = { table, query: query ? keyed(query) : undefined, options }
  if (request.query) checkName(table, request.query)
  return request
}

/** A reader of an entry in a cache. */
export class QueryReader extends Reader<QueryRequest> implements EntryReader {
  static readonly request = queryRequest

  #request: QueryRequest | undefined
  #afterRender: AfterRender = soon
  /** A token, set from a `clear()` until the framework has rendered. */
  #awaitedRender: object | undefined
  #selector: Selector | undefined
  #seed: Seed | undefined

  get client() {
    return this.#request?.query?.client
  }

  get awaitsRender() {
    return !!this.#awaitedRender
  }

  override watch(listener: Listener<View>, afterRender: AfterRender = soon): Stop {
    this.#afterRender = afterRender
    // It is being mounted again, so the framework has rendered.
    if (this.#awaitedRender) this.#rendered()
    return super.watch(listener)
  }

  /** The app may be unmounting this reader or changing its client, so it asks for nothing yet. */
  forgetUser(): void {
    const render = (this.#awaitedRender = {})
    this.#afterRender(() => render === this.#awaitedRender && this.isWatched && this.#rendered())
  }

  #rendered() {
    this.#awaitedRender = undefined
    if (this.isJoined) (this.cell as Entry | undefined)?.noteRender(this)
  }

  /** Whether a commit to `request` would change nothing. */
  isCommittedTo({ table, query, options }: QueryRequest): boolean {
    const own = this.#request
    return (
      own?.table === table &&
      own.query?.key === query?.key &&
      own.query?.definition === query?.definition &&
      own.query?.client === query?.client &&
      haveSameFields(own.options, options)
    )
  }

  /** In one batch, or a listener could run the old query with the new query's client. */
  override commit(request: QueryRequest): void {
    batch(() => super.commit(request))
  }

  override update(): void {
    super.update()
    this.#selector?.commit()
  }

  protected override optionsOf({ table, query, options }: QueryRequest): AnyOptions {
    return query ? overlay(table.optionsOf(query), options) : options
  }

  protected peek(request: QueryRequest): Snapshot {
    const { table, query, options } = request
    if (!query) return IDLE
    const entry = request.isServed ? undefined : table.look(query)
    let snapshot = request.isServed ? this.served(table, query) : (entry?.shown ?? table.blank)
    if (options.initial !== undefined && !(this.cell && this.cell === table.find(query))) {
      snapshot = (this.#seed ??= new Seed()).preview(snapshot, options.initial)
    }
    return this.adapt(snapshot, entry, options)
  }

  protected override snapshotOf(cell: Cell): Snapshot {
    return this.adapt(cell.shown, cell as Entry, this.options)
  }

  /** What this reader makes of a snapshot. A passive one is `Pending` only during a request. */
  protected adapt(snapshot: Snapshot, entry: Entry | undefined, options: AnyOptions): Snapshot {
    if (!options.passive || !snapshot.state.isPending()) return snapshot
    if (entry?.running || entry?.overlay) return snapshot
    return { ...snapshot, state: snapshot.done ?? IDLE.state }
  }

  protected override arrive(cell: Cell, cause: Cause): void {
    if (!this.options.passive) super.arrive(cell, cause)
  }

  /** The function knows the inputs of one resource, so it is not asked about another's. */
  protected askToKeep(keeps: KeepRule, { query: was }: QueryRequest, { query: now }: QueryRequest) {
    return was?.name === now?.name && keeps(was?.input, now?.input)
  }

  protected open(request: QueryRequest): Entry | undefined {
    const { table, query, options } = request
    const hasNewClient = query?.client !== this.client
    this.#request = request
    // A hot reload makes a new reader, so only a reader's first query can have an edited task.
    if (query && !this.cell) checkForEdit(table, query)
    const entry = query && table.open(query)
    const isArriving = entry !== this.cell
    if (entry && isArriving) {
      table.hasMounted = true
      table.use(Served).pin(entry)
    }
    // An entry's next run takes the client of its last reader.
    if (hasNewClient && entry?.readers.has(this)) entry.join(this)
    if (options.initial !== undefined) this.#seed ??= new Seed()
    this.#seed?.commit(options.initial, isArriving ? entry : undefined)
    return entry
  }

  /** What shows in a server's render, and in the render that hydrates it. */
  protected served(table: Table, query: Keyed): Snapshot {
    // A server's requests must neither read the default cache nor leave a mark on it.
    if (!isServer() || table.cache !== defaultCache()) return table.use(Served).snapshot(query)
    return query.definition?.kind.firstValue ? table.snapshot(query) : PENDING
  }

  protected override viewOf(snapshot: Snapshot, options: AnyOptions): View {
    const view = super.viewOf(snapshot, options)
    return options.select ? (this.#selector ??= new Selector()).apply(view, options.select) : view
  }

  protected override outcomeOf(outcome: Outcome): Outcome {
    try {
      return this.options.select ? outcome.map(this.options.select) : outcome
    } catch (error) {
      return Err(new Unexpected(error))
    }
  }

  protected override mayKeep(shown: Snapshot, awaited: Snapshot): boolean {
    return shown.era === awaited.era && !wasRemoved(shown.state)
  }
}

export function haveSameFields<T extends object>(a: T, b: T): boolean {
  if (a === b) return true
  let name: keyof T
  for (name in a) if (a[name] !== b[name]) return false
  for (name in b) if (a[name] !== b[name]) return false
  return true
}
