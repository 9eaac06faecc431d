// A target names the queries that `invalidate`, `patch` and the like act on: one query, or a set.
import { isPlain } from '../../values/guards.js'
import type { Entry } from '../store/entry.js'
import type { Table } from '../store/table.js'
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

/** Several queries, as the cache sees them: a resource, what its `where` picks, or a group. */
export interface QuerySet {
  /** The resource's name, if there is a `definition`. Otherwise it is only a label. */
  readonly name: string
  /** Set if all the queries are of this one resource. */
  readonly definition?: Definition | undefined
  /**
   * For a set that spans resources: whether it takes in the one with this name. It is `undefined` if
   * only that resource's definition could tell, and this page has not loaded it yet. Such a resource
   * is invalidated and removed with the set, to be safe, but is not stored for it.
   */
  readonly spans?: (resource: string) => boolean | undefined
  /** For a set that spans resources: the plain data from which another tab rebuilds it. */
  readonly description?: { readonly kind: string; readonly data?: unknown }
  /** Narrows the set to the queries whose input passes. */
  readonly picks?: ((input: unknown) => unknown) | undefined
  /** Narrows the set to the queries whose value passes. */
  readonly picksValue?: (resource: string, value: unknown) => boolean
  /** What `where` was given. */
  readonly part?: unknown
  /** For a set that keeps an index of its own, in place of `spans` and `picks`. */
  entriesIn?(table: Table): Entry[]
  /** For an entity, which stands for parts of its queries' values. */
  readonly copies?: CopyAccess
}

/** Makes the next value of a query from its last one and the name of its resource. */
export type Updater = (value: unknown, resource: string) => unknown

/** How the cache reads and changes the copies of an entity. */
interface CopyAccess {
  /** The thing, such as `post(7)`; or the entity's name, for all its things. */
  readonly label: string
  /** Whether the entry has one, in the server's value or in what its patches make of that. */
  areIn(entry: Entry): boolean
  read(value: unknown, resource: string): unknown[]
  /** @param change A function that is applied to each copy, or the new fields. */
  updater(change: unknown): Updater
  /** Records the value that `updater(change)` has made for this entry. */
  store(entry: Entry, value: unknown, change: unknown): void
}

/** What `set` or `patch` does to each value of a target. */
export const updaterFor = (target: Keyed | QuerySet, change: unknown): Updater =>
  (target as QuerySet).copies?.updater(change) ??
  ((value) => (change as (old: unknown) => unknown)(value))

/**
 * The key under which a resource, a group or a client's router keeps its `QuerySet`. It is a symbol
 * so that it clashes with no procedure's name, and registered for a second copy of the library.
 */
export const QUERY_SET = /* @__PURE__ */ Symbol.for('upshot.QuerySet')

/** Makes a set usable as a target itself. */
export const asTarget = <S extends QuerySet>(set: S): S => Object.assign(set, { [QUERY_SET]: set })

export const setOf = (target: unknown) =>
  (target as { [QUERY_SET]?: QuerySet } | null | undefined)?.[QUERY_SET]

export const isQuerySet = (target: unknown): target is QuerySet => !!setOf(target)

/** What a user's target stands for, or a `TypeError` if it is none. */
export const checkTarget = (target: unknown): Keyed | QuerySet => setOf(target) ?? keyed(target)

/** `checkTarget` for `set` and `patch`, which need all the values to be of one type. */
export function checkTypedTarget(subject: string, given: unknown): Keyed | QuerySet {
  const target = checkTarget(given)
  const { spans, copies, definition } = target as QuerySet
  if (!spans || copies || definition) return target
  throw new TypeError(`${subject}: "${target.name}" has values of several types. Name a resource.`)
}

/** Whether a target may include queries of the resource with this name. */
export function spans(target: Keyed | QuerySet, resource: string): boolean {
  const set = target as QuerySet
  return set.spans ? set.spans(resource) !== false : set.name === resource
}

/** Whether a target includes an entry. It may call the user's test from `where`, which may throw. */
export function includes(target: Keyed | QuerySet, entry: Entry): boolean {
  const { query } = entry
  if (!spans(target, query.name)) return false
  if (!isQuerySet(target)) return target.key === query.key
  return target.copies?.areIn(entry) ?? (!target.picks || !!target.picks(query.input))
}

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
