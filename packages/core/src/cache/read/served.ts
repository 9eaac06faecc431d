// What readers render on a server, and so must render again while they hydrate.
import { PENDING, type Snapshot } from '../../engine/snapshot.js'
import { Unexpected } from '../../values/unexpected.js'
import type { Change } from '../store/change.js'
import type { Entry } from '../store/entry.js'
import type { Keyed } from '../queries/query.js'
import type { Extension, Table } from '../store/table.js'

export class Served implements Extension {
  /** What a reader that does not suspend rendered, for the parts of a page that hydrate late. */
  readonly snapshots = new WeakMap<Entry, Snapshot>()
  /** The same for a reader that suspends, which never renders `Pending`. */
  readonly outcomes = new WeakMap<Entry, Snapshot>()
  /** On a server: the entries that a reader has rendered as `Pending`. */
  readonly sentPending = new WeakSet<Entry>()
  readonly #table: Table

  constructor(table: Table) {
    this.#table = table
  }

  changed(entry: Entry, change: Change): void {
    if (change.type !== 'wipe') return
    this.snapshots.set(entry, entry.snapshot)
    this.outcomes.delete(entry)
  }

  /** A reader has mounted. Whatever it loads from here on, the server had not. */
  pin(entry: Entry): void {
    if (!this.snapshots.has(entry)) this.snapshots.set(entry, entry.snapshot)
  }

  /** For a reader that does not suspend. An `Unexpected` stays on the server, so it is `Pending`. */
  snapshot(query: Keyed): Snapshot {
    const table = this.#table
    const entry = table.find(query)
    const snapshot = (entry && this.snapshots.get(entry)) ?? table.snapshot(query)
    const { state, failure } = snapshot
    if (state.isPending() && table.isForRequest) this.sentPending.add(table.open(query))
    return Unexpected.is(failure.val) ? PENDING : snapshot
  }

  /** For a reader that suspends. */
  outcome(query: Keyed): Snapshot {
    const entry = this.#table.find(query)
    return (entry && this.outcomes.get(entry)) ?? this.#table.snapshot(query)
  }
}
