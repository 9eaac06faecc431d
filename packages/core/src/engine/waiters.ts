import { Err } from '../values/result/result.js'
import { Unexpected } from '../values/unexpected.js'
import type { Outcome } from './attempt.js'
import type { State } from './snapshot.js'

/** A promise that waits for the run under way, or for the runs that replace it. */
export interface Waiter {
  resolve(outcome: Outcome): void
  /** Whether an outcome has passed it by, for being out of date. The next one will not. */
  isOverdue?: boolean
  /** Whether a value of any age will do, should one turn up before the run ends. */
  takesStale?: boolean | undefined
}

/** Answers the waiters with the outcome in `state`, or else says that there will be none. */
export function answer(waiters: Waiter[], state?: State): void {
  if (!waiters.length) return
  const outcome =
    state?.isDone() || state?.isFailed()
      ? state.toResult()
      : Err(new Unexpected(new Error('Nothing is reading this load.')))
  for (const { resolve } of waiters.splice(0)) resolve(outcome)
}

/**
 * For an outcome that is out of date, with a newer one to come. A waiter lets one such pass but takes
 * the next, so that no storm of invalidations can starve it.
 */
export function passOver(waiters: Waiter[], state: State): void {
  const all = waiters.splice(0)
  const overdue = all.filter((waiter) => waiter.isOverdue)
  for (const { resolve, isOverdue } of all)
    if (!isOverdue) waiters.push({ resolve, isOverdue: true })
  answer(overdue, state)
}
