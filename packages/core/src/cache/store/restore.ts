import { batch } from '../../engine/notify.js'
import { answer } from '../../engine/waiters.js'
import type { Entry } from './entry.js'
import { NO_LAYERS } from './layers.js'

/** A value that was kept outside the cache, such as on disk. */
export interface KeptValue {
  readonly value: unknown
  readonly extra?: unknown
  /** When the value came, in ms since 1970. */
  readonly at: number
  readonly stale: boolean
}

/** Gives a value to an entry that has none, as if it had been in the cache all along. */
export function restore(entry: Entry, { value, extra, at, stale }: KeptValue): void {
  batch(() => {
    const { runs, running } = entry
    const { state } = entry.snapshot
    const failedAt = entry.contents.age
    const age = { at, stale }
    entry.record({ type: 'store', cause: 'restore', value, extra, age, included: NO_LAYERS })
    // A failure stays, unless the value is fresh: then that request would not have been made.
    if (state.isFailed() && !entry.isFresh) entry.record({ type: 'fail', state, age: failedAt })

    // A run that still waits was asked for because there was no value. Decide again if it is needed.
    const unsent = running && !running.hasStarted && running.cause !== 'reload' && running.cause
    if (unsent) runs.cancel(unsent)
    answerThoseWhoTakeStale(entry)

    const reader = [...entry.readers].find((each) => !each.options.passive && isStale(entry, each))
    if ((reader || !entry.isFresh) && !entry.running) {
      // So that a suspended render, which now goes on, refreshes it once it has mounted.
      runs.isOutdated = true
      if (unsent && entry.waiters.length && !entry.isFresh) runs.request('load')
      else if (unsent && reader) runs.request(unsent, reader)
    }
    entry.notify()
    entry.idle()
  })
}

/** An open `cache.load` has no options of its own, so the resource's apply. */
const isStale = (entry: Entry, { options }: Pick<Entry, 'options'>) =>
  !entry.isFreshFor({ options: { ...entry.options, ...options } })

function answerThoseWhoTakeStale({ waiters, snapshot }: Entry) {
  const all = waiters.splice(0)
  waiters.push(...all.filter(({ takesStale }) => !takesStale))
  answer(
    all.filter(({ takesStale }) => takesStale),
    snapshot.done,
  )
}
