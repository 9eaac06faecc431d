import { Deadline } from '../page/deadline.js'

/** How long the holder has to show that it is alive, in ms. */
const PATIENCE = 5000

/** A Web Lock that can be taken from a tab that has stopped. Without Web Locks, it is always free. */
export class Lock {
  readonly #locks: LockManager | undefined = globalThis.navigator?.locks
  readonly #name: string
  readonly #ping: () => void
  #isHolderAlive = false
  /** Aborted to stop waiting in line. */
  #waiting: AbortController | undefined

  /** @param ping Asks the holder for a sign of life. A hidden tab's timers are too slow to give one. */
  constructor(name: string, ping: () => void) {
    this.#name = name
    this.#ping = ping
  }

  /** Call it at each sign of life from the holder. */
  heardFromHolder(): void {
    this.#isHolderAlive = true
  }

  /** If this tab is waiting for the lock, it takes it away from the holder. */
  takeOver(): void {
    this.#waiting?.abort()
  }

  /**
   * Does `work` while it holds the lock, and resolves when that is over. It aborts `turn` if the lock
   * is taken away. If the caller aborts `turn` first, it stops waiting.
   */
  async hold(turn: AbortController, work: () => Promise<void>): Promise<void> {
    const deadline = new Deadline()
    const waiting = (this.#waiting = new AbortController())
    turn.signal.addEventListener('abort', () => waiting.abort())
    let working: Promise<void> | undefined

    const begin = () => {
      deadline.cancel()
      this.#waiting = undefined
      return (working ??= work())
    }
    const checkHolder = () => {
      if (!this.#isHolderAlive) return waiting.abort()
      this.#isHolderAlive = false
      this.#ping()
      deadline.start(PATIENCE, checkHolder)
    }
    /** Resolves when the work is over, or the request has failed or been aborted. */
    const request = (options: LockOptions) =>
      new Promise<void>((resolve) => {
        const { signal } = options
        let isGranted = false
        // Chromium ignores an abort that comes just after the request: the promise stays open, and
        // the lock is granted later. So the abort ends the wait here, and such a lock is given back.
        signal?.addEventListener('abort', () => resolve())
        const use = () => (isGranted = !signal?.aborted) && begin()
        const ask = async () => this.#locks?.request(this.#name, options, use)
        ask()
          .catch(() => isGranted && turn.abort())
          .then(() => resolve())
      })
    const isStillWanted = () => !working && !turn.signal.aborted

    // A tab that has only just been given the lock does not answer yet, so the first ping is free.
    this.#isHolderAlive = true
    this.#ping()
    deadline.start(PATIENCE, checkHolder)
    await request({ signal: waiting.signal })
    if (isStillWanted()) await request({ steal: true })
    deadline.cancel()
    // There are no locks, or this page may not use them.
    await (isStillWanted() ? begin() : working)
  }
}
