import { Timer } from '@upshot/core/internal'

/** The most that one pause of the page can cost a deadline, in ms. */
const TICK = 250

/**
 * A timer that counts only the time in which the page could run. After a dialog, a long task or a
 * freeze, a plain timer fires before the answers that came meanwhile have been handled.
 */
export class Deadline {
  readonly #timer = new Timer()

  /** Calls `callback` after `ms`, in place of any pending call. */
  start(ms: number, callback: () => void): void {
    this.#timer.start(Math.min(ms, TICK), () => {
      if (ms > TICK) this.start(ms - TICK, callback)
      else callback()
    })
  }

  cancel(): void {
    this.#timer.cancel()
  }
}
