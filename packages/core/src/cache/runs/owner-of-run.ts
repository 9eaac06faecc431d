import type { Watcher } from '../../engine/cell.js'
import type { Owner } from '../../engine/run.js'
import type { Entry } from '../store/entry.js'

/**
 * The entry as one run sees it: with the `retry` and `timeout` of the reader that asked for the run.
 * Where none did, as after an invalidation, they are those of the reader that came last.
 */
export function ownerOfRun(entry: Entry, asker: Watcher | undefined): Owner {
  const shared = entry.options
  const { retry = shared.retry, timeout = shared.timeout } =
    (asker ?? entry.lastActiveReader)?.options ?? shared
  if (entry.kind.hasOwnTries || (retry === shared.retry && timeout === shared.timeout)) return entry
  return {
    source: entry.source,
    options: { ...shared, retry, timeout },
    get waitsForNetwork() {
      return entry.waitsForNetwork
    },
    task: (context) => entry.task(context),
    land: (state) => entry.land(state),
  }
}
