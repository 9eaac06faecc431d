import type { Keyed } from '../cache/queries/query.js'
import { QueryReader } from '../cache/read/query-reader.js'
import type { Entry } from '../cache/store/entry.js'
import type { Table } from '../cache/store/table.js'
import type { Cell } from '../engine/cell.js'
import type { Cause } from '../engine/events.js'
import { batch, guarded } from '../engine/notify.js'
import { backOff } from '../engine/retry.js'
import type { Run } from '../engine/run.js'
import { isWithin, soon, Timer, type Stop } from '../engine/timers.js'

/** The follower asks on focus and on reconnecting itself, whatever the resource's options say. */
const OPTIONS = { passive: false, debounce: 0, refreshOnFocus: false, refreshOnReconnect: false }

/** After this many ms with no reply it asks again, or one lost request would stop every write. */
const PATIENCE = 30_000

/** A browser tells of one return to a tab twice. Within this many ms, that makes one request. */
const SAME_FOCUS = 1000

interface Parts {
  table: Table
  getQuery(): Keyed
  /** Whether an answer is still needed. */
  isWaiting(): boolean
  /** A request has failed, or has had no reply in time. */
  failed(): void
}

/** Reads the query that names the owner, and keeps asking for as long as an answer is needed. */
export class Asker extends QueryReader {
  readonly #parts: Parts
  readonly #timer = new Timer()
  /** The run that the timer was started for. None means that it is for a back-off. */
  #timedRun: Run | undefined
  #failuresInARow = 0
  #focusedAt = -Infinity
  #asksAfterReply = false
  #stopWatching: Stop | undefined

  constructor(parts: Parts) {
    super()
    this.#parts = parts
  }

  override get client() {
    return guarded(this.#parts.getQuery)?.client
  }

  get entry(): Entry | undefined {
    return this.cell as Entry | undefined
  }

  get isReading(): boolean {
    return this.isWatched
  }

  start(): void {
    this.followQuery()
    this.#stopWatching = this.watch(
      () => this.#plan(),
      // The app may set its next token on the line after `clear()`.
      (proceed) =>
        soon(() => {
          this.followQuery()
          proceed()
        }),
    )
  }

  stop(): void {
    this.#timer.cancel()
    this.#stopWatching?.()
  }

  /** Moves to the query that `getQuery` gives now. Says whether that is another one. */
  followQuery(): boolean {
    const { table, getQuery } = this.#parts
    const query = guarded(getQuery)
    if (!query || (this.cell && this.cell === table.find(query))) return false
    this.commit({ table, query, options: OPTIONS })
    return true
  }

  /** Makes a new request. A reply to any earlier one is stored as stale, or not at all. */
  ask(): void {
    if (this.isWatched && !this.followQuery())
      this.#parts.table.invalidate([this.entry!], 'invalidate')
  }

  /** A click into a page that is loading must not abort the request under way. */
  askOnFocus(): void {
    const isRepeat = isWithin(SAME_FOCUS, this.#focusedAt)
    this.#focusedAt = Date.now()
    if (!this.entry?.running) this.ask()
    else if (!isRepeat) this.#asksAfterReply = true
  }

  /** A run takes the client of the reader that came last. A component's may be an older one. */
  beforeRun(): void {
    const { readers } = this.entry!
    if (readers.delete(this)) readers.add(this)
    this.#asksAfterReply = false
  }

  /** However fresh the value is, it may be from before the cookie changed. */
  protected override arrive(cell: Cell, cause: Cause) {
    cell.runs.request(cause, this)
  }

  /** Called after each change of the entry. */
  #plan() {
    const { running, snapshot } = this.entry!
    if (!running && this.#asksAfterReply) {
      this.#asksAfterReply = false
      soon(() => this.entry!.running || this.ask())
    }
    if (!this.#parts.isWaiting()) {
      this.#failuresInARow = 0
      return this.#timer.cancel()
    }
    if (this.#timer.isSet && running === this.#timedRun) return
    this.#timedRun = running
    const wait = running ? PATIENCE : backOff(++this.#failuresInARow, snapshot.failure.val).ms
    this.#timer.start(wait, () =>
      batch(() => {
        this.#parts.failed()
        if (this.entry!.runs.waitsFor !== 'network') this.ask()
        this.#plan()
      }),
    )
    this.#timer.unref()
  }
}
