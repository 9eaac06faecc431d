import { batchInRender } from '../../engine/notify.js'
import type { AnyOptions } from '../../engine/options.js'
import type { State } from '../../engine/snapshot.js'
import { isWithin } from '../../engine/timers.js'
import type { Change } from '../store/change.js'
import { checkSuspension } from '../store/development.js'
import type { Entry } from '../store/entry.js'
import type { Extension, Table } from '../store/table.js'
import { RenderWindow } from './render-window.js'
import { Served } from './served.js'

/** For how many ms an outcome is reserved for the render that asked for it. */
const RESERVE = 10_000
/** The same while other loads are open, since that render may be waiting for them too. */
const RESERVE_FOR_OTHERS = 300_000

/**
 * The loads that the suspended renders of one cache wait for. A suspended component has no state and
 * is no reader yet, so its outcome is reserved until it mounts: it is neither evicted nor refreshed.
 * A reservation lasts while any load is open. Otherwise two queries of one component could each be
 * evicted while the other loads, without end.
 */
export class Suspense implements Extension {
  /** A server renders once and sets no timer, so it never asks again. */
  isOnServer = false
  readonly #table: Table
  readonly #loads = new Map<Entry, Promise<void>>()
  readonly #reservations = new Map<Entry, { since: number; ms: number }>()
  /** The failures that React is still getting on screen. Asking again for these would loop. */
  readonly #newFailures = new Map<Entry, State>()
  readonly #window = new RenderWindow(() => this.#newFailures.clear())
  /** The failures from a server that have had their turn on screen. */
  readonly #renderedFailures = new WeakSet<State>()

  constructor(table: Table) {
    this.#table = table
  }

  /** Whether a suspended render has just loaded this entry, so that mounting need not ask again. */
  isReserved(entry: Entry): boolean {
    const reservation = this.#reservations.get(entry)
    return !!reservation && isWithin(reservation.ms, reservation.since)
  }

  /**
   * Whether the entry has a failure that a new reader should not start on: that of a prefetch, or one
   * that has been thrown to an error boundary before.
   */
  hasOldFailure(entry: Entry): boolean {
    const { state } = entry.snapshot
    if (!state.isFailed() || entry.isFresh) return false
    return this.#newFailures.get(entry) !== state && !this.#isUnseenFromServer(entry)
  }

  /** A render shows a failure. If that came from a server, its time on screen starts now. */
  noteRendered(entry: Entry): void {
    if (!this.#isUnseenFromServer(entry)) return
    this.#renderedFailures.add(entry.snapshot.state)
    this.#newFailures.set(entry, entry.snapshot.state)
    this.#extendWindow()
  }

  /** Loads an entry for a render, or joins that load. Resolves once it is worth rendering again. */
  load(entry: Entry, details: { client: unknown; options: AnyOptions }): Promise<void> {
    return entry.overlay?.lifted ?? this.#loads.get(entry) ?? this.#start(entry, details)
  }

  changed(entry: Entry, { type }: Change): void {
    if (type !== 'invalidate' && type !== 'wipe' && type !== 'abandon') return
    this.#reservations.delete(entry)
    this.#renderedFailures.add(entry.snapshot.state)
    if (this.#newFailures.delete(entry)) this.#extendWindow()
  }

  closed(): void {
    this.#window.close()
  }

  keepFor(entry: Entry): number {
    const reservation = this.#reservations.get(entry)
    return reservation && this.isReserved(entry)
      ? reservation.since + reservation.ms - Date.now()
      : 0
  }

  #start(entry: Entry, details: { client: unknown }) {
    if (!this.#loads.size) {
      this.#renewAll(RESERVE_FOR_OTHERS)
      if (!this.#table.isForRequest && entry.snapshot.failure.isNone()) {
        checkSuspension(this.#table, entry.query)
      }
    }
    const before = entry.snapshot
    const loaded = batchInRender(() => entry.load({ ...details, takesStale: true })).then(() => {
      this.#loads.delete(entry)
      // Hydration cannot tell readers apart, so all that do not suspend render as the first one did.
      const served = this.#table.use(Served)
      if (served.sentPending.has(entry)) served.snapshots.set(entry, before)
      const { state } = entry.snapshot
      // After a `clear()` there is no outcome to keep for the render.
      if (!state.isPending()) this.#reserve(entry, RESERVE_FOR_OTHERS)
      if (state.isFailed()) this.#newFailures.set(entry, state)
      if (!this.#loads.size) this.#renewAll(RESERVE)
      this.#extendWindow()
    })
    this.#loads.set(entry, loaded)
    this.#extendWindow()
    return loaded
  }

  #isUnseenFromServer(entry: Entry) {
    const { state } = entry.snapshot
    const fromServer = this.#table.use(Served).outcomes.get(entry)?.state
    return state === fromServer && !this.#renderedFailures.has(state)
  }

  #extendWindow() {
    if (this.isOnServer) return
    if (this.#newFailures.size) this.#window.open({ isLoading: this.#loads.size > 0 })
    else this.#window.close()
  }

  #renewAll(ms: number) {
    for (const entry of this.#reservations.keys()) {
      if (this.isReserved(entry)) this.#reserve(entry, ms)
      else this.#reservations.delete(entry)
    }
  }

  #reserve(entry: Entry, ms: number) {
    this.#reservations.set(entry, { since: Date.now(), ms })
    // This starts its wait for eviction anew, now with `keepFor` above.
    entry.idle()
  }
}
