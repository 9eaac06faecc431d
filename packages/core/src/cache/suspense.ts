import { crashes, type Snapshot } from '../engine/snapshot.js'
import { Unexpected } from '../values/unexpected.js'
import type { Table } from './cache.js'
import { onServer, type Entry } from './entry.js'
import type { Keyed } from './resource.js'

/** How long an outcome waits for the render that asked for it. */
const HOLD = 10_000
/** How long it waits for the other outcomes that this render may need. */
const HOLD_FOR_OTHERS = 300_000

/** What the suspended renders of one cache wait for, and what they have got so far. */
interface Suspended {
  loads: Map<Entry, Promise<void>>
  held: Set<Entry>
}

const suspended = /* @__PURE__ */ new WeakMap<Table, Suspended>()

/** Whether a suspended render has just loaded this entry, so that mounting need not ask again. */
export const isHeld = ({ heldUntil }: Entry) => heldUntil > Date.now()

/** The promise to wait for before `shown` can be rendered as an outcome, if any. */
export function outcomeAwaited(table: Table, query: Keyed, { state }: Snapshot) {
  if (onServer() && state.isFailed() && Unexpected.is(state.val)) {
    // React sends the fallback for a throw, and has the browser try again.
    throw new Error(`resource "${query.name}" threw on the server.`, { cause: state.val })
  }
  if (!state.isPending() && !crashes.has(state)) return

  if (!suspended.has(table)) suspended.set(table, { loads: new Map(), held: new Set() })
  const renders = suspended.get(table)!
  const entry = table.open(query)
  // A render that crashed never mounted, so no reader's leaving has cleared that crash.
  const needed = state.isPending() || !(entry.readers.size || isHeld(entry))
  return renders.loads.get(entry) ?? (needed ? load(entry, renders) : undefined)
}

/**
 * Loads an entry and holds its outcome. A render may need several, so every hold lasts while any load
 * is open: else each could be evicted while the other loads, without end.
 */
function load(entry: Entry, { loads, held }: Suspended) {
  const holdAll = (ms: number) => {
    for (const other of held) {
      if (isHeld(other)) hold(other, ms)
      else held.delete(other)
    }
  }
  if (!loads.size) holdAll(HOLD_FOR_OTHERS)
  const before = entry.snapshot
  const loaded = entry.load().then(() => {
    loads.delete(entry)
    // Hydration cannot tell readers apart, so all that do not suspend render as the first one did.
    if (entry.sentPending) entry.served = before
    // A crash is held only for long enough to reach its boundary, so that a retry asks again.
    if (crashes.has(entry.snapshot.state)) hold(entry, HOLD / 10)
    else {
      held.add(entry)
      hold(entry, HOLD_FOR_OTHERS)
    }
    if (!loads.size) holdAll(HOLD)
  })
  loads.set(entry, loaded)
  return loaded
}

function hold(entry: Entry, ms: number) {
  entry.heldUntil = Date.now() + ms
  entry.rest()
}
