import { contentOf, kindOf } from './built-ins.js'
import { isPlain } from '../values/guards.js'
import { Variant } from '../values/variant.js'

type Fields = Record<PropertyKey, unknown>

/** How many levels are compared: far more than real data has, and far fewer than the stack allows. */
const DEEPEST = 200

/** Whether two values have the same content. This is the one rule for that; see `share`. */
export const isEqual = (old: unknown, next: unknown): boolean => Object.is(share(old, next), old)

/**
 * `share` for values that their owner may change in place. If an object is in both values, comparing
 * it with itself proves nothing. Then `next` is taken as it is, and counts as a change.
 */
export function shareUnlessMutable(old: unknown, next: unknown) {
  let hasCommonObject = false
  const noteCommon = (part: unknown) => void (hasCommonObject ||= Object(part) === part)
  noteCommon(old === next && old)
  const shared = share(old, next, noteCommon)
  if (hasCommonObject) return { value: next, isSame: false }
  return { value: shared, isSame: Object.is(shared, old) }
}

/**
 * Structural sharing: gives `next`, but with the objects of `old` wherever the content is equal, so
 * `old` itself if all of it is. Neither is changed. A cyclic or very deep `next` is returned as it is.
 *
 * @param onCommon Is called with each part that is the very same in both.
 */
export function share(old: unknown, next: unknown, onCommon?: (part: unknown) => void): unknown {
  if (old === next || !old || typeof next !== 'object') return next
  // `undefined` marks an object whose walk has not ended, so meeting it again is a cycle.
  const walked = new Map<unknown, unknown>()

  function walk(a: unknown, b: unknown, depth: number): unknown {
    if (a === b) onCommon?.(b)
    if (a === b || !a || !b || typeof b !== 'object') return b
    if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return b
    if (!walked.has(b) && depth < DEEPEST) {
      walked.set(b, undefined)
      walked.set(b, merge(a as Fields, b as Fields, depth + 1))
    }
    if (!walked.get(b)) throw new RangeError()
    return walked.get(b)
  }

  function merge(a: Fields, b: Fields, depth: number): unknown {
    if (!(Array.isArray(b) || isPlain(b) || (b as object) instanceof Variant)) {
      // An instance of any other class equals only itself.
      if (!kindOf(b)) return b
      const content = contentOf(a)
      return walk(content, contentOf(b), depth) === content ? a : b
    }
    const keys = Reflect.ownKeys(b)
    let equal = keys.length === Reflect.ownKeys(a).length
    let copy: Fields | undefined
    const oldVersionOf = Array.isArray(b) ? rowFinder(a as unknown as unknown[]) : undefined
    for (const key of keys) {
      const had = Object.hasOwn(a, key)
      const atSamePlace = had ? a[key] : undefined
      const part = walk(
        oldVersionOf ? oldVersionOf(b[key], atSamePlace) : atSamePlace,
        b[key],
        depth,
      )
      equal &&= had && Object.is(part, a[key])
      if (!Object.is(part, b[key])) (copy ??= shallowCopy(b))[key] = part
    }
    return equal ? a : (copy ?? b)
  }

  try {
    return walk(old, next, 0)
  } catch {
    return next
  }
}

/**
 * Makes the function that finds a row's old version in `oldRows`, wherever the row has moved: the
 * same object, or else the one with its `id`. A row with no `id` gets the old row at its position.
 */
function rowFinder(oldRows: unknown[]) {
  let known: Map<unknown, unknown> | undefined
  return (row: unknown, atSamePlace: unknown): unknown => {
    if (row === atSamePlace || !row || typeof row !== 'object') return atSamePlace
    if (!known) {
      known = new Map()
      for (const old of oldRows) if (Object(old) === old) known.set(old, old).set(idOf(old), old)
    }
    if (known.has(row)) return row
    const id = idOf(row)
    // Several rows may have one id, so the row at the same position comes first.
    return id === undefined || Object.is(id, idOf(atSamePlace)) ? atSamePlace : known.get(id)
  }
}

function idOf(row: unknown): unknown {
  const id = (row as { id?: unknown } | null | undefined)?.id
  return id === null || Object(id) === id ? undefined : id
}

const shallowCopy = (value: object): Fields =>
  Object.setPrototypeOf(
    Array.isArray(value) ? [...value] : { ...value },
    Object.getPrototypeOf(value),
  )
