import type { Watcher } from '../../engine/cell.js'
import type { Owner } from '../../engine/run.js'
import type { Entry } from '../store/entry.js'

/**
 * The entry as one run sees it: with the `retry`, `timeout` and `info` of the reader that asked for
 * the run. If no reader asked, as after an invalidation, those of the newest reader apply.
 */
export function ownerOfRun(entry: Entry, asker: Watcher | undefined): Owner {
  const shared = entry.options
  const own = (asker ?? entry.lastActiveReader)?.options ?? shared
  const { retry = shared.retry, timeout = shared.timeout } = entry.kind.hasOwnTries ? shared : own
  const info = own.info ? { ...shared.info, ...own.info } : shared.info
  if (!info && retry === shared.retry && timeout === shared.timeout) return entry
  return {
    source: { ...entry.source, info },
    options: { ...shared, retry, timeout },
    get waitsForNetwork() {
      return entry.waitsForNetwork
    },
    task: (context) => entry.task(context),
    land: (state) => entry.land(state),
  }
}
