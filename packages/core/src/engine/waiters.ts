import { Err } from '../values/result/result.js'
import { Unexpected } from '../values/unexpected.js'
import type { Outcome } from './attempt.js'
import type { State } from './snapshot.js'

/** An open promise, such as that of `reload()`. It waits for the run under way or its replacement. */
export interface Waiter {
  resolve(outcome: Outcome): void
  /** True once a reply arrived that was too old for this caller. It takes the next one. */
  hasSkippedReply?: boolean
  /** True for `cache.ensure`: a stored value of any age will do, if one turns up before the reply. */
  takesStale?: boolean | undefined
}

/** Resolves the waiters with the outcome in `state`. If it has none, they get an `Unexpected`. */
export function answer(waiters: Waiter[], state?: State): void {
  if (!waiters.length) return
  const outcome =
    state?.isDone() || state?.isFailed()
      ? state.toResult()
      : Err(new Unexpected(new Error('Nothing is reading this load.')))
  for (const { resolve } of waiters.splice(0)) resolve(outcome)
}

/**
 * Handles a reply that was invalidated on its way, with a newer one to come. Each waiter skips one
 * such reply but takes the second, or constant invalidations would keep it waiting for ever.
 */
export function skipOutdatedReply(waiters: Waiter[], state: State): void {
  const all = waiters.splice(0)
  for (const { resolve, hasSkippedReply } of all) {
    if (!hasSkippedReply) waiters.push({ resolve, hasSkippedReply: true })
  }
  answer(
    all.filter((waiter) => waiter.hasSkippedReply),
    state,
  )
}
