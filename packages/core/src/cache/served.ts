// What readers render on a server, and so must render again while they hydrate.
import { PENDING, type Snapshot } from '../engine/snapshot.js'
import { Unexpected } from '../values/unexpected.js'
import type { Table } from './cache.js'
import { onServer } from './entry.js'
import type { Keyed } from './resource.js'

/** For a reader that does not suspend. An `Unexpected` stays on the server, so it is `Pending`. */
export function served(table: Table, query: Keyed): Snapshot {
  const snapshot = table.find(query)?.served ?? table.snapshot(query)
  const { state } = snapshot
  if (state.isPending() && onServer()) table.open(query).sentPending = true
  return state.isFailed() && Unexpected.is(state.val) ? PENDING : snapshot
}

/** For a reader that suspends. */
export function servedOutcome(table: Table, query: Keyed): Snapshot {
  const outcome = table.find(query)?.servedOutcome
  return !outcome || outcome.state.isPending() ? table.snapshot(query) : outcome
}
