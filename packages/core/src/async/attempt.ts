import { isResultLike } from '../values/recognize.js'
import { Err, type Result } from '../values/result.js'
import { Unexpected } from '../values/unexpected.js'
import { variant } from '../values/variant.js'
import { after, checkAmounts } from './timers.js'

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
  when?: ((error: E) => boolean) | undefined
}

export type Task = (context: TaskContext) => unknown

export interface AttemptOptions {
  catch?: ((cause: unknown) => unknown) | undefined
  retry?: Retry<never> | undefined
  timeout?: number | undefined
}

export type Outcome = Result<unknown, unknown>

const detailsOf = (retry: Retry<never> = 0): RetryDetails<never> =>
  typeof retry === 'object' ? retry : { times: retry }

/** Throws a `RangeError` for a negative or `NaN` timeout or number of tries. */
export const checkAttempt = ({ retry, timeout }: AttemptOptions) =>
  checkAmounts({ timeout, retry: detailsOf(retry).times })

/** From 250-500 ms up to 15-30 s. Jitter keeps clients that failed together from returning together. */
const backOff = (attempt: number) => Math.min(125 * 2 ** attempt, 15_000) * (1 + Math.random())

/**
 * Runs a task to its outcome, through time-outs and retries. `job` is read afresh at each step, so
 * the latest task and options apply.
 *
 * It rejects only if `catch`, `when` or `delay` throws. Once `signal` is aborted it starts nothing
 * more, leaves no timer, and calls none of those; what it then gives, if anything, is to be dropped.
 */
export async function attempt(
  job: { task: Task; options: AttemptOptions },
  signal: AbortSignal,
): Promise<Outcome | undefined> {
  for (let tries = 1; !signal.aborted; tries++) {
    let outcome: Outcome
    try {
      const reply = await tryOnce(job.task, job.options.timeout, signal)
      if (!isResultLike(reply)) {
        throw new TypeError(
          'The task must return Ok or Err. For a plain promise, use useLoading or loadingStore.',
        )
      }
      outcome = variant(reply._state, reply.val)
    } catch (cause) {
      if (signal.aborted) return
      outcome = Err(job.options.catch ? job.options.catch(cause) : new Unexpected(cause))
    }
    if (outcome.isOk() || signal.aborted) return outcome
    const { times, when, delay = backOff } = detailsOf(job.options.retry)
    if (!(tries <= times) || (when && !when(outcome.val as never))) return outcome
    const ms = delay(tries)
    checkAmounts({ delay: ms })
    await new Promise<void>((resolve) => afterOrAbort(signal, ms, resolve))
  }
}

function tryOnce(task: Task, timeout: number | undefined, signal: AbortSignal): unknown {
  if (timeout === undefined) return task({ signal })
  // This try gets a signal of its own, since a time-out must not end the tries after it.
  const own = new AbortController()
  return new Promise((resolve, reject) => {
    const end = afterOrAbort(signal, timeout, () => {
      const reason =
        signal.reason ?? new DOMException(`Timed out after ${timeout} ms`, 'TimeoutError')
      reject(reason)
      own.abort(reason)
    })
    new Promise((run) => run(task({ signal: own.signal }))).then(resolve, reject).then(end)
  })
}

/** Calls `callback` after `ms`, or sooner if `signal` aborts. Returns what cancels both. */
function afterOrAbort(signal: AbortSignal, ms: number, callback: () => void) {
  const fire = () => {
    end()
    callback()
  }
  const cancel = after(ms, fire)
  const end = () => {
    cancel()
    signal.removeEventListener('abort', fire)
  }
  signal.addEventListener('abort', fire)
  return end
}
