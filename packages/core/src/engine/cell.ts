import { attempt, type AttemptOptions, type Outcome, type Task } from '../async/attempt.js'
import { Err } from '../values/result.js'
import { Unexpected } from '../values/unexpected.js'
import { flush } from './notify.js'
import { crashed, PENDING, type State } from './snapshot.js'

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
  running: AbortController | undefined
  readers: Set<() => void> | undefined
  /** Those who wait for the run under way, or for the runs that replace it. */
  readonly waiting: Waiter[] = []

  join(reader: () => void): void {
    ;(this.readers ??= new Set()).add(reader)
  }

  leave(reader: () => void): void {
    this.readers?.delete(reader)
    this.abandonIfUnread()
  }

  /** Starts a run unless one is under way or the outcome is still good. */
  need(): void {
    if (this.stale && !this.running) this.run()
  }

  /** Starts a run in place of any under way. A failure makes way for `Pending`, unless `behind`. */
  run(behind?: boolean): void {
    const { running: older, snapshot } = this
    const { signal } = (this.running = new AbortController())
    const land = (state?: State) => signal.aborted || this.land(state!)
    older?.abort()
    this.publish(snapshot.state.isFailed() && !behind ? PENDING.state : snapshot.state)
    attempt(this, signal).then(
      (outcome) => land(outcome?.toLoading()),
      (error) => land(crashed(error)),
    )
  }

  land(state: State): void {
    this.running = undefined
    this.stale = false
    this.publish(state, state.toMaybe().or(this.snapshot.previous))
  }

  protected abort(): void {
    const { running } = this
    this.running = undefined
    running?.abort()
  }

  protected abandonIfUnread(): void {
    if (this.readers?.size || !this.running) return
    this.stale = true
    answer(this.waiting)
    this.abort()
    this.publish(this.snapshot.state)
  }

  protected publish(state: State, previous = this.snapshot.previous): void {
    const refreshing = !!this.running && !state.isPending()
    this.snapshot = { state, refreshing, previous, era: this.snapshot.era }
    this.readers?.forEach((update) => update())
    if (!this.running) answer(this.waiting, state)
    flush()
  }
}
