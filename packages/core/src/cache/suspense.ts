import { crashes, type Snapshot } from '../engine/snapshot.js'
import { Unexpected } from '../values/unexpected.js'
import type { Table } from './cache.js'
import { onServer, type Entry } from './entry.js'
import type { Keyed } from './resource.js'

/** How long an outcome waits for the render that asked for it, which may wait for others too. */
const HOLD = 10_000

const loads = /* @__PURE__ */ new WeakMap<Entry, Promise<void>>()

/** Whether a suspended render has just loaded this entry, so that mounting need not ask again. */
export const isHeld = ({ heldUntil }: Entry) => heldUntil > Date.now()

/** What a suspending reader renders on a server, and while it hydrates. */
export function servedOutcome(table: Table, query: Keyed): Snapshot {
  const served = table.served(query)
  return served.state.isPending() ? table.snapshot(query) : served
}

/** The promise to wait for before `shown` can be rendered as an outcome, if any. */
export function outcomeAwaited(table: Table, query: Keyed, { state }: Snapshot) {
  if (onServer() && state.isFailed() && Unexpected.is(state.val)) {
    // React sends the fallback for a throw, and has the browser try again.
    throw new Error(`resource "${query.name}" threw on the server.`, { cause: state.val })
  }
  // A render that crashed never mounted, so no reader's leaving has cleared that crash.
  const oldCrash = crashes.has(state) && isForsaken(table.find(query))
  if (!state.isPending() && !oldCrash) return

  const entry = table.open(query)
  if (!loads.has(entry)) {
    const load = entry.load().then(() => {
      loads.delete(entry)
      entry.heldUntil = Date.now() + (crashes.has(entry.snapshot.state) ? HOLD / 10 : HOLD)
      entry.rest()
    })
    loads.set(entry, load)
  }
  return loads.get(entry)
}

const isForsaken = (entry?: Entry) => !entry || !(entry.readers.size || isHeld(entry))
