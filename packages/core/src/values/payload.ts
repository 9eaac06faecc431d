/** The payload of the members of `S` that carry one of the tags. */
type PayloadOf<S, Tag> = S extends { readonly _state: Tag; readonly val: infer V } ? V : never

/**
 * The value type of a Result, Maybe or Loading.
 *
 * @example
 * type User = ValueOf<Awaited<ReturnType<typeof loadUser>>>
 */
export type ValueOf<S> = PayloadOf<S, 'Ok' | 'Some' | 'Done'>

/**
 * The error type of a Result or Loading.
 *
 * @example
 * type Problem = ErrorOf<Awaited<ReturnType<typeof loadUser>>>
 */
export type ErrorOf<S> = PayloadOf<S, 'Err' | 'Failed'>

/**
 * A value without its methods: what `toJSON` gives, and what is left after a serializer.
 *
 * @example
 * async function save(): Promise<Plain<Result<'taken', number>>> {
 *   return Ok(1).toJSON()
 * }
 */
export type Plain<S> = S extends { readonly _state: infer Tag; readonly val: infer V }
  ? { readonly _state: Tag; readonly val: V }
  : never

/**
 * A Result from anywhere: with methods or plain, from this copy of the library or another.
 *
 * @example
 * const succeeded = (result: ResultLike) => result._state === 'Ok'
 */
type OkOrErr<E = unknown, T = unknown> =
  | { readonly _state: 'Ok'; readonly val: T }
  | { readonly _state: 'Err'; readonly val: E }
  // This admits nothing more. It is the member nearest to a promise of a bare value, so the compiler
  // explains that mistake with this sentence, and not with the signatures of two `then` methods.
  | (Promise<'Return Ok(value) or Err(error), not a bare value'> & {
      readonly _state: 'Ok'
      readonly val: T
    })

// A compile error shows the name that a type was declared with.
export type { OkOrErr as ResultLike }

/**
 * A Maybe from anywhere: with methods or plain, from this copy of the library or another.
 *
 * @example
 * const present = (maybe: MaybeLike) => maybe._state === 'Some'
 */
export type MaybeLike<T = unknown> =
  { readonly _state: 'Some'; readonly val: T } | { readonly _state: 'None' }

/**
 * Anything at all. Unlike `unknown` it does not swallow the `S` of `S | Unchecked`, so one signature
 * serves both typed and untyped data. Overloads would lose `S` in `promise.then(Result.revive)`.
 */
export type Unchecked = {} | null | undefined
