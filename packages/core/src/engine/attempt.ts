import { isResultLike } from '../values/recognize.js'
import { Err, type Result } from '../values/result/result.js'
import { Unexpected } from '../values/unexpected.js'
import { variant } from '../values/variant.js'
import { after, checkAmounts, soon, type Stop } from './timers.js'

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

/**
 * How to try again after a failure: a number of further tries, or the details.
 *
 * @example
 * const retry: Retry<'busy' | 'gone'> = { times: 3, when: (error) => error === 'busy' }
 */
export type Retry<E> = number | RetryDetails<E>

interface RetryDetails<E> {
  /** How many further tries. */
  times: number
  /** The wait in ms after try number `attempt` (from 1) failed. By default it doubles, with jitter. */
  delay?: ((attempt: number) => number) | undefined
  /** Whether this error is worth another try. By default each is. */
  when?: ((error: E) => boolean) | FirstPass<E> | undefined
}

/**
 * The compiler checks the options once before it has inferred `E` from the task. For that pass `when`
 * is typed as a method, which may take a narrower parameter.
 */
type FirstPass<E> = unknown extends E ? { when(error: E): boolean }['when'] : never

export type Task = (context: TaskContext) => unknown

export interface AttemptOptions {
  catch?: ((cause: unknown) => unknown) | undefined
  retry?: Retry<never> | undefined
  timeout?: number | undefined
}

export type Outcome = Result<unknown, unknown>

export const detailsOf = (retry: Retry<never> = 0): RetryDetails<never> =>
  typeof retry === 'object' ? retry : { times: retry }

/** From 250-500 ms up to 15-30 s. Jitter keeps clients that failed together from returning together. */
const backOff = (attempt: number) => Math.min(125 * 2 ** attempt, 15_000) * (1 + Math.random())

/**
 * Prepares to run a task to its outcome, through time-outs and retries. `job` is read afresh at each
 * step, so the latest task and options apply.
 *
 * Some time after `start` it calls `land`, or `crash` if `catch`, `when` or `delay` throws. After
 * `stop`, which may come first, it calls nothing more and leaves no timer.
 */
export function attempt(
  job: { task: Task; options: AttemptOptions },
  land: (outcome: Outcome) => void,
  crash: (error: unknown) => void,
): [start: () => void, stop: Stop] {
  let tries = 0
  // Each try has its own, since a time-out must not end the tries after it.
  let controller = new AbortController()
  let cancelTimer: Stop | undefined

  const start = async () => {
    const own = controller
    const { signal } = own
    const { timeout } = job.options

    /** Ends this try with an outcome, or else with what was thrown. */
    const end = (outcome?: Outcome, cause?: unknown) => {
      if (signal.aborted) return
      cancelTimer!()
      try {
        const { times, when, delay = backOff } = detailsOf(job.options.retry)
        outcome ??= Err(job.options.catch ? job.options.catch(cause) : new Unexpected(cause))
        if (outcome.isErr() && ++tries <= times && (!when || when(outcome.val as never))) {
          const ms = delay(tries)
          checkAmounts({ delay: ms })
          if (signal.aborted) return
          controller = new AbortController()
          cancelTimer = after(ms, start)
          return
        }
      } catch (error) {
        return signal.aborted || crash(error)
      }
      return signal.aborted || land(outcome)
    }

    if (signal.aborted) return
    cancelTimer = after(timeout, () => {
      // Not a DOMException, which React Native lacks.
      const reason = new Error(`Timed out after ${timeout} ms`)
      reason.name = 'TimeoutError'
      end(undefined, reason)
      own.abort(reason)
    })
    try {
      const reply = await job.task({ signal })
      if (!isResultLike(reply)) {
        throw new TypeError(
          'The task must return Ok or Err. For a plain promise, use useLoading or loadingStore.',
        )
      }
      end(variant(reply._state, reply.val))
    } catch (cause) {
      // A task that throws at once must not land before `start` has returned.
      soon(() => end(undefined, cause))
    }
  }

  return [start, () => void (cancelTimer?.(), controller.abort())]
}
