import type { Expecting } from '../values/expecting.js'
import { isObject } from '../values/guards.js'
import { abandon, adopt, checkFunction, isThenable, RESULT, wrong } from '../values/kind.js'
import type { Literal } from '../values/literal.js'
import type { ErrorOf, ResultLike, ValueOf } from '../values/payload.js'
import type { Unexpected } from '../values/unexpected.js'
import type { AsyncResult } from './async-result.js'
import { Attempt, type AttemptOptions, type Task, type TaskContext } from '../engine/attempt.js'
import type { Awaitable } from './awaitable.js'
import { stoppable } from './stoppable.js'
import type { Retry } from '../engine/retry.js'
import { checkAmounts } from '../engine/timers.js'

interface Stoppable {
  /** Stops the work. The promise then rejects with the signal's reason. */
  signal?: AbortSignal | undefined
}

/**
 * Calls a task again while it gives an `Err`, with the back-off and details of the hooks' `retry`
 * option. It gives the last outcome. A throw is not tried again, and rejects the promise.
 *
 * @example
 * await AsyncResult.retry(({ signal }) => fetchJson(url, { signal }), { times: 3, when: isTransient })
 */
export function retry<R extends ResultLike, Call = unknown>(
  task: (context: TaskContext) => Awaitable<R>,
  how: number | (Exclude<Retry<ErrorOf<R>>, number> & Stoppable),
): Expecting<Call, Promise<R>, AsyncResult<ErrorOf<R>, ValueOf<R>>>
export async function retry(task: Task, how: Retry<never> & Stoppable): Promise<unknown> {
  const who = 'AsyncResult.retry'
  checkFunction(`${who}: the task`, task)
  checkAmount(`${who}: times`, isObject(how) ? how.times : how)
  return run(who, task, { retry: how }, how.signal)
}

/**
 * Gives a task or a promise `ms` to answer. After that it aborts the task, and the error is what
 * `otherwise` returns, or an `Unexpected` whose cause is a `TimeoutError`.
 *
 * @example
 * await AsyncResult.timeout(({ signal }) => loadUser(signal), 5000, { otherwise: () => 'slow' })
 */
export function timeout<R extends ResultLike, F extends Literal = Unexpected, Call = unknown>(
  work: PromiseLike<R> | ((context: TaskContext) => Awaitable<R>),
  ms: number,
  options?: Stoppable & { otherwise?: (() => F) | undefined },
): Expecting<Call, Promise<R>, AsyncResult<ErrorOf<R> | NoInfer<F>, ValueOf<R>>>
export async function timeout(
  work: PromiseLike<unknown> | Task,
  ms: number,
  { otherwise, signal }: Stoppable & { otherwise?: (() => unknown) | undefined } = {},
): Promise<unknown> {
  const who = 'AsyncResult.timeout'
  if (isThenable(work)) abandon(work)
  else if (typeof work !== 'function') throw wrong(`${who}: the work`, 'a promise or a task', work)
  checkAmount(`${who}: ms`, ms)
  const task: Task = (context) => (isThenable(work) ? work : work(context))
  return run(who, task, { timeout: ms, catch: otherwise && (() => otherwise()) }, signal)
}

function checkAmount(subject: string, amount: unknown) {
  if (typeof amount !== 'number') throw wrong(subject, 'a number', amount)
  checkAmounts({ [subject]: amount })
}

/** `attempt` as a promise. The task's own throws reject it, so `catch` sees only a time-out. */
function run(who: string, given: Task, options: AttemptOptions, signal: AbortSignal | undefined) {
  return stoppable(signal, (resolve, reject) => {
    let landed = false
    const task: Task = async (context) => {
      try {
        return adopt(RESULT, `${who}: what the task gives`, await given(context))
      } catch (cause) {
        reject(cause)
      }
    }
    const land = (outcome: unknown) => {
      landed = true
      resolve(outcome)
    }
    const attempt = new Attempt(
      { task, options },
      { land, crash: reject, retry: () => attempt.start() },
    )
    // A finished task keeps its signal unaborted, since its value may be a stream.
    return [() => attempt.start(), () => landed || attempt.stop()]
  })
}
