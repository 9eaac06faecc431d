export { all, any, collect, partition } from './groups.js'
export { flatMap, inspect, inspectErr, map, mapErr, match, orElse, unwrapOr } from './curried.js'

import type { Expecting } from '../expecting.js'
import { abandon, checkFunction, isLive, isThenable, RESULT, reviveAs } from '../kind.js'
import type { Literal } from '../literal.js'
import type { ErrorOf, ResultLike, Unchecked, ValueOf } from '../payload.js'
import type { Err, Result } from './result.js'
import { outcomeOf, take } from '../take.js'
import { Unexpected } from '../unexpected.js'
import { variant } from '../variant.js'

/**
 * Calls a function that may throw. The throw becomes an `Unexpected`, or what `onThrow` makes of it.
 * For a promise, use `AsyncResult.from`.
 *
 * @example
 * Result.from(() => new URL('nope'), () => 'bad link') // Err('bad link')
 */
export function from<T, E extends Literal = Unexpected>(
  fn: () => T,
  onThrow?: (cause: unknown) => E,
): Result<NoInfer<E>, T> {
  abandon(fn)
  checkFunction('Result.from: the first argument', fn)
  let val: T
  try {
    val = fn()
  } catch (cause) {
    return variant('Err', onThrow ? onThrow(cause) : new Unexpected(cause))
  }
  if (!isThenable(val)) return variant('Ok', val)
  abandon(val)
  throw new TypeError('Result.from: the function returned a promise. Use AsyncResult.from.')
}

/**
 * `Ok` of a value, or for `null` and `undefined`, `Err` of what `otherwise` returns.
 *
 * @example
 * Result.fromNullable(new Map().get('id'), () => 'no id') // Err('no id')
 */
export function fromNullable<T, E extends Literal>(
  val: T,
  otherwise: () => E,
): Result<E, NonNullable<T>> {
  return val === null || val === undefined ? variant('Err', otherwise()) : variant('Ok', val)
}

/**
 * Whether `value` is a Result with its methods, from any copy of the library.
 *
 * @example
 * Result.is(Ok(1)) // true
 * Result.is(Ok(1).toJSON()) // false: revive it
 */
export function is(value: unknown): value is Result<unknown, unknown> {
  return isLive(RESULT, value)
}

/**
 * Whether a result, plain or not, is `Ok`.
 *
 * @example
 * [Ok(1), Err('no')].filter(Result.isOk) // [Ok(1)]
 */
export function isOk<S extends ResultLike>(result: S): result is Extract<S, { _state: 'Ok' }> {
  return result._state === 'Ok'
}

/**
 * Whether a result, plain or not, is `Err`.
 *
 * @example
 * [Ok(1), Err('no')].filter(Result.isErr) // [Err('no')]
 */
export function isErr<S extends ResultLike>(result: S): result is Extract<S, { _state: 'Err' }> {
  return result._state === 'Err'
}

/**
 * Gives a plain `{ _state, val }` its methods back. Throws a `TypeError` for anything else.
 *
 * @example
 * Result.revive(structuredClone(Ok(1))).unwrap() // 1
 */
export function revive<S extends ResultLike>(plain: S | Unchecked): Result<ErrorOf<S>, ValueOf<S>> {
  return reviveAs(RESULT, 'Result.revive', plain)
}

/**
 * Runs steps that can fail as straight-line code. `yield* take(result)` gives the value, or ends the
 * body with the error, after its `finally` blocks.
 *
 * @example
 * Result.gen(function* (take) {
 *   const width = yield* take(parse('3'))
 *   const height = yield* take(parse('4'))
 *   return Ok(width * height)
 * })
 */
export function gen<Y extends Err<unknown>, R extends ResultLike, Call = unknown>(
  body: (unwrap: typeof take) => Generator<Y, R>,
): Expecting<Call, R, Result<ErrorOf<Y | R>, ValueOf<R>>> {
  const steps: Generator<unknown> = body(take)
  if (!(Symbol.iterator in Object(steps))) {
    throw new TypeError('Result.gen: the body must be a function*. If async, use AsyncResult.gen.')
  }
  const first = steps.next()
  // A `finally` block may itself take an Err, which suspends the body once more.
  for (let step = first; !step.done;) step = steps.return(undefined)
  return outcomeOf('Result.gen', first)
}
