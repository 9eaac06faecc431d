import type { Expecting } from '../expecting.js'
import type { Literal } from '../literal.js'
import type { ErrorOf, Plain, ValueOf } from '../payload.js'
import type { Result } from '../result/result.js'
import type { ExplicitMaybeMethods, Methods } from '../type-arguments.js'
import { variant } from '../variant.js'
import * as helpers from './helpers.js'

// Not `export * as`, which React Native's Babel preset cannot compile.
export { helpers as Maybe }

/**
 * A value that may be absent.
 *
 * @example
 * const first = (words: string[]): Maybe<string> => Maybe.from(words[0])
 */
export type Maybe<T> = Some<T> | None

export interface Some<T> extends Methods<MaybeMethods, ExplicitMaybeMethods> {
  readonly _state: 'Some'
  readonly val: T
}

export interface None extends Methods<MaybeMethods, ExplicitMaybeMethods> {
  readonly _state: 'None'
  readonly val: undefined
}

/**
 * A value that is there. It may be anything, even `null`.
 *
 * @example
 * Some(42).map((n) => n + 1) // Some(43)
 */
export function Some<T>(val: T): Maybe<T> {
  return variant('Some', val)
}

/**
 * No value.
 *
 * @example
 * None().unwrapOr(0) // 0
 */
export function None<T = never>(): Maybe<T> {
  return variant('None')
}

type AnyMaybe = Maybe<unknown>

// Each method is typed on its receiver `S`, so it stays callable on any union of Maybes.
interface MaybeMethods {
  /** Whether this is `Some`. Narrows, in the `else` branch too. */
  isSome(): this is { readonly _state: 'Some' }
  /** Whether this is `None`. Narrows, in the `else` branch too. */
  isNone(): this is { readonly _state: 'None' }

  /** The value. On `None`, throws `Error('Maybe is None')`. */
  unwrap<S>(this: S): ValueOf<S>
  /** The value, or `fallback`. */
  unwrapOr<S, U = ValueOf<S>>(this: S, fallback: U): ValueOf<S> | U
  /** The value, or what `fallback` returns. */
  unwrapOrElse<S, U>(this: S, fallback: () => U): ValueOf<S> | U
  /** The value. On `None`, throws an `Error` with this message. */
  expect<S>(this: S, message: string): ValueOf<S>

  /** Changes the value. */
  map<S, U>(this: S, f: (val: ValueOf<S>) => U): Maybe<U>
  /** What `f` makes of the value, or `fallback`. */
  mapOr<S, D, U>(this: S, fallback: D, f: (val: ValueOf<S>) => U): D | U
  /** What `f` makes of the value, or what `fallback` returns. */
  mapOrElse<S, D, U>(this: S, fallback: () => D, f: (val: ValueOf<S>) => U): D | U
  /** Continues with a step that may give nothing. */
  flatMap<S, R extends AnyMaybe, Call = unknown>(
    this: S,
    f: (val: ValueOf<S>) => R,
  ): Expecting<Call, R, Maybe<ValueOf<R>>>
  /** Another name for `flatMap`. */
  andThen: MaybeMethods['flatMap']

  /** `other` if this is `Some`, else `None`. */
  and<R extends AnyMaybe, Call = unknown>(other: R): Expecting<Call, R, Maybe<ValueOf<R>>>
  /** This if it is `Some`, else `other`. */
  or<S, R extends AnyMaybe, Call = unknown>(
    this: S,
    other: R,
  ): Expecting<Call, R, Maybe<ValueOf<S> | ValueOf<R>>>
  /** This if it is `Some`, else what `f` returns. */
  orElse<S, R extends AnyMaybe, Call = unknown>(
    this: S,
    f: () => R,
  ): Expecting<Call, R, Maybe<ValueOf<S> | ValueOf<R>>>
  /** The one that is `Some`; `None` if both are, or neither. */
  xor<S, R extends AnyMaybe, Call = unknown>(
    this: S,
    other: R,
  ): Expecting<Call, R, Maybe<ValueOf<S> | ValueOf<R>>>
  /** Both values as a pair, if both are there. */
  zip<S, R extends AnyMaybe>(this: S, other: R): Maybe<[ValueOf<S>, ValueOf<R>]>
  /** What `f` makes of both values, if both are there. */
  zipWith<S, R extends AnyMaybe, U>(
    this: S,
    other: R,
    f: (a: ValueOf<S>, b: ValueOf<R>) => U,
  ): Maybe<U>

  /** Drops a value that fails `test`. */
  filter<S>(this: S, test: (val: ValueOf<S>) => boolean): Maybe<ValueOf<S>>
  /** `filter` with a type guard, which narrows the value. */
  filterType<S, U extends ValueOf<S>>(this: S, test: (val: ValueOf<S>) => val is U): Maybe<U>
  /** Removes one level from a Maybe of a Maybe. */
  flatten<S extends Maybe<AnyMaybe>>(this: S): Maybe<ValueOf<ValueOf<S>>>
  /** Turns a Maybe of a Result into a Result of a Maybe. `None()` gives `Ok(None())`. */
  transpose<S extends Maybe<Result<unknown, unknown>>>(
    this: S,
  ): Result<ErrorOf<ValueOf<S>>, Maybe<ValueOf<ValueOf<S>>>>

  /** Calls `f` with the value, and returns this. */
  inspect<S>(this: S, f: (val: ValueOf<S>) => unknown): S
  /** Calls one branch; `Some` gets the bare value. */
  match<S, A, B>(this: S, branches: { Some: (val: ValueOf<S>) => A; None: () => B }): A | B

  /** `Ok` of the value, or `Err` of what `otherwise` returns. */
  toResult<S, E extends Literal>(this: S, otherwise: () => E): Result<E, ValueOf<S>>
  /** `Ok` of the value, or `Err(error)`. */
  okOr<S, E extends Literal>(this: S, error: E): Result<E, ValueOf<S>>
  /** The value, or `null`. */
  toNullable<S>(this: S): ValueOf<S> | null
  /** The plain `{ _state, val }`. `Maybe.revive` restores the methods. */
  toJSON<S>(this: S): Plain<S>
  /** `Some(42)` or `None`. */
  toString(): string
}
