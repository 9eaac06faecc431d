import { later } from '../../engine/notify.js'
import type { Keyed, Query } from '../queries/query.js'
import type { Change } from '../store/change.js'
import type { Entry } from '../store/entry.js'
import { isLoadingPage, mayBeLoading } from '../store/loading.js'
import { localQuery, refreshLocal } from '../store/local.js'
import type { Extension, Table } from '../store/table.js'

let query: Keyed | undefined

/**
 * A query of how much is under way in a cache: `reads` counts the queries that are loading, polls
 * aside, and `writes` the calls of actions that have no answer yet. It is always `Done`.
 *
 * @example
 * createCache().peek(activity()) // Some({ reads: 0, writes: 0 })
 */
export function activity(): Query<never, { reads: number; writes: number }>
export function activity(): unknown {
  return (query ??= localQuery('@upshot/activity', (table) => table.use(Activity).count()))
}

/** Counts for one cache, from the first time that its activity is looked at. */
class Activity implements Extension {
  readonly #table: Table
  /** The entries that may be loading, so that a count need not go through the whole cache. */
  readonly #candidates: Set<Entry>

  constructor(table: Table) {
    this.#table = table
    this.#candidates = new Set(table.all())
    table.listeners.add(() => this.callChanged())
  }

  count() {
    let reads = 0
    for (const entry of this.#candidates) {
      if (!mayBeLoading(entry)) this.#candidates.delete(entry)
      else if (isReading(entry)) reads++
    }
    return { reads, writes: [...this.#table.calls].filter((call) => !call.isAnswered).length }
  }

  beforeRun(entry: Entry) {
    this.#candidates.add(entry)
  }

  changed(entry: Entry, { type }: Change) {
    this.#candidates.add(entry)
    // A list drops the page that it was loading when its last reader leaves, and tells no listener.
    if (type === 'abandon') later(() => this.callChanged())
  }

  callChanged() {
    refreshLocal(this.#table, query!)
  }
}

function isReading(entry: Entry) {
  const { running, runs, kind } = entry
  if (isLoadingPage(entry)) return true
  // A run that waits for a write may do so for as long as the device is offline.
  return running && running.cause !== 'poll' && kind.name !== 'local' && runs.waitsFor !== 'write'
}
