import type { Cause } from '../../engine/events.js'
import type { Owner } from '../../engine/run.js'
import type { QueryReader } from '../read/query-reader.js'
import type { Entry } from '../store/entry.js'

/** How a kind of resource runs, is fresh and is read. Whatever it leaves out works the plain way. */
export interface Kind {
  /** A `local` query tells of this device, such as its queued writes, and asks no server. */
  readonly name: 'plain' | 'paged' | 'live' | 'local'
  /** For a run that is more than one call of the task. `plain` is what a plain run would get. */
  ownerOfRun?(entry: Entry, plain: Owner, cause: Cause): Owner
  /** True if a reader's `retry` and `timeout` do not apply. */
  readonly hasOwnTries?: boolean
  /** For an entry that is not fresh by its age. */
  isFresh?(entry: Entry): boolean
  /** For an entry that has a value from the moment it is made. It is never removed or evicted. */
  firstValue?(entry: Entry): unknown
  /**
   * Called before hydration stores a newer value. True if the entry has more than that value, such as
   * further pages, and keeps its own. It then sees to any refresh itself.
   */
  keepsOwnValue?(entry: Entry, value: unknown, extra: unknown): boolean
  /** The reader whose view has this kind's own controls, such as `loadMore`. */
  readonly Reader?: new () => QueryReader
}

export const PLAIN: Kind = { name: 'plain' }
