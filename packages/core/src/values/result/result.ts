import type { Expecting } from '../expecting.js'
import type { Literal } from '../literal.js'
import type { Loading } from '../loading/loading.js'
import type { Maybe } from '../maybe/maybe.js'
import type { ErrorOf, Plain, ValueOf } from '../payload.js'
import type { ExplicitResultMethods, Methods } from '../type-arguments.js'
import { variant } from '../variant.js'
import * as helpers from './helpers.js'

// Not `export * as`, which React Native's Babel preset cannot compile.
export { helpers as Result }

/**
 * A value, or the error that took its place. The error type comes first.
 *
 * @example
 * const half = (n: number): Result<'odd', number> => (n % 2 ? Err('odd') : Ok(n / 2))
 */
export type Result<E, T> = Ok<T> | Err<E>

export interface Ok<T> extends Methods<ResultMethods, ExplicitResultMethods> {
  readonly _state: 'Ok'
  readonly val: T
}

export interface Err<E> extends Methods<ResultMethods, ExplicitResultMethods> {
  readonly _state: 'Err'
  readonly val: E
}

/**
 * The value, which may be left out if it may be `undefined`. An overload would say so more simply, but
 * would lose `T` in `promise.then(Ok)`. The last branch is never taken: it infers `T` in
 * `list.map(Ok)`, which passes three arguments.
 */
type OkArguments<T> = [T] extends [unknown]
  ? undefined extends T
    ? [val?: T]
    : [val: T]
  : [val: T, ...ignored: unknown[]]

/**
 * A success.
 *
 * @example
 * Ok(42) // Result<never, number>
 * Ok() // Result<never, undefined>
 */
export function Ok<T = undefined>(...val: OkArguments<T>): Result<never, T>
export function Ok(val?: unknown): Result<never, unknown> {
  return variant('Ok', val)
}

/**
 * A failure. Literal types are kept, so errors can be matched.
 *
 * @example
 * Err('gone') // Result<'gone', never>
 */
export function Err<E extends Literal>(val: E): Result<E, never> {
  return variant('Err', val)
}

type AnyResult = Result<unknown, unknown>

// Each method is typed on its receiver `S`, so it stays callable on any union of Results.
interface ResultMethods {
  /** Whether this is `Ok`. Narrows, in the `else` branch too. */
  isOk(): this is { readonly _state: 'Ok' }
  /** Whether this is `Err`. Narrows, in the `else` branch too. */
  isErr(): this is { readonly _state: 'Err' }

  /** The value. On `Err`, throws the error itself. */
  unwrap<S>(this: S): ValueOf<S>
  /** The error. On `Ok`, throws an `Error` with the value as its `cause`. */
  unwrapErr<S>(this: S): ErrorOf<S>
  /** The value, or `fallback`. */
  unwrapOr<S, U = ValueOf<S>>(this: S, fallback: U): ValueOf<S> | U
  /** The value, or what `fallback` makes of the error. */
  unwrapOrElse<S, U>(this: S, fallback: (error: ErrorOf<S>) => U): ValueOf<S> | U
  /** The value. On `Err`, throws an `Error` with this message and the error as its `cause`. */
  expect<S>(this: S, message: string): ValueOf<S>
  /** The error. On `Ok`, throws an `Error` with this message and the value as its `cause`. */
  expectErr<S>(this: S, message: string): ErrorOf<S>

  /** Changes the value. */
  map<S, U>(this: S, f: (val: ValueOf<S>) => U): Result<ErrorOf<S>, U>
  /** Changes the error. */
  mapErr<S, F extends Literal>(this: S, f: (error: ErrorOf<S>) => F): Result<F, ValueOf<S>>
  /** What `f` makes of the value, or `fallback`. */
  mapOr<S, D, U>(this: S, fallback: D, f: (val: ValueOf<S>) => U): D | U
  /** What `f` makes of the value, or what `fallback` makes of the error. */
  mapOrElse<S, D, U>(this: S, fallback: (error: ErrorOf<S>) => D, f: (val: ValueOf<S>) => U): D | U

