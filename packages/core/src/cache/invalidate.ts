// Changes to many entries at once. All are changed before any task runs again, since the task of one
// may load another. Only inside a `batch`.
import type { State } from '../engine/snapshot.js'
import type { Entry } from './entry.js'

/** Makes entries stale, and refreshes those that are read. */
export function invalidate(entries: Entry[], cause: 'invalidate' | 'write' | 'hydrate'): void {
  for (const entry of entries) entry.apply({ type: 'invalidate' })
  for (const entry of entries) {
    // The last of the writes on an entry refreshes it for them all.
    if (cause === 'write' && entry.isBeingWritten) continue
    if (entry.holders.size) entry.restarts.request(cause)
    else entry.rest(cause)
  }
}

const removed = /* @__PURE__ */ new WeakSet<State>()

/** Whether `remove` has taken this value out of its cache, so that no reader may keep it up. */
export const wasRemoved = (state: State) => removed.has(state)

/** Forgets entries. Those that are read ask again, and the others go. */
export function wipe(entries: Entry[], cause: 'clear' | 'remove'): void {
  for (const entry of entries) {
    if (cause === 'remove' && entry.snapshot.done) removed.add(entry.snapshot.done)
    entry.apply({ type: 'wipe', cause })
  }
  for (const entry of entries) {
    if (entry.holders.size) entry.restarts.afterWipe(cause)
    else entry.rest(cause)
    entry.notify()
  }
}
