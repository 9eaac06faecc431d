import type { Cell } from '../../engine/cell.js'
import type { Cause } from '../../engine/events.js'
import type { State } from '../../engine/snapshot.js'
import { Unexpected } from '../../values/unexpected.js'
import { checkSuspension } from '../store/development.js'
import type { Entry } from '../store/entry.js'
import { QueryReader, type QueryRequest } from './query-reader.js'
import { keyed, type Keyed } from '../queries/query.js'
import { Served } from './served.js'
import { Suspense } from './suspense.js'
import type { Table } from '../store/table.js'

/** A reader whose component renders only outcomes, and suspends until there is one. */
export class SuspendingReader extends QueryReader {
  protected override served(table: Table, query: Keyed) {
    return table.use(Served).outcome(query)
  }

  protected override arrive(cell: Cell, cause: Cause) {
    const entry = cell as Entry
    checkSuspension(entry.table, undefined)
    // A value that is not fresh by its age may need a run though it has only just come.
    const mayNeedRun =
      entry.runs.isOutdated || (entry.kind.isFresh && entry.snapshot.state.isDone())
    if (mayNeedRun || !entry.table.use(Suspense).isHeld(entry)) super.arrive(cell, cause)
  }
}

/** The render that asks. */
export interface Render {
  readonly where: 'server' | 'client'
  /** True if it shows a `clear()`, but not yet what the app changed with it. Its client may be old. */
  readonly isBehind: boolean
}

/**
 * The promise that a render must wait for before it can show `state`, if any. It starts the load.
 * On a server, an `Unexpected` is thrown: React then sends the fallback, and the browser tries again.
 */
export function outcomeAwaited(request: QueryRequest, state: State, { where, isBehind }: Render) {
  const query = keyed(request.query)
  if (where === 'server' && state.isFailed() && Unexpected.is(state.val)) {
    throw new Error(`resource "${query.name}" threw on the server.`, { cause: state.val })
  }
  // A later render starts the load, if the component is still there.
  const entry = isBehind && state.isPending() && request.table.find(query)
  if (entry) return new Promise((resolve) => entry.waiters.push({ resolve }))
  return request.table.use(Suspense).awaited(query, state)
}
