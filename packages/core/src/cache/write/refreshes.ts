import { networkWaitListeners } from '../../engine/network.js'
import { later } from '../../engine/notify.js'
import type { Change } from '../store/change.js'
import type { Entry } from '../store/entry.js'
import type { Extension } from '../store/table.js'

interface Wait {
  /** The entries whose refresh is not over, and whether each has had a reply since the write. */
  readonly entries: Map<Entry, boolean>
  readonly onOver: () => void
}

/** Tells each call when the refresh after it is over. */
export class Refreshes implements Extension {
  readonly #waits = new Set<Wait>()

  /** Calls `onOver` once each refresh has landed, failed, been dropped, or waits for the network. */
  waitFor(stale: readonly Entry[], onOver: () => void): void {
    const entries = new Map(stale.filter(isRefreshing).map((entry) => [entry, false]))
    if (!entries.size) return onOver()
    this.#waits.add({ entries, onOver })
    networkWaitListeners.add(this.#checkAll)
  }

  changed(entry: Entry, change: Change): void {
    const isReply = change.type === 'fail' || (change.type === 'store' && change.cause === 'reply')
    for (const wait of this.#waits) {
      if (!wait.entries.has(entry)) continue
      // The first reply may be older than the write. The second counts even if yet another refresh
      // follows, or constant invalidations would keep the call waiting for ever.
      const isSecondReply = isReply && wait.entries.get(entry)
      if (isReply) wait.entries.set(entry, true)
      later(() => {
        if (isSecondReply || !isRefreshing(entry)) this.#drop(wait, entry)
      })
    }
  }

  /** A retry that starts to wait for the network changes nothing in its entry. */
  readonly #checkAll = () => {
    for (const wait of this.#waits) {
      for (const entry of wait.entries.keys()) if (!isRefreshing(entry)) this.#drop(wait, entry)
    }
  }

  #drop(wait: Wait, entry: Entry) {
    wait.entries.delete(entry)
    if (wait.entries.size || !this.#waits.delete(wait)) return
    if (!this.#waits.size) networkWaitListeners.delete(this.#checkAll)
    wait.onOver()
  }
}

/** A refresh that is put off until another write has its answer counts too. */
function isRefreshing({ isWanted, running, runs: { waitsFor } }: Entry) {
  return isWanted && waitsFor !== 'network' && (!!running || waitsFor === 'write')
}
