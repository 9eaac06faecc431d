// How the engine learns of the page and the network.
import type { Stop } from './timers.js'

/** The page is in front again, or the network is back. */
export type News = 'focus' | 'reconnect'

export interface Surroundings {
  isVisible(): boolean
  isOnline(): boolean
  /** Missing unless the app has given one to `setHost`. */
  isServer?: (() => boolean) | undefined
  listen(tell: (news: News) => void): Stop
}

/** A browser's page. Through `globalThis`, since other hosts have neither a document nor events. */
export const page: Surroundings = {
  isVisible: () => globalThis.document?.visibilityState !== 'hidden',
  isOnline: () => globalThis.navigator?.onLine !== false,
  listen(tell) {
    const focus = () => tell('focus')
    const reconnect = () => tell('reconnect')
    const each = (method: 'addEventListener' | 'removeEventListener') => {
      globalThis.document?.[method]?.('visibilitychange', focus)
      globalThis[method]?.('focus', focus)
      globalThis[method]?.('online', reconnect)
    }
    each('addEventListener')
    return () => each('removeEventListener')
  },
}

/** @alias until `setHost` replaces it. */
export let host = page

const watchers = new Set<(news: News) => void>()
let stopListening: Stop | undefined

/**
 * Tells the watchers, unless the page is hidden or the network gone again. A watcher that is added
 * meanwhile is not told.
 */
export function announce(news: News): void {
  if (!(news === 'focus' ? host.isVisible() : host.isOnline())) return
  for (const watcher of [...watchers]) if (watchers.has(watcher)) watcher(news)
}

/** All watchers share one subscription to the host, which lasts while there is any. */
export function watchHost(watcher: (news: News) => void): Stop {
  if (!watchers.size) stopListening = host.listen(announce)
  watchers.add(watcher)
  return () => {
    if (watchers.delete(watcher) && !watchers.size) stopListening?.()
  }
}

export function replaceHost(next: Surroundings): void {
  if (watchers.size) stopListening?.()
  host = next
  if (watchers.size) stopListening = host.listen(announce)
}
