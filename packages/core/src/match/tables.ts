import type { LooseKeys, Needed, Subject } from './types.js'

type Key = string | number

// The complete table comes last in each union, so that a compile error names the missing tag.

/** The table of `with`. */
export type Values<Tags extends Key, R> =
  ({ [K in LooseKeys<Tags>]?: R } & { _otherwise: R }) | { [K in Needed<Tags>]: R }

/** The table of `case`. */
export type Cases<V, By, Tags extends Key, R> =
  | ({ [K in LooseKeys<Tags>]?: Case<Subject<V, By, K>, R> } & { _otherwise: Case<V, R> })
  | { [K in Needed<Tags>]: Case<Subject<V, By, K>, R> }

/** One type for both forms of the table. Two would be merged, and the expected type lost in that. */
type Case<Value, R> = (value: Value) => R

export type Returned<F> = F extends (value: never) => infer R ? R : never

/**
 * Anything at all. Like `Literal` it keeps literal types, but not those of an array's items: nothing
 * can be looked for in `'x'[] | 'y'[]`, or added to it.
 */
export type Answer = '' | 0 | boolean | null | undefined | void | {} | AnswerFields

interface AnswerFields {
  [key: string]: Answer
  [index: number]: AnswerFields
}

type Known<Tags extends Key> = LooseKeys<Tags> | `${LooseKeys<Tags>}` | '_otherwise'

/** No branch has this type. It is there to be read in the compile error. */
interface NoSuchTag<Name, Tags> {
  branch: Name
  shouldBeOneOf: Tags
}

/** A generic table escapes the excess-property check, so this refuses the keys that are no tag. */
export type NoStrays<Table, Tags extends Key> = keyof Table extends Tags | '_otherwise'
  ? unknown
  : Strays<Exclude<keyof Table, Known<Tags>>, Tags>

/** With a type argument there are no `Tags`, and the excess-property check does apply. */
type Strays<Names extends PropertyKey, Tags> = [Tags] extends [never]
  ? unknown
  : [Names] extends [never]
    ? unknown
    : { [K in Names]: NoSuchTag<K, Tags> }
