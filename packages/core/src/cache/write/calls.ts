// How the calls of one cache relate: to each other by `concurrency`, and to `clear()` and `close()`.
import { aborted } from '../../engine/aborted.js'
import type { Outcome } from '../../engine/attempt.js'
import { batch, later } from '../../engine/notify.js'
import type { Extension, Reach, Table } from '../store/table.js'
import { Call, type Plan } from './call.js'

const CLEARED = 'The cache was cleared.'
const CLOSED = 'The cache is closed.'

export class Calls implements Extension {
  readonly #table: Table

  constructor(table: Table) {
    this.#table = table
  }

  /** Makes a call, or joins one. `show` gets it before any of its work starts. */
  make(plan: Plan, input: unknown, show?: (call: Call) => void): Promise<Outcome> {
    const table = this.#table
    const outcomeOf = (call: Call) => {
      show?.(call)
      return new Promise<Outcome>((resolve) => call.follow((state) => resolve(state.toResult())))
    }
    return batch(() => {
      const call = new Call(table, plan, input)
      const { concurrency } = call.settings
      const older = concurrency && call.lane ? this.#lastIn(call.lane) : undefined
      // A call from an outcome's own callback is the next one, and would wait for itself if it joined.
      if (older && concurrency === 'single' && !older.isCallingBack) return outcomeOf(older)
      if (older && concurrency !== 'queue') older.lane = undefined

      const outcome = outcomeOf(call)
      if (table.isClosed) call.abort(CLOSED)
      // A callback from before a `clear()` would send the last user's write as the next user.
      else if (table.caller?.isOutdated) call.abort(CLEARED)
      else {
        call.begin()
        if (concurrency === 'latest') older?.yieldTo(call)
        call.start(concurrency === 'queue' ? older : undefined)
      }
      return outcome
    })
  }

  reached(cause: Reach): void {
    if (cause !== 'clear') return
    for (const call of this.#table.calls) {
      call.lane = undefined
      call.announce()
      // Not before the entries are wiped, or taking its patches back could start a request.
      later(() => call.phase === 'Waiting' && call.land(aborted(CLEARED, call.options)))
    }
  }

  closed(): void {
    for (const call of this.#table.calls) call.abort(CLOSED)
  }

  #lastIn(lane: unknown) {
    return [...this.#table.calls].filter((call) => call.lane === lane).at(-1)
  }
}
