import { attempt, type AttemptOptions, type Outcome, type Task } from './attempt.js'
import type { Stop } from './timers.js'
import { Err } from '../values/result/result.js'
import { Unexpected } from '../values/unexpected.js'
import { crashed, looksSame, PENDING, type State } from './snapshot.js'

export type Waiter = (outcome: Outcome) => void

/** Answers the waiters with the outcome in `state`, or else says that there will be none. */
export function answer(waiting: Waiter[], state?: State): void {
  for (const resolve of waiting.splice(0)) {
    resolve(
      state?.isDone() || state?.isFailed()
        ? state.toResult()
        : Err(new Unexpected(new Error('Nothing is reading this load.'))),
    )
  }
}

/** The work for one input and where it stands. At most one run is under way. */
export class Cell {
  /** Set by the owner, and kept up to date, before any run. */
  declare task: Task
  declare options: AttemptOptions

  snapshot = PENDING
  /** Whether the next reader needs a run. */
  stale = true
  /** What stops the run under way. */
  running: Stop | undefined
  /** Its one reader, unless it is shared. */
  #reader: (() => void) | undefined

  join(reader: () => void): void {
    this.#reader = reader
  }

  /** Aborts the run under way. A shared cell may instead see it through, and take `waiting` over. */
  leave(reader?: () => void, waiting?: Waiter[]): void
  leave(): void {
    this.#reader = undefined
    if (!this.running) return
    this.stale = true
    this.#abort()
    this.publish()
  }

  /** Starts a run if a new reader needs one, or if a reader's own refresh is `due`. */
  need(due?: boolean): void {
    if (due || this.stale) this.run()
  }

  /** Starts a run in place of any under way. A failure makes way for `Pending`, unless `behind`. */
  run(behind?: boolean): void {
    const [start, stop] = attempt(
      this,
      (outcome) => this.land(outcome.toLoading()),
      (error) => this.land(crashed(error)),
    )
    this.#abort(stop)
    this.publish(this.snapshot.state.isFailed() && !behind ? PENDING.state : undefined)
    start()
  }

  land(state: State): void {
    this.running = undefined
    this.stale = false
    this.publish(state, state.toMaybe().or(this.snapshot.previous))
  }

  /** Stops the run under way. Its abort listeners find `next` in its place already. */
  #abort(next?: Stop): void {
    const { running } = this
    this.running = next
    running?.()
  }

  protected publish(state = this.snapshot.state, previous = this.snapshot.previous): void {
    const refreshing = !!this.running && !state.isPending()
    const snapshot = { state, refreshing, previous, era: this.snapshot.era }
    if (!looksSame(snapshot, this.snapshot)) this.snapshot = snapshot
    this.#reader?.()
  }
}