  /** Continues with a step that can fail. The error types add up. */
  flatMap<S, R extends AnyResult, Call = unknown>(
    this: S,
    f: (val: ValueOf<S>) => R,
  ): Expecting<Call, R, Result<ErrorOf<S> | ErrorOf<R>, ValueOf<R>>>
  /** Another name for `flatMap`. */
  andThen: ResultMethods['flatMap']
  /** Recovers from the error with a step that can fail. */
  flatMapErr<S, R extends AnyResult, Call = unknown>(
    this: S,
    f: (error: ErrorOf<S>) => R,
  ): Expecting<Call, R, Result<ErrorOf<R>, ValueOf<S> | ValueOf<R>>>
  /** Another name for `flatMapErr`. */
  orElse: ResultMethods['flatMapErr']
  /** `flatMap` with an async step. A throw in it rejects the promise. */
  flatMapAsync<S, R extends AnyResult, Call = unknown>(
    this: S,
    f: (val: ValueOf<S>) => R | PromiseLike<R>,
  ): Promise<Expecting<Call, R, Result<ErrorOf<S> | ErrorOf<R>, ValueOf<R>>>>
  /** `flatMapErr` with an async step. A throw in it rejects the promise. */
  flatMapErrAsync<S, R extends AnyResult, Call = unknown>(
    this: S,
    f: (error: ErrorOf<S>) => R | PromiseLike<R>,
  ): Promise<Expecting<Call, R, Result<ErrorOf<R>, ValueOf<S> | ValueOf<R>>>>
  /** `other` if this is `Ok`, else this error. */
  and<S, R extends AnyResult, Call = unknown>(
    this: S,
    other: R,
  ): Expecting<Call, R, Result<ErrorOf<S> | ErrorOf<R>, ValueOf<R>>>
  /** This if it is `Ok`, else `other`. */
  or<S, R extends AnyResult, Call = unknown>(
    this: S,
    other: R,
  ): Expecting<Call, R, Result<ErrorOf<R>, ValueOf<S> | ValueOf<R>>>

  /** Turns a value that fails `test` into the error that `otherwise` makes of it. */
  filter<S, F extends Literal>(
    this: S,
    test: (val: ValueOf<S>) => boolean,
    otherwise: (val: ValueOf<S>) => F,
  ): Result<ErrorOf<S> | F, ValueOf<S>>
  /** `filter` with a type guard, which narrows the value. */
  filterType<S, U extends ValueOf<S>, F extends Literal>(
    this: S,
    test: (val: ValueOf<S>) => val is U,
    otherwise: (val: ValueOf<S>) => F,
  ): Result<ErrorOf<S> | F, U>
  /** Removes one level from a Result of a Result. */
  flatten<S extends Result<unknown, AnyResult>>(
    this: S,
  ): Result<ErrorOf<S> | ErrorOf<ValueOf<S>>, ValueOf<ValueOf<S>>>
  /** Turns a Result of a Maybe into a Maybe of a Result. `Ok(None())` gives `None()`. */
  transpose<S extends Result<unknown, Maybe<unknown>>>(
    this: S,
  ): Maybe<Result<ErrorOf<S>, ValueOf<ValueOf<S>>>>

  /** Calls `f` with the value, and returns this. */
  inspect<S>(this: S, f: (val: ValueOf<S>) => unknown): S
  /** Calls `f` with the error, and returns this. */
  inspectErr<S>(this: S, f: (error: ErrorOf<S>) => unknown): S
  /** Calls one branch with the bare value or error. */
  match<S, A, B>(
    this: S,
    branches: { Ok: (val: ValueOf<S>) => A; Err: (error: ErrorOf<S>) => B },
  ): A | B

  /** The value as a Maybe. */
  toMaybe<S>(this: S): Maybe<ValueOf<S>>
  /** Another name for `toMaybe`. */
  ok: ResultMethods['toMaybe']
  /** The error as a Maybe. */
  err<S>(this: S): Maybe<ErrorOf<S>>
  /** `Ok` as `Done`, `Err` as `Failed`. */
  toLoading<S>(this: S): Loading<ErrorOf<S>, ValueOf<S>>
  /** The plain `{ _state, val }`. `Result.revive` restores the methods. */
  toJSON<S>(this: S): Plain<S>
  /** `Ok(42)` or `Err(gone)`. */
  toString(): string
}
