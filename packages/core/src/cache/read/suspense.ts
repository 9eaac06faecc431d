import { batchInRender } from '../../engine/notify.js'
import { isCrash, type State } from '../../engine/snapshot.js'
import { isWithin } from '../../engine/timers.js'
import type { Change } from '../store/change.js'
import { checkSuspension } from '../store/development.js'
import type { Entry } from '../store/entry.js'
import type { Keyed } from '../queries/query.js'
import { Served } from './served.js'
import type { Extension, Table } from '../store/table.js'

/** How long an outcome waits for the render that asked for it. */
const HOLD = 10_000
/** How long it waits for the other outcomes that this render may need. */
const HOLD_FOR_OTHERS = 300_000
/** A crash is held only for long enough to reach its boundary, so that a retry asks again. */
const HOLD_CRASH = 1000

/**
 * What the suspended renders of one cache wait for, and the outcomes held for them until they mount.
 * A render may need several, so every hold lasts while any load is open: else each could be evicted
 * while the other loads, without end.
 */
export class Suspense implements Extension {
  readonly #table: Table
  readonly #loads = new Map<Entry, Promise<void>>()
  readonly #holds = new Map<Entry, { since: number; ms: number }>()

  constructor(table: Table) {
    this.#table = table
  }

  /** Whether a suspended render has just loaded this entry, so that mounting need not ask again. */
  isHeld(entry: Entry): boolean {
    const hold = this.#holds.get(entry)
    return !!hold && isWithin(hold.ms, hold.since)
  }

  /** The promise to wait for before `state` can be rendered as an outcome, if any. */
  awaited(query: Keyed, state: State): Promise<void> | undefined {
    if (!state.isPending() && !isCrash(state)) return
    const entry = this.#table.open(query)
    if (entry.overlay) return entry.overlay.lifted
    // A render that crashed never mounted, so no reader's leaving has cleared that crash. One in
    // `select` is the reader's own, and no load would mend it.
    const isLeftOver = state === entry.snapshot.state && !entry.readers.size && !this.isHeld(entry)
    const isNeeded = state.isPending() || isLeftOver
    return this.#loads.get(entry) ?? (isNeeded ? this.#load(entry, query.client) : undefined)
  }

  changed(entry: Entry, { type }: Change): void {
    if (type === 'invalidate' || type === 'wipe' || type === 'abandon') this.#holds.delete(entry)
  }

  keepFor(entry: Entry): number {
    const hold = this.#holds.get(entry)
    return hold && this.isHeld(entry) ? hold.since + hold.ms - Date.now() : 0
  }

  #load(entry: Entry, client: unknown) {
    if (!this.#loads.size) {
      this.#holdAll(HOLD_FOR_OTHERS)
      if (!this.#table.isForRequest) checkSuspension(this.#table, entry.query)
    }
    const before = entry.snapshot
    const loaded = batchInRender(() => entry.load({ client, takesStale: true })).then(() => {
      this.#loads.delete(entry)
      // Hydration cannot tell readers apart, so all that do not suspend render as the first one did.
      const served = this.#table.use(Served)
      if (served.sentPending.has(entry)) served.snapshots.set(entry, before)
      // After a `clear()` there is no outcome to keep for the render.
      if (!entry.snapshot.state.isPending())
        this.#hold(entry, isCrash(entry.snapshot.state) ? HOLD_CRASH : HOLD_FOR_OTHERS)
      if (!this.#loads.size) this.#holdAll(HOLD)
    })
    this.#loads.set(entry, loaded)
    return loaded
  }

  #holdAll(ms: number) {
    for (const entry of this.#holds.keys()) {
      if (!this.isHeld(entry)) this.#holds.delete(entry)
      else if (!isCrash(entry.snapshot.state)) this.#hold(entry, ms)
    }
  }

  #hold(entry: Entry, ms: number) {
    this.#holds.set(entry, { since: Date.now(), ms })
    entry.idle()
  }
}
