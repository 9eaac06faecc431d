import { curry, type Piped } from '../curry.js'
import type { Expecting } from '../expecting.js'
import { type Group, type MemberOf, scan, type ValuesOf } from '../group.js'
import { isLive, MAYBE, reviveAs } from '../kind.js'
import type { Maybe } from './maybe.js'
import type { MaybeLike, Unchecked, ValueOf } from '../payload.js'
import { variant } from '../variant.js'

/**
 * `None` for `null`, `undefined` and `NaN`; `Some` for anything else.
 *
 * @example
 * Maybe.from([1, 2].find((n) => n > 5)) // None()
 * Maybe.from(0) // Some(0)
 */
export function from<T>(val: T): Maybe<NonNullable<T>> {
  const absent = val === null || val === undefined || Number.isNaN(val)
  return absent ? variant('None') : variant('Some', val)
}

/**
 * Every value, in the shape of the tuple, record or iterable; or `None` if one is missing.
 *
 * @example
 * Maybe.all([Some(1), Some('a')]) // Some([1, 'a'])
 */
export function all<G extends Group<G, MaybeLike>>(maybes: G): Maybe<ValuesOf<G>>
export function all(maybes: unknown): unknown {
  const { found, whole } = scan(MAYBE, 'Maybe.all', maybes, 'None')
  return found ?? whole()
}

/**
 * The first `Some`, or `None`.
 *
 * @example
 * Maybe.any([None(), Some(1), Some(2)]) // Some(1)
 */
export function any<G extends Group<G, MaybeLike>>(maybes: G): Maybe<ValueOf<MemberOf<G>>>
export function any(maybes: unknown): unknown {
  return scan(MAYBE, 'Maybe.any', maybes, 'Some').found ?? variant('None')
}

/**
 * Whether `value` is a Maybe with its methods, from any copy of the library.
 *
 * @example
 * Maybe.is(None()) // true
 */
export function is(value: unknown): value is Maybe<unknown> {
  return isLive(MAYBE, value)
}

/**
 * Whether a Maybe, plain or not, is `Some`.
 *
 * @example
 * [Some(1), None()].filter(Maybe.isSome) // [Some(1)]
 */
export function isSome<S extends MaybeLike>(maybe: S): maybe is Extract<S, { _state: 'Some' }> {
  return maybe._state === 'Some'
}

/**
 * Whether a Maybe, plain or not, is `None`.
 *
 * @example
 * [Some(1), None()].some(Maybe.isNone) // true
 */
export function isNone<S extends MaybeLike>(maybe: S): maybe is Extract<S, { _state: 'None' }> {
  return maybe._state === 'None'
}

/**
 * Gives a plain `{ _state, val }` its methods back. Throws a `TypeError` for anything else.
 *
 * @example
 * Maybe.revive(structuredClone(Some(1))).unwrap() // 1
 */
export function revive<S extends MaybeLike>(plain: S | Unchecked): Maybe<ValueOf<S>> {
  return reviveAs(MAYBE, 'Maybe.revive', plain)
}

/**
 * `map` as a function of the Maybe.
 *
 * @example
 * findUser().then(Maybe.map((user) => user.name))
 */
export function map<U, From = MaybeLike, T = ValueOf<From>>(
  f: (val: T) => U,
): <S extends MaybeLike<T>>(maybe: Piped<S, From>) => Maybe<U> {
  return curry(MAYBE, 'Maybe', 'map', f)
}

/**
 * `flatMap` as a function of the Maybe.
 *
 * @example
 * findUser().then(Maybe.flatMap((user) => Maybe.from(user.email)))
 */
export function flatMap<
  R extends Maybe<unknown>,
  From = MaybeLike,
  T = ValueOf<From>,
  Call = unknown,
>(
  f: (val: T) => R,
): <S extends MaybeLike<T>>(
  maybe: Piped<S, From>,
) => Expecting<Call, R | PromiseLike<R>, Maybe<ValueOf<R>>> {
  return curry(MAYBE, 'Maybe', 'flatMap', f)
}

/**
 * `inspect` as a function of the Maybe.
 *
 * @example
 * findUser().then(Maybe.inspect((user) => console.log(user)))
 */
export function inspect<From = MaybeLike, T = ValueOf<From>>(
  f: (val: T) => unknown,
): <S extends MaybeLike<T>>(maybe: Piped<S, From>) => Maybe<ValueOf<S>> {
  return curry(MAYBE, 'Maybe', 'inspect', f)
}

/**
 * `unwrapOr` as a function of the Maybe.
 *
 * @example
 * findUser().then(Maybe.unwrapOr(null))
 */
export function unwrapOr<U>(fallback: U): <S extends MaybeLike>(maybe: S) => ValueOf<S> | U {
  return curry(MAYBE, 'Maybe', 'unwrapOr', fallback)
}

/**
 * The `match` method as a function of the Maybe.
 *
 * @example
 * findUser().then(Maybe.match({ Some: (user) => user.name, None: () => 'nobody' }))
 */
export function match<A, B, From = MaybeLike, T = ValueOf<From>>(branches: {
  Some: (val: T) => A
  None: () => B
}): <S extends MaybeLike<T>>(maybe: Piped<S, From>) => A | B {
  return curry(MAYBE, 'Maybe', 'match', branches)
}
