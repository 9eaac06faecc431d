import { vi } from 'vitest'
import { settle } from './time.js'

const EVENTS = ['visibilitychange', 'focus', 'online']

/** Hides or shows the page, as a change of tab does. */
export const setVisibility = (state) =>
  settle(() => {
    vi.spyOn(document, 'visibilityState', 'get').mockReturnValue(state)
    document.dispatchEvent(new Event('visibilitychange', { bubbles: true }))
  })

/** Fires an event on the window. */
export const fire = (type) => settle(() => window.dispatchEvent(new Event(type)))

/** Starts to watch the page's listeners. Returns what lists the events still listened to. */
export function watchListeners() {
  let active = []
  for (const target of [globalThis, document]) {
    const { addEventListener, removeEventListener } = target
    vi.spyOn(target, 'addEventListener').mockImplementation((type, listener, options) => {
      if (EVENTS.includes(type)) active.push({ target, type, listener, signal: options?.signal })
      addEventListener.call(target, type, listener, options)
    })
    vi.spyOn(target, 'removeEventListener').mockImplementation((type, listener, options) => {
      active = active.filter(
        (a) => a.target !== target || a.type !== type || a.listener !== listener,
      )
      removeEventListener.call(target, type, listener, options)
    })
  }
  return () => active.filter(({ signal }) => !signal?.aborted).map(({ type }) => type)
}
