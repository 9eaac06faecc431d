import { Timer } from '../engine/timers.js'
import { unhurried } from '../engine/unhurried.js'

/** In ms. It is kept by a timer, since a hidden tab has no animation frames. */
const FRAME = 16

/** Shows a stream's value at most once a frame, and can make the reading of chunks wait. */
export class Throttle {
  readonly #show: () => void
  /** Set while there is a value that has not been shown. */
  readonly #timer = new Timer()
  #resume: (() => void) | undefined

  constructor(show: () => void) {
    this.#show = show
  }

  /**
   * Has the value shown with the next frame. A burst of chunks can keep the timer from firing, so
   * once the frame is overdue this gives a promise that the reading must wait for.
   */
  schedule(): Promise<void> | undefined {
    const timer = this.#timer
    if (timer.isSet) return Date.now() < timer.dueAt ? undefined : this.pauseReading()
    timer.start(FRAME, () => {
      this.resumeReading()
      unhurried(this.#show)
    })
  }

  pauseReading(): Promise<void> {
    return new Promise((resume) => (this.#resume = resume))
  }

  resumeReading(): void {
    this.#resume?.()
  }

  cancel(): void {
    this.#timer.cancel()
  }
}
