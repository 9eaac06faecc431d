import { host, watchHost } from './host.js'
import { later } from './notify.js'
import type { Stop } from './timers.js'

/** Whether something with the `waitForNetwork` option has to wait now. */
export const mustWaitForNetwork = (waitsForNetwork: boolean): boolean =>
  waitsForNetwork && !host.isOnline()

/** These are called whenever anything starts to wait for the network. */
export const networkWaitListeners = /* @__PURE__ */ new Set<() => void>()

/** The one way to wait for the network. Retries, polls and invalidations each have one. */
export class NetworkWait {
  readonly #resume: () => void
  #stopWatching: Stop | undefined

  /** @param resume Is called when the network is back, unless the wait was stopped. */
  constructor(resume: () => void) {
    this.#resume = resume
  }

  get isWaiting(): boolean {
    return !!this.#stopWatching
  }

  /** Starts to wait if the caller has to, and says whether it does. If not, an earlier wait ends. */
  startIfOffline(waitsForNetwork: boolean): boolean {
    if (!mustWaitForNetwork(waitsForNetwork)) this.stop()
    else {
      this.#stopWatching ??= watchHost((news) => {
        if (news !== 'reconnect') return
        this.stop()
        this.#resume()
      })
      networkWaitListeners.forEach(later)
    }
    return this.isWaiting
  }

  stop(): void {
    this.#stopWatching?.()
    this.#stopWatching = undefined
  }
}
