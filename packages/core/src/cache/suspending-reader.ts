import type { Cell } from '../engine/cell.js'
import type { Cause } from '../engine/events.js'
import type { State } from '../engine/snapshot.js'
import { Unexpected } from '../values/unexpected.js'
import { checkSuspension } from './development.js'
import type { Entry } from './entry.js'
import { QueryReader, type QueryRequest } from './query-reader.js'
import { keyed, type Keyed } from './query.js'
import { Served } from './served.js'
import { Suspense } from './suspense.js'
import type { Table } from './table.js'

/** A reader whose component renders only outcomes, and suspends until there is one. */
export class SuspendingReader extends QueryReader {
  protected override served(table: Table, query: Keyed) {
    return table.use(Served).outcome(query)
  }

  protected override arrive(cell: Cell, cause: Cause) {
    const entry = cell as Entry
    checkSuspension(entry.table, undefined)
    // A value that is not fresh by its age may need a run though it has only just come.
    const mayNeedRun = entry.isOutdated || (entry.options.isFresh && entry.snapshot.state.isDone())
    if (mayNeedRun || !entry.table.use(Suspense).isHeld(entry)) super.arrive(cell, cause)
  }
}

/**
 * The promise that a render must wait for before it can show `state`, if any. It starts the load.
 * On a server, an `Unexpected` is thrown: React then sends the fallback, and the browser tries again.
 */
export function outcomeAwaited(request: QueryRequest, state: State, where: 'server' | 'client') {
  const query = keyed(request.query)
  if (where === 'server' && state.isFailed() && Unexpected.is(state.val)) {
    throw new Error(`resource "${query.name}" threw on the server.`, { cause: state.val })
  }
  return request.table.use(Suspense).awaited(query, state)
}
