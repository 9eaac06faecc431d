import type { Expecting } from '../expecting.js'
import type { Literal } from '../literal.js'
import type { Maybe } from '../maybe/maybe.js'
import type { ErrorOf, Plain, ValueOf } from '../payload.js'
import type { Result } from '../result/result.js'
import type { Unnamed } from '../unnamed.js'
import type { ExplicitLoadingMethods, Methods } from '../type-arguments.js'
import { variant } from '../variant.js'
import * as helpers from './helpers.js'

// Not `export * as`, which React Native's Babel preset cannot compile.
export { helpers as Loading }

/**
 * Where a promise stands: under way, failed with an `E`, or done with a `T`.
 *
 * @example
 * const label = (user: Loading<Error, string>) => user.unwrapOr('…')
 */
export type Loading<E, T> = Pending | Failed<E> | Done<T>

export interface Idle extends Methods<LoadingMethods, ExplicitLoadingMethods> {
  readonly _state: 'Idle'
  readonly val: undefined
}

export interface Pending extends Methods<LoadingMethods, ExplicitLoadingMethods> {
  readonly _state: 'Pending'
  readonly val: undefined
}

export interface Failed<E> extends Methods<LoadingMethods, ExplicitLoadingMethods> {
  readonly _state: 'Failed'
  readonly val: E
}

export interface Done<T> extends Methods<LoadingMethods, ExplicitLoadingMethods> {
  readonly _state: 'Done'
  readonly val: T
}

/**
 * Nothing was asked for. It is in a type only where it can occur, as `Idle | Loading<E, T>`.
 *
 * @example
 * Idle().isIdle() // true
 */
export function Idle(): Idle {
  return variant('Idle')
}

/**
 * The answer has not come yet.
 *
 * @example
 * const user: Loading<Error, string> = Pending()
 */
export function Pending(): Loading<never, never> {
  return variant('Pending')
}

/**
 * The work ended in an error.
 *
 * @example
 * Failed('gone') // Loading<'gone', never>
 */
export function Failed<E extends Literal>(val: E): Loading<E, never> {
  return variant('Failed', val)
}

/**
 * The work ended with a value.
 *
 * @example
 * Done(42).map((n) => n + 1) // Done(43)
 */
export function Done<T>(val: T): Loading<never, T> {
  return variant('Done', val)
}

/** `Loading<E, T>`, with `Idle` beside it if `From` has one. */
export type LoadingLike<From, E, T> = Unnamed<
  [Extract<From, { _state: 'Idle' }>] extends [never] ? Loading<E, T> : Idle | Loading<E, T>
>

type IdleBranch<S, R> = [Extract<S, { _state: 'Idle' }>] extends [never]
  ? { Idle?: () => R }
  : { Idle: () => R }

// Each method is typed on its receiver `S`, so it stays callable on any union of these states.
interface LoadingMethods {
  /** Whether this is `Idle`. Narrows, in the `else` branch too. */
  isIdle(): this is { readonly _state: 'Idle' }
  /** Whether this is `Pending`. Narrows, in the `else` branch too. */
  isPending(): this is { readonly _state: 'Pending' }
  /** Whether this is `Failed`. Narrows, in the `else` branch too. */
  isFailed(): this is { readonly _state: 'Failed' }
  /** Whether this is `Done`. Narrows, in the `else` branch too. */
  isDone(): this is { readonly _state: 'Done' }

  /** Changes the value. */
  map<S, U>(this: S, f: (val: ValueOf<S>) => U): LoadingLike<S, ErrorOf<S>, U>
  /** Changes the error. */
  mapErr<S, F extends Literal>(this: S, f: (error: ErrorOf<S>) => F): LoadingLike<S, F, ValueOf<S>>
  /** Continues with another state once this one is `Done`. */
  flatMap<S, R extends Idle | Loading<unknown, unknown>, Call = unknown>(
    this: S,
    f: (val: ValueOf<S>) => R,
  ): Expecting<Call, R, LoadingLike<S | R, ErrorOf<S> | ErrorOf<R>, ValueOf<R>>>
  /** The value, or `fallback`. */
  unwrapOr<S, U = ValueOf<S>>(this: S, fallback: U): ValueOf<S> | U
  /** Calls one branch with the bare value or error. `Idle` needs a branch where it can occur. */
  match<S, A, B, C, D = never>(
    this: S,
    branches: {
      Pending: () => A
      Failed: (error: ErrorOf<S>) => B
      Done: (val: ValueOf<S>) => C
      Idle?: () => D
    } & IdleBranch<S, unknown>,
  ): A | B | C | D

  /** The value as a Maybe. */
  toMaybe<S>(this: S): Maybe<ValueOf<S>>
  /** `Done` as `Ok`, `Failed` as `Err`, and the others as `Ok(undefined)`. */
  toResult<S>(
    this: S,
  ): Result<ErrorOf<S>, ValueOf<S> | (S extends { _state: 'Idle' | 'Pending' } ? undefined : never)>
  /** The plain `{ _state, val }`. `Loading.revive` restores the methods. */
  toJSON<S>(this: S): Plain<S>
  /** `Pending`, `Failed(gone)` or `Done(42)`. */
  toString(): string
}
