// Changes to many entries at once. All are changed before any task runs again, since the task of one
// may load another.
import { batch } from '../../engine/notify.js'
import type { State } from '../../engine/snapshot.js'
import type { Entry } from './entry.js'

export type InvalidateCause = 'invalidate' | 'write' | 'hydrate'

/** Makes entries stale, and refreshes those that are read. */
export function invalidate(entries: Entry[], cause: InvalidateCause): void {
  batch(() => {
    for (const entry of entries) entry.record({ type: 'invalidate' })
    for (const entry of entries) entry.runs.request(cause)
  })
}

const removed = /* @__PURE__ */ new WeakSet<State>()

/** Whether `remove` has taken this value out of its cache. `keepPrevious` must not show it then. */
export const wasRemoved = (state: State) => removed.has(state)

/**
 * Forgets what entries hold. Those that are read ask again, and the others go.
 *
 * @param keepsValue Picks the entries that lose all but the server's value, which becomes stale.
 */
export function wipe(
  entries: Entry[],
  cause: 'clear' | 'remove',
  keepsValue?: (entry: Entry) => boolean,
): void {
  batch(() => {
    for (const entry of entries) {
      if (cause === 'remove' && entry.snapshot.done) removed.add(entry.snapshot.done)
      entry.record({
        type: 'wipe',
        cause,
        keepsValue: !!entry.snapshot.done && !!keepsValue?.(entry),
      })
    }
    for (const entry of entries) {
      entry.runs.request(cause)
      entry.notify()
    }
  })
}
