import { curry, type Piped } from '../curry.js'
import type { Expecting } from '../expecting.js'
import { scan } from '../group.js'
import { RESULT } from '../kind.js'
import type { Literal } from '../literal.js'
import type { ErrorOf, ResultLike, ValueOf } from '../payload.js'
import type { Result } from './result.js'
import { variant } from '../variant.js'

/**
 * `map` as a function of the result. It takes one result per parameter of `f`, and gives the first
 * error among them.
 *
 * @example
 * loadUser().then(Result.map((user) => user.name))
 * Result.map((a: number, b: number) => a + b)(Ok(1), Ok(2)) // Ok(3)
 */
export function map<U, From = ResultLike, T = ValueOf<From>>(
  f: (val: T) => U,
): <S extends ResultLike<unknown, T>>(result: Piped<S, From>) => Result<ErrorOf<S>, U>
export function map<Values extends unknown[], U>(
  f: (...vals: Values) => U,
): <Results extends { [K in keyof Values]: ResultLike<unknown, Values[K]> }>(
  ...results: Results
) => Result<ErrorOf<Results[number]>, U>
export function map(f: (...vals: unknown[]) => unknown): unknown {
  return (...args: unknown[]): unknown => {
    // As the callback of an array's `map`, this is also handed an index and the array.
    const results = typeof args[1] === 'number' && Array.isArray(args[2]) ? [args[0]] : args
    const { found, values } = scan(RESULT, 'Result.map', results, 'Err')
    return found ?? variant('Ok', f(...values))
  }
}

/**
 * `mapErr` as a function of the result.
 *
 * @example
 * loadUser().then(Result.mapErr((error) => error.message))
 */
export function mapErr<F extends Literal, From = ResultLike, E = ErrorOf<From>>(
  f: (error: E) => F,
): <S extends ResultLike<E>>(result: Piped<S, From>) => Result<F, ValueOf<S>> {
  return curry(RESULT, 'Result', 'mapErr', f)
}

/**
 * `flatMap` as a function of the result.
 *
 * @example
 * loadUser().then(Result.flatMap((user) => (user.active ? Ok(user) : Err('inactive'))))
 */
export function flatMap<
  R extends Result<unknown, unknown>,
  From = ResultLike,
  T = ValueOf<From>,
  Call = unknown,
>(
  f: (val: T) => R,
): <S extends ResultLike<unknown, T>>(
  result: Piped<S, From>,
) => Expecting<Call, R | PromiseLike<R>, Result<ErrorOf<S> | ErrorOf<R>, ValueOf<R>>> {
  return curry(RESULT, 'Result', 'flatMap', f)
}

/**
 * `orElse` as a function of the result.
 *
 * @example
 * loadUser().then(Result.orElse((error) => (error === 'gone' ? Ok(guest) : Err(error))))
 */
export function orElse<
  R extends Result<unknown, unknown>,
  From = ResultLike,
  E = ErrorOf<From>,
  Call = unknown,
>(
  f: (error: E) => R,
): <S extends ResultLike<E>>(
  result: Piped<S, From>,
) => Expecting<Call, R | PromiseLike<R>, Result<ErrorOf<R>, ValueOf<S> | ValueOf<R>>> {
  return curry(RESULT, 'Result', 'orElse', f)
}

/**
 * `inspect` as a function of the result.
 *
 * @example
 * loadUser().then(Result.inspect((user) => console.log(user)))
 */
export function inspect<From = ResultLike, T = ValueOf<From>>(
  f: (val: T) => unknown,
): <S extends ResultLike<unknown, T>>(result: Piped<S, From>) => Result<ErrorOf<S>, ValueOf<S>> {
  return curry(RESULT, 'Result', 'inspect', f)
}

/**
 * `inspectErr` as a function of the result.
 *
 * @example
 * loadUser().then(Result.inspectErr((error) => console.warn(error)))
 */
export function inspectErr<From = ResultLike, E = ErrorOf<From>>(
  f: (error: E) => unknown,
): <S extends ResultLike<E>>(result: Piped<S, From>) => Result<ErrorOf<S>, ValueOf<S>> {
  return curry(RESULT, 'Result', 'inspectErr', f)
}

/**
 * `unwrapOr` as a function of the result.
 *
 * @example
 * loadUser().then(Result.unwrapOr(null))
 */
export function unwrapOr<U>(fallback: U): <S extends ResultLike>(result: S) => ValueOf<S> | U {
  return curry(RESULT, 'Result', 'unwrapOr', fallback)
}

/**
 * The `match` method as a function of the result.
 *
 * @example
 * loadUser().then(Result.match({ Ok: (user) => user.name, Err: () => 'nobody' }))
 */
export function match<A, B, From = ResultLike, E = ErrorOf<From>, T = ValueOf<From>>(branches: {
  Ok: (val: T) => A
  Err: (error: E) => B
}): <S extends ResultLike<E, T>>(result: Piped<S, From>) => A | B {
  return curry(RESULT, 'Result', 'match', branches)
}
