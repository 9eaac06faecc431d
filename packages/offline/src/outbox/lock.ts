import { Timer } from '@upshot/core/internal'

/** How long a holder has to show that it is alive. */
const PATIENCE = 5000

/** A Web Lock that can be taken from a frozen tab. Without Web Locks, it is always free. */
export class Lock {
  /** Set this at each sign of life from the holder. */
  hasHeard = false
  readonly #locks: LockManager | undefined = globalThis.navigator?.locks
  readonly #name: string
  readonly #ask: () => void

  /** @param ask Asks the holder for a sign of life. A hidden tab's timers are too slow to give one. */
  constructor(name: string, ask: () => void) {
    this.#name = name
    this.#ask = ask
  }

  /**
   * Does `work` while it holds the lock, and resolves when that is over. It aborts `turn` if the lock
   * is taken away; whoever else aborts `turn` ends the wait.
   */
  async hold(turn: AbortController, work: () => Promise<void>): Promise<void> {
    const timer = new Timer()
    const waiting = new AbortController()
    turn.signal.addEventListener('abort', () => waiting.abort())
    let working: Promise<void> | undefined

    const begin = () => {
      timer.cancel()
      return (working ??= work())
    }
    const watch = () => {
      if (!this.hasHeard) return waiting.abort()
      this.hasHeard = false
      this.#ask()
      timer.start(PATIENCE, watch)
    }
    const request = async (options: LockOptions) => {
      try {
        await this.#locks?.request(this.#name, options, begin)
      } catch {
        if (working) turn.abort()
      }
    }
    const isWanted = () => !working && !turn.signal.aborted

    this.hasHeard = true
    timer.start(PATIENCE, watch)
    await request({ signal: waiting.signal })
    if (isWanted()) await request({ steal: true })
    timer.cancel()
    // There are no locks, or this page may not use them.
    await (isWanted() ? begin() : working)
  }
}
