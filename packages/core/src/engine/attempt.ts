import { isResultLike } from '../values/recognize.js'
import { Err, type Result } from '../values/result/result.js'
import { Unexpected } from '../values/unexpected.js'
import { variant } from '../values/variant.js'
import { waitAfter, type Retry } from './retry.js'
import { soon, Timer } from './timers.js'

/**
 * What a task is handed.
 *
 * @example
 * const task = ({ signal }: TaskContext) => fetch('/api/user', { signal })
 */
export interface TaskContext {
  /** Aborted once nobody wants the answer. */
  readonly signal: AbortSignal
}

export type Task = (context: TaskContext) => unknown

export type Outcome = Result<unknown, unknown>

export interface AttemptOptions {
  catch?: ((cause: unknown) => unknown) | undefined
  retry?: Retry<never> | undefined
  timeout?: number | undefined
}

/** What to attempt. It is read afresh at each step, so the latest task and options apply. */
export interface Work {
  readonly task: Task
  readonly options: AttemptOptions
}

/** An attempt reports to these. None of these is called before `start` has returned. */
export interface Handlers {
  land(outcome: Outcome): void
  /** `catch`, `when` or `delay` has thrown. */
  crash(error: unknown): void
  /** A back-off is over. The next try is made by calling `start` again. */
  retry(): void
}

/** Stands in for a `DOMException`, which React Native lacks. */
export const namedError = (name: string, message: string): Error =>
  Object.assign(new Error(message), { name })

/** The `Err` for something thrown: what the `catch` option makes of it, or an `Unexpected`. */
export const caught = (cause: unknown, options: AttemptOptions): Outcome =>
  Err(options.catch ? options.catch(cause) : new Unexpected(cause))

/** Runs a task to its outcome, through time-outs and retries. */
export class Attempt {
  /** For the time-out of a try, and for the back-off after it. */
  readonly timer = new Timer()
  /** Whether a try has failed, and the next has yet to start. */
  isBetweenTries = false
  /** A stream resets this when a connection has stayed open. */
  failuresInARow = 0
  /** Set this to let the next failure stand, whatever `retry` says. */
  isLastTry = false
  /** Called when a try has failed, and the wait for the next has begun. */
  onBackOff: ((error: unknown) => void) | undefined
  readonly #work: Work
  readonly #handlers: Handlers
  /** Each try has its own, since a time-out must not end the tries after it. */
  #controller = new AbortController()

  constructor(work: Work, handlers: Handlers) {
    this.#work = work
    this.#handlers = handlers
  }

  async start(): Promise<void> {
    const controller = this.#controller
    const { signal } = controller
    const { timeout } = this.#work.options
    if (signal.aborted) return

    this.isBetweenTries = false
    this.timer.start(timeout, () => {
      const reason = namedError('TimeoutError', `Timed out after ${timeout} ms`)
      this.#endTry(signal, () => caught(reason, this.#work.options))
      controller.abort(reason)
    })
    try {
      const reply = await this.#work.task({ signal })
      if (!isResultLike(reply)) {
        throw new TypeError(
          'The task must return Ok or Err. For a plain promise, use useLoading or loadingStore.',
        )
      }
      this.#endTry(signal, () => variant(reply._state, reply.val))
    } catch (cause) {
      // A task that throws at once must not land before `start` has returned.
      soon(() => this.#endTry(signal, () => caught(cause, this.#work.options)))
    }
  }

  /** Aborts the task. It may come before `start`. No handler is called after it, and no timer left. */
  stop(): void {
    this.timer.cancel()
    this.#controller.abort()
  }

  #endTry(signal: AbortSignal, getOutcome: () => Outcome): void {
    if (signal.aborted) return
    this.timer.cancel()
    let outcome: Outcome
    let wait: number | undefined
    // This calls users' code, which may throw, or stop this very attempt.
    try {
      outcome = getOutcome()
      if (outcome.isErr() && !this.isLastTry) {
        wait = waitAfter(++this.failuresInARow, outcome.val, this.#work.options.retry)
      }
    } catch (error) {
      if (!signal.aborted) this.#handlers.crash(error)
      return
    }
    if (signal.aborted) return
    if (wait === undefined) return this.#handlers.land(outcome)
    this.#controller = new AbortController()
    this.isBetweenTries = true
    this.timer.start(wait, () => this.#handlers.retry())
    this.onBackOff?.(outcome.val)
  }
}
