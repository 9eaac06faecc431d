import { isPlain } from '../values/guards.js'
import { keyOf } from './key.js'
import { keyed, type Definition, type Keyed, type Target } from './query.js'

declare const takes: unique symbol

/**
 * The queries of one resource that its `where` has picked.
 *
 * @example
 * type TeamIssues = Selection<{ team: string; page: number }, Issue[]>
 */
export interface Selection<I, T> extends Target<T> {
  /** Only for the compiler. As a method, it lets `Resource<never, …>` stand for any resource. */
  [takes](input: I): void
}

/** Any part of an input: fields may be left out, at any depth. A list or an instance goes whole. */
export type Part<I> = I extends
  readonly unknown[] | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown> | { toJSON(): unknown }
  ? I
  : I extends object
    ? { readonly [K in keyof I]?: Part<I[K]> }
    : I

/** Queries of one resource, as the cache sees them: all of them, or those that pass `picks`. */
export interface Group {
  readonly name: string
  readonly definition: Definition
  readonly picks: ((input: unknown) => unknown) | undefined
  /** What `where` was given. */
  readonly part?: unknown
}

export const isGroup = (target: unknown): target is Group => 'picks' in Object(target)

/** Opens a target to the cache, or throws a `TypeError` if it is none. */
export const checkTarget = (target: unknown): Keyed | Group =>
  isGroup(target) ? target : keyed(target)

/** The test for `where(part)`. A field that is `undefined` in the part must be missing. */
export function hasContent(name: string, part: unknown): (input: unknown) => boolean {
  // This refuses a bad part now, by its path, and rules out a cycle below.
  const key = keyOf(name, part)
  // The common case needs no key for each entry. As in a key, `NaN` equals itself and 0 equals -0.
  if (Object(part) !== part) return (input) => input === part || Object.is(input, part)
  if (!isPlain(part)) return (input) => keyOf(name, input) === key
  const tests = Object.keys(part).map((field) => ({ field, test: hasContent(name, part[field]) }))
  return (input) =>
    isPlain(input) &&
    tests.every(({ field, test }) => test(Object.hasOwn(input, field) ? input[field] : undefined))
}
