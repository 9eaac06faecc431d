import type { Unnamed } from '../unnamed.js'

// Which payloads are copied flat, said twice: for the compiler, and at run time. They must agree.

/** Objects that are more than their fields, so that a flat copy would lose something. */
type Whole =
  | Iterable<unknown>
  | PromiseLike<unknown>
  | RegExp
  | ((...args: never) => unknown)
  | { toJSON(): unknown }
  | { readonly [Symbol.toStringTag]: string }
  // Files, responses and elements have that tag too, but their declarations leave it out.
  | { arrayBuffer(): unknown }
  | { addEventListener(...args: never): unknown }

export function isFlat(payload: unknown): payload is object {
  if (Object.prototype.toString.call(payload) !== '[object Object]') return false
  const fields = payload as Record<PropertyKey, unknown>
  return [Symbol.iterator, 'then', 'toJSON'].every((key) => typeof fields[key] !== 'function')
}

// `{ name, message }` is assignable to Error, so errors are told by their `stack` and `cause` keys.
type IsError<P> = string extends keyof P ? false : keyof Error extends keyof P ? true : false

type IsFlat<P> = P extends Whole
  ? false
  : P extends string | number | bigint | boolean | symbol | null | void
    ? false
    : IsError<P> extends true
      ? false
      : true

type Flat<T> = { [K in keyof T]: T[K] } & {}

type WithoutTag<P> = { [K in keyof P as K extends '_state' ? never : K]: P[K] }

type Copied<Tag, P> = P extends unknown
  ? IsFlat<P> extends true
    ? Flat<WithoutTag<P> & { _state: Tag }>
    : never
  : never

type Kept<P> = P extends unknown ? (IsFlat<P> extends true ? never : P) : never

/** The variant that a payload makes. One such as `User | null` makes either shape. */
export type VariantOf<Tag, P> = Unnamed<
  unknown extends P
    ? { _state: Tag; val: P }
    : [P] extends [void]
      ? { _state: Tag }
      : Copied<Tag, P> | ([Kept<P>] extends [never] ? never : { _state: Tag; val: Kept<P> })
>
