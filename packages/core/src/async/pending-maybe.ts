import type { Expecting } from '../values/expecting.js'
import { hasTag, isThenable, MAYBE, wrong } from '../values/kind.js'
import type { Literal } from '../values/literal.js'
import type { Maybe } from '../values/maybe/maybe.js'
import type { ErrorOf, MaybeLike, ResultLike, ValueOf } from '../values/payload.js'
import type { Unexpected } from '../values/unexpected.js'
import type { Awaitable } from './awaitable.js'
import { chain } from './chain.js'
import type { PendingResult } from './pending-result.js'

/**
 * Starts a chain of steps, sync or async, on a Maybe, a promise of one, or a function that gives
 * either. The chain never rejects: a throw in any step is `None`.
 *
 * @example
 * await pendingMaybe(findUser()).map((user) => user.name).unwrapOr('nobody')
 */
export function pendingMaybe<M extends Later, Call = unknown>(
  source: M | (() => M),
): Expecting<Call, Promise<M>, PendingMaybe<Value<M>>> {
  // Inside the chain this mistake would be one more `None`, and nobody would learn of it.
  if (typeof source !== 'function' && !isThenable(source) && !hasTag(MAYBE, source)) {
    throw wrong('pendingMaybe: the argument', 'a Maybe, a promise or a function', source)
  }
  return chain(MAYBE, 'pendingMaybe', source)
}

type Later = Awaitable<MaybeLike>
type Value<M> = ValueOf<Awaited<M>>

/**
 * A Maybe on its way. `await` gives the `Maybe<T>`, and every callback may be async.
 *
 * @example
 * const name: PendingMaybe<string> = pendingMaybe(findUser()).map((user) => user.name)
 */
export interface PendingMaybe<T> extends Promise<Maybe<T>> {
  /** Changes the value. */
  map<U>(f: (val: T) => U): PendingMaybe<Awaited<U>>
  /** Replaces the whole Maybe, whichever it is. */
  mapAll<M extends Later, Call = unknown>(
    f: (maybe: Maybe<T>) => M,
  ): Expecting<Call, Promise<M>, PendingMaybe<Value<M>>>
  /** Continues with a step that may give nothing. */
  flatMap<M extends Later, Call = unknown>(
    f: (val: T) => M,
  ): Expecting<Call, Promise<M>, PendingMaybe<Value<M>>>
  /** The same, with the type of the value written out. */
  flatMap<U>(f: (val: T) => Awaitable<MaybeLike<U>>): PendingMaybe<U>
  /** Another name for `flatMap`. */
  andThen<M extends Later, Call = unknown>(
    f: (val: T) => M,
  ): Expecting<Call, Promise<M>, PendingMaybe<Value<M>>>
  /** The same, with the type of the value written out. */
  andThen<U>(f: (val: T) => Awaitable<MaybeLike<U>>): PendingMaybe<U>

  /** `other` if this is `Some`, else `None`. */
  and<M extends Later, Call = unknown>(
    other: M,
  ): Expecting<Call, Promise<M>, PendingMaybe<Value<M>>>
  /** This if it is `Some`, else `other`. */
  or<M extends Later, Call = unknown>(
    other: M,
  ): Expecting<Call, Promise<M>, PendingMaybe<T | Value<M>>>
  /** This if it is `Some`, else what `f` gives. */
  orElse<M extends Later, Call = unknown>(
    f: () => M,
  ): Expecting<Call, Promise<M>, PendingMaybe<T | Value<M>>>
  /** The one that is `Some`; `None` if both are, or neither. */
  xor<M extends Later, Call = unknown>(
    other: M,
  ): Expecting<Call, Promise<M>, PendingMaybe<T | Value<M>>>
  /** Both values as a pair, if both are there. */
  zip<M extends Later>(other: M): PendingMaybe<[T, Value<M>]>
  /** What `f` makes of both values, if both are there. */
  zipWith<M extends Later, U>(other: M, f: (a: T, b: Value<M>) => U): PendingMaybe<Awaited<U>>

  /** Drops a value that fails `test`. */
  filter(test: (val: T) => Awaitable<boolean>): PendingMaybe<T>
  /** `filter` with a type guard, which narrows the value. */
  filterType<U extends T>(test: (val: T) => val is U): PendingMaybe<U>
  /** Removes one level, where the value is a Maybe or a promise of one. */
  flatten<M extends Later>(this: PendingMaybe<M>): PendingMaybe<Value<M>>
  /** Turns a Maybe of a Result into a Result of a Maybe. */
  transpose<R extends ResultLike>(
    this: PendingMaybe<R>,
  ): PendingResult<Exclude<ErrorOf<R>, Unexpected>, Maybe<ValueOf<R>>>

  /** Calls `f` with the value and waits for it. A throw there leaves the outcome as it was. */
  inspect(f: (val: T) => unknown): PendingMaybe<T>
  /** Calls `f` with the whole Maybe, and neither waits for it nor minds a throw. */
  tap(f: (maybe: Maybe<T>) => unknown): PendingMaybe<T>

  /** `Ok` of the value, or `Err` of what `otherwise` gives. */
  toResult<E extends Literal>(otherwise: () => Awaitable<E>): PendingResult<E, T>
  /** Another name for `toResult`. */
  okOrElse<E extends Literal>(otherwise: () => Awaitable<E>): PendingResult<E, T>
  /** `Ok` of the value, or `Err(error)`. */
  okOr<E extends Literal>(error: E): PendingResult<E, T>

  /** Ends the chain with one branch. A throw in the branch rejects the promise. */
  match<A, B>(branches: { Some: (val: T) => A; None: () => B }): Promise<Awaited<A | B>>
  /** Ends the chain with the value. On `None`, rejects with `Error('Maybe is None')`. */
  unwrap(): Promise<T>
  /** Ends the chain with the value. On `None`, rejects with an `Error` that has this message. */
  expect(message: string): Promise<T>
  /** Ends the chain with the value, or `fallback`. */
  unwrapOr<U = T>(fallback: U): Promise<T | Awaited<U>>
  /** Ends the chain with the value, or what `fallback` gives. */
  unwrapOrElse<U>(fallback: () => U): Promise<T | Awaited<U>>
  /** Ends the chain with the value, or `null`. */
  toNullable(): Promise<T | null>
  /** Yields the value, or nothing for `None`. */
  iter(): AsyncIterableIterator<Awaited<T>>
}
