// The browser around a schedule: its visibility, its network, its listeners, and the errors that reach it.
import { vi } from 'vitest'

/** Takes the page over until `release`. */
export function takePage() {
  const page = {
    hidden: false,
    offline: false,
    wasOffline: false,
    listeners: [],
    errors: [],
    send(event) {
      const changesVisibility = event === 'hide' || event === 'show'
      if (changesVisibility) page.hidden = event === 'hide'
      if (event === 'online' || event === 'offline') page.offline = event === 'offline'
      page.wasOffline ||= page.offline
      if (changesVisibility) document.dispatchEvent(new Event('visibilitychange'))
      else window.dispatchEvent(new Event(event))
    },
    /** Removes what a failed schedule left, so that it cannot fail the next. */
    reset() {
      for (const { target, type, listener } of [...page.listeners]) {
        target.removeEventListener(type, listener)
      }
      page.hidden = page.offline = page.wasOffline = false
      page.errors.length = 0
    },
    release() {
      undo.forEach((restore) => restore())
      process.off('unhandledRejection', record)
      delete document.visibilityState
      delete navigator.onLine
      delete performance.now
      vi.unstubAllGlobals()
    },
  }

  const record = (error) => page.errors.push(error)
  const undo = [globalThis, document].map((target) => watchListeners(target, page.listeners))
  process.on('unhandledRejection', record)
  vi.stubGlobal('reportError', record)
  // React yields by this clock. If it ran, a seed would not repeat on a busy machine.
  performance.now = () => 0
  Object.defineProperty(document, 'visibilityState', {
    configurable: true,
    get: () => (page.hidden ? 'hidden' : 'visible'),
  })
  Object.defineProperty(navigator, 'onLine', { configurable: true, get: () => !page.offline })
  return page
}

// Not spies, which would remember millions of calls.
function watchListeners(target, listeners) {
  const { addEventListener, removeEventListener } = target
  const find = (type, listener) =>
    listeners.findIndex((l) => l.target === target && l.type === type && l.listener === listener)

  target.addEventListener = (type, listener, options) => {
    // React listens for a change of selection once, and for good.
    if (type !== 'selectionchange' && find(type, listener) < 0)
      listeners.push({ target, type, listener })
    addEventListener.call(target, type, listener, options)
  }
  target.removeEventListener = (type, listener, options) => {
    const index = find(type, listener)
    if (index >= 0) listeners.splice(index, 1)
    removeEventListener.call(target, type, listener, options)
  }
  return () => Object.assign(target, { addEventListener, removeEventListener })
}
