import type { Expecting } from '../values/expecting.js'
import { RESULT } from '../values/kind.js'
import type { Literal } from '../values/literal.js'
import type { ErrorOf, MaybeLike, ResultLike, ValueOf } from '../values/payload.js'
import type { Result } from '../values/result/result.js'
import type { Unexpected } from '../values/unexpected.js'
import type { Awaitable } from './awaitable.js'
import { chain } from './chain.js'
import type { PendingMaybe } from './pending-maybe.js'

/**
 * Starts a chain of steps, sync or async, on a result, a promise of one, or a function that gives
 * either. The chain never rejects: a throw in any step is `Err(Unexpected)`.
 *
 * @example
 * await pendingResult(loadUser()).flatMap((user) => loadPosts(user.id)).map((posts) => posts.length)
 */
export function pendingResult<R extends Later, Call = unknown>(
  source: R | (() => R),
): Expecting<Call, Promise<R>, PendingResult<Expected<R>, Value<R>>> {
  return chain(RESULT, 'pendingResult', source)
}

type Later = Awaitable<ResultLike>
type Value<R> = ValueOf<Awaited<R>>
type Expected<R> = Exclude<ErrorOf<Awaited<R>>, Unexpected>

/**
 * A Result on its way. `await` gives a `Result<E | Unexpected, T>`, and every callback may be async.
 *
 * @example
 * const name: PendingResult<'gone', string> = pendingResult(loadUser()).map((user) => user.name)
 */
export interface PendingResult<E, T> extends Promise<Result<E | Unexpected, T>> {
  /** Changes the value. */
  map<U>(f: (val: T) => U): PendingResult<E, Awaited<U>>
  /** Changes an expected error. An `Unexpected` passes by. */
  mapErr<F extends Literal>(f: (error: E) => Awaitable<F>): PendingResult<F, T>
  /** Replaces the whole outcome, whichever it is. */
  mapAll<R extends Later, Call = unknown>(
    f: (result: Result<E | Unexpected, T>) => R,
  ): Expecting<Call, Promise<R>, PendingResult<Expected<R>, Value<R>>>

  /** Continues with a step that can fail. The error types add up. */
  flatMap<R extends Later, Call = unknown>(
    f: (val: T) => R,
  ): Expecting<Call, Promise<R>, PendingResult<E | Expected<R>, Value<R>>>
  /** The same, with the types of the step written out. */
  flatMap<F, U>(
    f: (val: T) => Awaitable<ResultLike<F, U>>,
  ): PendingResult<E | Exclude<F, Unexpected>, U>
  /** Another name for `flatMap`. */
  andThen<R extends Later, Call = unknown>(
    f: (val: T) => R,
  ): Expecting<Call, Promise<R>, PendingResult<E | Expected<R>, Value<R>>>
  /** The same, with the types of the step written out. */
  andThen<F, U>(
    f: (val: T) => Awaitable<ResultLike<F, U>>,
  ): PendingResult<E | Exclude<F, Unexpected>, U>
  /** Recovers from any error, an `Unexpected` too, with a step that can fail. */
  flatMapErr<R extends Later, Call = unknown>(
    f: (error: E | Unexpected) => R,
  ): Expecting<Call, Promise<R>, PendingResult<Expected<R>, T | Value<R>>>
  /** Another name for `flatMapErr`. */
  orElse<R extends Later, Call = unknown>(
    f: (error: E | Unexpected) => R,
  ): Expecting<Call, Promise<R>, PendingResult<Expected<R>, T | Value<R>>>
  /** `other` if this is `Ok`, else this error. */
  and<R extends Later, Call = unknown>(
    other: R,
  ): Expecting<Call, Promise<R>, PendingResult<E | Expected<R>, Value<R>>>
  /** This if it is `Ok`, else `other`. */
  or<R extends Later, Call = unknown>(
    other: R,
  ): Expecting<Call, Promise<R>, PendingResult<Expected<R>, T | Value<R>>>

  /** Turns a value that fails `test` into the error that `otherwise` makes of it. */
  filter<F extends Literal>(
    test: (val: T) => Awaitable<boolean>,
    otherwise: (val: T) => Awaitable<F>,
  ): PendingResult<E | F, T>
  /** `filter` with a type guard, which narrows the value. */
  filterType<U extends T, F extends Literal>(
    test: (val: T) => val is U,
    otherwise: (val: T) => Awaitable<F>,
  ): PendingResult<E | F, U>
  /** Removes one level, where the value is a Result or a promise of one. */
  flatten<R extends Later>(this: PendingResult<E, R>): PendingResult<E | Expected<R>, Value<R>>
  /** Turns a Result of a Maybe into a Maybe of a Result. */
  transpose<M extends MaybeLike>(
    this: PendingResult<E, M>,
  ): PendingMaybe<Result<E | Unexpected, ValueOf<M>>>

  /** Calls `f` with the value and waits for it. A throw there leaves the outcome as it was. */
  inspect(f: (val: T) => unknown): PendingResult<E, T>
  /** Calls `f` with the error and waits for it. A throw there leaves the outcome as it was. */
  inspectErr(f: (error: E | Unexpected) => unknown): PendingResult<E, T>
  /** Calls `f` with the whole outcome, and neither waits for it nor minds a throw. */
  tap(f: (result: Result<E | Unexpected, T>) => unknown): PendingResult<E, T>

  /** The value as a Maybe. */
  toMaybe(): PendingMaybe<T>
  /** Another name for `toMaybe`. */
  ok(): PendingMaybe<T>
  /** The expected error as a Maybe. An `Unexpected` gives `None`. */
  err(): PendingMaybe<E>

  /** Ends the chain with one branch. A throw in the branch rejects the promise. */
  match<A, B>(branches: {
    Ok: (val: T) => A
    Err: (error: E | Unexpected) => B
  }): Promise<Awaited<A | B>>
  /** Ends the chain with the value. On `Err`, rejects with the error itself. */
  unwrap(): Promise<T>
  /** Ends the chain with the value. On `Err`, rejects with an `Error` that has this message. */
  expect(message: string): Promise<T>
  /** Ends the chain with the value, or `fallback`. */
  unwrapOr<U = T>(fallback: U): Promise<T | Awaited<U>>
  /** Ends the chain with the value, or what `fallback` makes of the error. */
  unwrapOrElse<U>(fallback: (error: E | Unexpected) => U): Promise<T | Awaited<U>>
  /** Ends the chain with `[true, value]` or `[false, error]`. */
  check(): Promise<[ok: true, val: T] | [ok: false, error: E | Unexpected]>
  /** Ends the chain with `[true, undefined, value]` or `[false, error, undefined]`. */
  try(): Promise<
    [ok: true, error: undefined, val: T] | [ok: false, error: E | Unexpected, val: undefined]
  >
  /** Yields the value, or nothing for an `Err`. */
  iter(): AsyncIterableIterator<Awaited<T>>
}
