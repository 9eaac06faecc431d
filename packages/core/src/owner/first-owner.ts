import type { Run } from '../engine/run.js'
import { soon } from '../engine/timers.js'

/**
 * Decides whether an owner may take the cache as it is, after a time in which it had none. They may if
 * they are named by the first request, which went out with the same cookie as the app's other ones.
 * After a log-in or an outage, what was loaded meanwhile may be from another user's cookie.
 */
export class FirstOwner {
  /** The first run that has asked who the owner is. */
  #firstRun: Run | undefined
  #hasAskedAgain = false
  #hasOnlyJustBegun = true

  constructor() {
    soon(() => (this.#hasOnlyJustBegun = false))
  }

  noteRun(run: Run | undefined): void {
    if (this.#firstRun) this.#hasAskedAgain = true
    else this.#firstRun = run
  }

  /** A `set` on the line after `followOwner` or `clear()` is no later log-in, so that may too. */
  mayTakeCache(cause: 'reply' | 'set'): boolean {
    if (cause === 'set') return this.#hasOnlyJustBegun
    return !this.#hasAskedAgain && !this.#firstRun?.attempt.failuresInARow
  }
}
