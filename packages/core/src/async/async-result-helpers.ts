export { all, any } from './race.js'
export { retry, timeout } from './retry.js'
export { traverse } from './traverse.js'

import type { Expecting } from '../values/expecting.js'
import { abandon, checkFunction, isThenable, wrong } from '../values/kind.js'
import type { Literal } from '../values/literal.js'
import type { ErrorOf, ResultLike, ValueOf } from '../values/payload.js'
import type { Err } from '../values/result/result.js'
import { outcomeOf, take } from '../values/take.js'
import { Unexpected } from '../values/unexpected.js'
import { variant } from '../values/variant.js'
import type { AsyncResult } from './async-result.js'
import type { Awaitable } from './awaitable.js'
import { asyncIteratorKey } from './iterable.js'

/**
 * Waits for a promise, or for what a function returns. A rejection or a throw becomes an
 * `Unexpected`, or what `onThrow` makes of it.
 *
 * @example
 * await AsyncResult.from(file.text(), () => 'unreadable') // Result<'unreadable', string>
 */
export async function from<T, E extends Literal = Unexpected>(
  work: PromiseLike<T> | (() => T),
  onThrow?: (cause: unknown) => E,
): AsyncResult<Awaited<NoInfer<E>>, Awaited<T>> {
  if (!isThenable(work) && typeof work !== 'function') {
    throw wrong('AsyncResult.from: the first argument', 'a promise or a function', work)
  }
  try {
    return variant('Ok', await (isThenable(work) ? work : work()))
  } catch (cause) {
    return variant('Err', onThrow ? await onThrow(cause) : new Unexpected(cause))
  }
}

async function* takeAsync<R extends ResultLike>(
  result: Awaitable<R>,
): AsyncGenerator<Err<ErrorOf<R>>, ValueOf<R>> {
  return yield* take<R>(await result)
}

/**
 * `Result.gen` for an `async function*`. Here `take` also waits for a promise of a result.
 *
 * @example
 * await AsyncResult.gen(async function* (take) {
 *   const user = yield* take(loadUser())
 *   const posts = yield* take(loadPosts(user.id))
 *   return Ok({ user, posts })
 * })
 */
export function gen<Y extends Err<unknown>, R extends ResultLike, Call = unknown>(
  body: (take: typeof takeAsync) => AsyncGenerator<Y, R>,
): Expecting<Call, Promise<R>, AsyncResult<ErrorOf<Y | R>, ValueOf<R>>>
export async function gen(body: (take: typeof takeAsync) => AsyncGenerator): Promise<unknown> {
  checkFunction('AsyncResult.gen: the body', body)
  const steps = body(takeAsync)
  if (!(asyncIteratorKey() in Object(steps))) {
    abandon(steps)
    throw new TypeError('AsyncResult.gen: the body must be an async function*.')
  }
  const first = await steps.next()
  // A `finally` block may itself take an Err, which suspends the body once more.
  for (let step = first; !step.done;) step = await steps.return(undefined)
  return outcomeOf('AsyncResult.gen', first)
}
