import type { Stop } from '../engine/timers.js'

/** Tells when the page runs again after Back has restored it, or the browser had frozen it. */
export function watchWaking(listener: () => void): Stop {
  const onShow = (event: PageTransitionEvent) => event.persisted && listener()
  // Through `globalThis`, since other hosts have neither a document nor events.
  const each = (method: 'addEventListener' | 'removeEventListener') => {
    globalThis[method]?.('pageshow', onShow as EventListener)
    globalThis.document?.[method]?.('resume', listener)
  }
  each('addEventListener')
  return () => each('removeEventListener')
}
