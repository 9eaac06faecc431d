import type { Cause } from '../engine/events.js'
import { isCutOff, onReconnect } from '../engine/host.js'
import { batch } from '../engine/notify.js'
import type { Run } from '../engine/run.js'
import type { State } from '../engine/snapshot.js'
import { isWithin, soon, Timer, type Stop } from '../engine/timers.js'
import type { Entry } from './entry.js'

/** How many runs in a row may be replaced for being out of date, before one is let finish. */
const REPLACEABLE = 2
/** A restart that comes this soon after a run came to nothing may well be its echo. */
const ECHO = 1000
/** How many echoes in a row start at once. The wait for each one after them doubles. */
const FREE_ECHOES = 2
const LONGEST_WAIT = 30_000

/**
 * Decides when an entry that is out of date runs again. Mostly that is at once. But a burst makes two
 * requests, a storm still lets values through, and a loop (a 401 that clears the cache) slows down.
 */
export class Restarts {
  /** A restart that waits for the run under way to end, or for the network. */
  #due: Cause | undefined
  #stopWaiting: Stop | undefined
  #hasStartedInThisTick = false
  #replaced = 0
  #echoes = 0
  /** When a run last failed, or was wiped away. */
  #fruitlessAt = -Infinity
  /** The run that the last `clear` began, until a new client comes. */
  #runOfClear: Run | undefined
  readonly #brake = new Timer()
  readonly #entry: Entry

  constructor(entry: Entry) {
    this.#entry = entry
  }

  get isDue(): boolean {
    return !!this.#due
  }

  /** The value is out of date, and so is any reply on its way. Only inside a `batch`. */
  request(cause: Cause): void {
    const entry = this.#entry
    // A refresh for a write may be put off by the next write, unless something else wants it too.
    if (!this.#due || cause !== 'write') this.#due = cause
    if (isCutOff(entry)) {
      this.#stopWaiting ??= onReconnect(() => batch(() => this.resume()))
      return
    }
    const letsFinish = this.#replaced >= REPLACEABLE && entry.running?.hasStarted && entry.mayLand
    if (!letsFinish) this.force(this.#due)
  }

  /** Takes up a restart that is due. Only inside a `batch`. */
  resume(): void {
    const cause = this.#due
    this.#forgetDue()
    if (cause && !(cause === 'write' && this.#entry.isBeingWritten)) this.request(cause)
  }

  /** Replaces the run under way, whose reply must not land. Only inside a `batch`. */
  force(cause: Cause): void {
    const entry = this.#entry
    const isEcho = isWithin(ECHO, this.#fruitlessAt)
    this.#forgetDue()
    if (entry.running && !entry.running.hasStarted) {
      // The run that waits will do. What is no echo (a log-in, say) ends its wait.
      if (this.#brake.isSet && !isEcho) this.#startNow(entry.running)
      return
    }

    if (entry.running) this.#replaced++
    this.#echoes = isEcho ? this.#echoes + 1 : 0
    const follows = this.#hasStartedInThisTick
    const run = entry.prepare(cause)
    if (entry.running !== run) return
    if (this.#echoes > FREE_ECHOES) {
      const wait = Math.min(ECHO * 2 ** (this.#echoes - FREE_ECHOES - 1), LONGEST_WAIT)
      this.#brake.start(wait, () => run.start())
    } else if (follows) soon(() => run.start())
    else this.#startNow(run)
  }

  /** The entry has been wiped. Only inside a `batch`. */
  afterWipe(cause: Cause): void {
    if (this.#entry.running?.hasStarted) this.#fruitlessAt = Date.now()
    this.force(cause)
    if (cause === 'clear') this.#runOfClear = this.#entry.running
  }

  /**
   * A `clear` asks again at once, before a render can bring the next user's client. So what it has
   * asked for is the last user's, and the first new client asks once more. A reader that comes
   * after the reply is no part of that change of user.
   */
  afterNewClient({ isNewReader }: { isNewReader: boolean }): void {
    if (!this.#runOfClear || (isNewReader && this.#runOfClear !== this.#entry.running)) return
    this.#runOfClear = undefined
    batch(() => {
      this.#entry.apply({ type: 'invalidate' })
      this.force('clear')
    })
  }

  /** A run has ended. Starts the one that was waiting for that, if any. Only inside a `batch`. */
  afterRun(state: State): void {
    this.#fruitlessAt = state.isFailed() ? Date.now() : -Infinity
    if (this.#due) this.resume()
    else this.#replaced = 0
  }

  /** No restart is needed any more: a request is being sent, or a value was set, or nobody reads. */
  cancel(): void {
    this.#forgetDue()
    this.#brake.cancel()
  }

  #startNow(run: Run) {
    this.#hasStartedInThisTick = true
    soon(() => (this.#hasStartedInThisTick = false))
    run.start()
  }

  #forgetDue() {
    this.#due = undefined
    this.#stopWaiting?.()
    this.#stopWaiting = undefined
  }
}
