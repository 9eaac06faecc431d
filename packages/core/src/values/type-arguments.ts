// A method such as `map` infers its types from its receiver `S`, so one signature serves every member
// of every union. But the compiler infers nothing once it is given a type argument. The signatures
// here then fall back on `this`, the member that the method was found on. That gives each member a
// signature of its own, which makes a call much slower to check, so an app has to ask for them.
import type { Expecting } from './expecting.js'
import type { Literal } from './literal.js'
import type { Idle, Loading, LoadingLike } from './loading/loading.js'
import type { Maybe } from './maybe/maybe.js'
import type { ErrorOf, ValueOf } from './payload.js'
import type { Result } from './result/result.js'

declare global {
  /**
   * Settings for Upshot's types, which an app gives by adding to this interface. With
   * `methodTypeArguments: true`, `result.map<string>(f)` and the like compile.
   */
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- apps add the members
  interface UpshotTypes {}
}

/** `Usual`, with the methods of `Explicit` in place of its own if the app has asked for that. */
export type Methods<Usual, Explicit> = UpshotTypes extends { methodTypeArguments: true }
  ? Omit<Usual, keyof Explicit> & Explicit
  : Usual

/** The receiver. `Tag` is inferred from it, or stays `unknown` if the call has type arguments. */
type Receiver<S, Tag> = S & Tagged<Tag>
type Tagged<Tag> = { readonly _state: Tag }

type Own<S, Tag, Member> = [Tag] extends [string] ? S : Member
type Value<S, Tag, Member> = ValueOf<Own<S, Tag, Member>>
type Failure<S, Tag, Member> = ErrorOf<Own<S, Tag, Member>>

/** Named, so that the equal callbacks of a union's members show once in an error. */
type Callback<A, B> = (val: A) => B

interface CommonMethods {
  /** The value, or `fallback`. */
  unwrapOr<U = never, S = unknown, Tag = unknown, Given = [U] extends [never] ? ValueOf<S> : U>(
    this: Receiver<S, Tag>,
    fallback: Given,
  ): Value<S, Tag, this> | Given
}

export interface ExplicitResultMethods extends CommonMethods {
  /** Changes the value. */
  map<U, S = unknown, Tag = unknown>(
    this: Receiver<S, Tag>,
    f: Callback<Value<S, Tag, this>, U>,
  ): Result<Failure<S, Tag, this>, U>
  /** Changes the error. */
  mapErr<F extends Literal, S = unknown, Tag = unknown>(
    this: Receiver<S, Tag>,
    f: Callback<Failure<S, Tag, this>, F>,
  ): Result<F, Value<S, Tag, this>>
  /** Continues with a step that can fail. The error types add up. */
  flatMap<F, U, S = unknown, Tag = unknown, R extends Result<unknown, unknown> = Result<F, U>>(
    this: Receiver<S, Tag>,
    f: Callback<Value<S, Tag, this>, R>,
  ): Expecting<Tag, R, Result<Failure<S, Tag, this> | ErrorOf<R>, ValueOf<R>>>
  /** Another name for `flatMap`. */
  andThen: this['flatMap']
  /** `flatMap` with an async step. A throw in it rejects the promise. */
  flatMapAsync<F, U, S = unknown, Tag = unknown, R extends Result<unknown, unknown> = Result<F, U>>(
    this: Receiver<S, Tag>,
    f: Callback<Value<S, Tag, this>, R | PromiseLike<R>>,
  ): Promise<Expecting<Tag, R, Result<Failure<S, Tag, this> | ErrorOf<R>, ValueOf<R>>>>
  /** Turns a value that fails `test` into the error that `otherwise` makes of it. */
  filter<F extends Literal, S = unknown, Tag = unknown>(
    this: Receiver<S, Tag>,
    test: Callback<Value<S, Tag, this>, boolean>,
    otherwise: Callback<Value<S, Tag, this>, F>,
  ): Result<Failure<S, Tag, this> | F, Value<S, Tag, this>>
}

export interface ExplicitMaybeMethods extends CommonMethods {
  /** Changes the value. */
  map<U, S = unknown, Tag = unknown>(
    this: Receiver<S, Tag>,
    f: Callback<Value<S, Tag, this>, U>,
  ): Maybe<U>
  /** Continues with a step that may give nothing. */
  flatMap<U, S = unknown, Tag = unknown, R extends Maybe<unknown> = Maybe<U>>(
    this: Receiver<S, Tag>,
    f: Callback<Value<S, Tag, this>, R>,
  ): Expecting<Tag, R, Maybe<ValueOf<R>>>
  /** Another name for `flatMap`. */
  andThen: this['flatMap']
  /** `Ok` of the value, or `Err` of what `otherwise` returns. */
  toResult<E extends Literal, S = unknown, Tag = unknown>(
    this: Receiver<S, Tag>,
    otherwise: () => E,
  ): Result<E, Value<S, Tag, this>>
}

type AnyLoading = Idle | Loading<unknown, unknown>

export interface ExplicitLoadingMethods extends CommonMethods {
  /** Changes the value. */
  map<U, S = unknown, Tag = unknown>(
    this: Receiver<S, Tag>,
    f: Callback<Value<S, Tag, this>, U>,
  ): LoadingLike<Own<S, Tag, this>, Failure<S, Tag, this>, U>
  /** Changes the error. */
  mapErr<F extends Literal, S = unknown, Tag = unknown>(
    this: Receiver<S, Tag>,
    f: Callback<Failure<S, Tag, this>, F>,
  ): LoadingLike<Own<S, Tag, this>, F, Value<S, Tag, this>>
  /** Continues with another state once this one is `Done`. */
  flatMap<F, U, S = unknown, Tag = unknown, R extends AnyLoading = Loading<F, U>>(
    this: Receiver<S, Tag>,
    f: Callback<Value<S, Tag, this>, R>,
  ): Expecting<
    Tag,
    R,
    LoadingLike<Own<S, Tag, this> | R, Failure<S, Tag, this> | ErrorOf<R>, ValueOf<R>>
  >
}
