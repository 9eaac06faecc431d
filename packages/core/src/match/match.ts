import type { Literal } from '../values/literal.js'
import { branchFor, tagOf } from './branch.js'
import type { AllKeys, Discriminant, SomeKeys, Subject } from './types.js'

// The complete table comes last in each union, so that a compile error names the missing tag.
type Values<V, By, R> =
  ({ [K in SomeKeys<V, By>]?: R } & { _otherwise: R }) | { [K in AllKeys<V, By>]: R }

type Cases<V, By, R> =
  | ({ [K in SomeKeys<V, By>]?: (value: Subject<V, By, K>) => R } & { _otherwise: (value: V) => R })
  | { [K in AllKeys<V, By>]: (value: Subject<V, By, K>) => R }

type Known<V, By> = SomeKeys<V, By> | `${SomeKeys<V, By>}` | '_otherwise'

/** A generic table escapes the excess-property check, so this refuses the keys that are no tag. */
type NoStrays<Table, V, By> =
  keyof Table extends Known<V, By> ? unknown : { [K in Exclude<keyof Table, Known<V, By>>]: never }

type Returned<F> = F extends (value: never) => infer R ? R : never

/**
 * What `match` returns. Each method takes one branch per tag, or some of them and `_otherwise`.
 *
 * @example
 * const matcher: Matcher<'on' | 'off'> = match<'on' | 'off'>('on')
 */
export interface Matcher<V, By = '_state'> {
  /** Picks a value. */
  with<Table extends Values<V, By, Literal>>(
    table: Table & NoStrays<Table, V, By>,
  ): Table[keyof Table]
  /** Calls one function, with the narrowed variant. */
  case<Table extends Cases<V, By, Literal>>(
    table: Table & NoStrays<Table, V, By>,
  ): Returned<Table[keyof Table]>
  /** Pins the type that every branch must give. */
  returnType<R>(): { with(table: Values<V, By, R>): R; case(table: Cases<V, By, R>): R }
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
