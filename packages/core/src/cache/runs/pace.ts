import { isWithin, soon, Timer, type Stop } from '../../engine/timers.js'

/** How many runs in a row invalidations may abort. The next one is allowed to finish. */
const MOST_ABORTED = 2
/** A restart within this many ms of a failure may have been caused by that failure. */
const LOOP_WINDOW = 1000
/** How many such restarts in a row go out at once. The wait doubles for each one after them. */
const FREE_RESTARTS = 2
const LONGEST_WAIT = 30_000

/**
 * Counts the restarts of one entry, to tame three patterns:
 * - A burst: many invalidations in one tick make two requests.
 * - A storm: invalidations that never stop still let a reply through now and then.
 * - A loop: a 401 handler that calls `clear()` causes another 401. That backs off.
 */
export class Pace {
  /** The run that the last `clear()` asked for, until a reader brings a new client. */
  runAfterClear: object | undefined
  readonly backOff = new Timer()
  #releaseBackOff: Stop | undefined
  #hasRestartedInThisTick = false
  #abortedInARow = 0
  #loopingInARow = 0
  /** When a run last failed, or was aborted by `clear()` or `remove()`. */
  #failedAt = -Infinity

  /** Whether so many runs have been aborted that the one under way should finish. */
  get isInStorm(): boolean {
    return this.#abortedInARow >= MOST_ABORTED
  }

  get #mayBeLooping() {
    return isWithin(LOOP_WINDOW, this.#failedAt)
  }

  /** A request that goes out long after the failure, though nothing slowed it down, is in no loop. */
  noteRequest(): void {
    if (this.#loopingInARow <= FREE_RESTARTS && !this.#mayBeLooping) this.#loopingInARow = 0
  }

  noteFailure(): void {
    this.#failedAt = Date.now()
  }

  noteReply({ hasFailed, isOutdated }: { hasFailed: boolean; isOutdated: boolean }): void {
    this.#failedAt = hasFailed ? Date.now() : -Infinity
    if (!isOutdated) this.#abortedInARow = 0
  }

  noteRestart({ abortsRun }: { abortsRun: boolean }): void {
    if (abortsRun) this.#abortedInARow++
    this.#loopingInARow = this.#mayBeLooping ? this.#loopingInARow + 1 : 0
  }

  /** Holds the run of a restart back, if that is part of a loop or a burst. */
  slowDown(hold: (reason: 'back-off' | 'burst') => Stop): void {
    const excess = this.#loopingInARow - FREE_RESTARTS
    if (excess > 0) {
      this.#releaseBackOff = hold('back-off')
      const wait = Math.min(LOOP_WINDOW * 2 ** (excess - 1), LONGEST_WAIT)
      this.backOff.start(wait, this.#releaseBackOff)
    } else if (this.#hasRestartedInThisTick) soon(hold('burst'))
    else this.#noteStart()
  }

  /** A restart long after the last failure, such as a log-in, is no part of the loop. */
  endBackOffUnlessLooping(): void {
    if (!this.backOff.isSet || this.#mayBeLooping) return
    this.#noteStart()
    this.backOff.cancel()
    this.#releaseBackOff?.()
  }

  #noteStart() {
    this.#hasRestartedInThisTick = true
    soon(() => (this.#hasRestartedInThisTick = false))
  }
}
