import { Timer } from '../../engine/timers.js'

/** React may put a commit off by 300 ms, and render again in that time. */
const LEAST_MS = 1000
const LONGEST_WAIT_FOR_IDLE = 10_000
/** What a user does to reset an error boundary, or to open a page. */
const USER_EVENTS = ['click', 'pointerdown', 'keydown', 'popstate']

/**
 * The time that React needs to get an outcome on screen. A component that throws never mounts, so
 * nothing says when its error boundary shows. The window closes after a second, once the browser is
 * idle and so has no render in progress. A user's action closes it at once.
 */
export class RenderWindow {
  readonly #timer = new Timer()
  readonly #onClose: () => void
  #idleCallback: number | undefined

  constructor(onClose: () => void) {
    this.#onClose = onClose
  }

  /** Opens the window, or starts its time anew. While `isLoading`, only a user's action closes it. */
  open({ isLoading }: { isLoading: boolean }): void {
    this.#stopWaiting()
    // In the capture phase, so that it comes before the handler that resets the boundary.
    for (const type of USER_EVENTS) globalThis.addEventListener?.(type, this.close, true)
    if (isLoading) return
    this.#timer.start(LEAST_MS, () => {
      if (!globalThis.requestIdleCallback) return this.close()
      this.#idleCallback = requestIdleCallback(this.close, { timeout: LONGEST_WAIT_FOR_IDLE })
    })
    this.#timer.unref()
  }

  readonly close = (): void => {
    this.#stopWaiting()
    for (const type of USER_EVENTS) globalThis.removeEventListener?.(type, this.close, true)
    this.#onClose()
  }

  #stopWaiting() {
    this.#timer.cancel()
    if (this.#idleCallback !== undefined) cancelIdleCallback(this.#idleCallback)
    this.#idleCallback = undefined
  }
}
