import { setHost } from '@upshot/core'
import { onTestFinished } from 'vitest'
import { settle } from './time.js'

/** Puts a host in place for this test. Gives what changes it, as in `change({ online: false })`. */
export function fakeHost() {
  const now = { online: true, visible: true }
  const listeners = new Set()
  const undo = setHost({
    isOnline: () => now.online,
    isVisible: () => now.visible,
    subscribe(changed) {
      listeners.add(changed)
      return () => listeners.delete(changed)
    },
  })
  onTestFinished(undo)
  const change = (parts) =>
    settle(() => {
      Object.assign(now, parts)
      for (const changed of [...listeners]) changed()
    })
  return { change, listeners, undo }
}
