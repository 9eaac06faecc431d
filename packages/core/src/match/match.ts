import { branchFor, tagOf } from './branch.js'
import type { Answer, Cases, NoStrays, Returned, Values } from './tables.js'
import type { Discriminant, Keys } from './types.js'

/** The key of a field that exists only for the compiler. */
declare const tags: unique symbol

// Where `V` is a type parameter its tags are not known, and no table can be checked against them.
// But inference looks through to the constraint, and unites the keys that it finds there. So a
// matcher carries an object per tag, and each method infers its `Tags` from `this`. A type
// argument, as in `with<number>`, turns inference off: that is how `Tags` comes to be `never`.
type ObjectPer<K> = K extends string | number ? { [_ in K]: true } : never
type Carrying<Tags extends string | number> = { readonly [tags]?: { [_ in Tags]?: true } }

/**
 * What `match` returns. Each method takes one branch per tag, or some of them and `_otherwise`.
 *
 * @example
 * const matcher: Matcher<'on' | 'off'> = match<'on' | 'off'>('on')
 */
export interface Matcher<V, By = '_state'> {
  readonly [tags]?: ObjectPer<Keys<V, By>>
  /** Picks a value. `R` is the type argument, or else the type that the caller expects. */
  with<
    R = never,
    Tags extends string | number = never,
    Table extends Values<Tags, R | Answer> = Values<Tags, R | Answer> &
      ([Tags] extends [never] ? Values<Keys<V, By>, R> : unknown),
  >(
    this: Carrying<Tags>,
    table: Table & NoInfer<NoStrays<Table, Tags>>,
  ): [Tags] extends [never] ? R : Table[keyof Table]
  /** Calls one function, with the narrowed variant. */
  case<
    R = never,
    Tags extends string | number = never,
    Table extends Cases<V, By, Tags, R | Answer> = Cases<V, By, Tags, R | Answer> &
      ([Tags] extends [never] ? Cases<V, By, Keys<V, By>, R> : unknown),
  >(
    this: Carrying<Tags>,
    table: Table & NoInfer<NoStrays<Table, Tags>>,
  ): [Tags] extends [never] ? R : Returned<Table[keyof Table]>
  /** Pins the type that every branch must give. */
  returnType<R>(): PinnedMatcher<V, By, R>
}

/**
 * What `returnType` returns: a matcher whose every branch must give an `R`.
 *
 * @example
 * const matcher: PinnedMatcher<boolean, '_state', string> = match(Math.random() < 0.5).returnType()
 */
export interface PinnedMatcher<V, By, R> {
  readonly [tags]?: ObjectPer<Keys<V, By>>
  /** Picks a value. */
  with<Tags extends string | number>(this: Carrying<Tags>, table: NoInfer<Values<Tags, R>>): R
  /** Calls one function, with the narrowed variant. */
  case<Tags extends string | number>(this: Carrying<Tags>, table: NoInfer<Cases<V, By, Tags, R>>): R
}

/**
 * Picks the branch for a `_state` union, a string, a number, an enum or a boolean. A missing or
 * misspelt branch is a compile error. `by` names another discriminant.
 *
 * @example
 * match(Ok(2)).case({ Ok: ({ val }) => val * 2, Err: () => 0 }) // 4
 * match(new Date().getHours()).with({ '6..17': 'day', _otherwise: 'night' })
 */
export function match<V>(value: V): Matcher<V>
export function match<V, By extends Discriminant<V>>(value: V, by: By): Matcher<V, By>
export function match(value: unknown, by?: PropertyKey): unknown {
  return new Match(value, tagOf(value, by))
}

class Match {
  declare value: unknown
  declare tag: unknown

  constructor(value: unknown, tag: unknown) {
    this.value = value
    this.tag = tag
  }
  with<R>(table: Record<string, R>) {
    return table[branchFor(this.tag, table)]!
  }
  case(table: Record<string, (value: unknown) => unknown>) {
    return this.with(table)(this.value)
  }
  returnType() {
    return this
  }
}
