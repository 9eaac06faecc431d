import { after, type Stop } from './timers.js'
import type { ReaderOptions } from './options.js'

/**
 * Calls `refresh` when the options next ask for it: after the polling interval, on focus, or on
 * reconnecting. Returns what removes its timer and listeners.
 */
export function awaitRefresh(
  { refreshEvery, refreshOnFocus, refreshOnReconnect }: ReaderOptions,
  refresh: () => void,
): Stop {
  // Through `globalThis`, because React Native has neither a document nor these events.
  const page = globalThis.document as Document | undefined
  let due = refreshOnFocus
  const wake = () => due && page?.visibilityState !== 'hidden' && refresh()
  const cancel = after(refreshEvery, () => {
    due = true
    wake()
  })
  const listen = (method: 'addEventListener' | 'removeEventListener') => {
    page?.[method]('visibilitychange', wake)
    if (refreshOnFocus) globalThis[method]?.('focus', wake)
    if (refreshOnReconnect) globalThis[method]?.('online', refresh)
  }
  listen('addEventListener')
  return () => {
    listen('removeEventListener')
    cancel()
  }
}
