import { contentOf, kindOf } from './built-ins.js'
import { isPlain } from '../values/guards.js'
import { Variant } from '../values/variant.js'

type Fields = Record<PropertyKey, unknown>

/** Far deeper than real data, and far from the limit of the stack. */
const DEEPEST = 200

/** Whether two values have the same content. This is the one rule for that; see `share`. */
export const isEqual = (old: unknown, next: unknown): boolean => Object.is(share(old, next), old)

/**
 * Whether `next` has the content of `old` and no object in common with it. An object that is in
 * both may have been changed in place, and then comparing it with itself proves nothing.
 */
export function isCopy(old: unknown, next: unknown): boolean {
  let hasCommonObject = false
  const noteCommon = (part: unknown) => void (hasCommonObject ||= Object(part) === part)
  noteCommon(old === next && old)
  return Object.is(share(old, next, noteCommon), old) && !hasCommonObject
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
    let twin: Fields | undefined
    for (const key of keys) {
      const had = Object.hasOwn(a, key)
      const part = had ? walk(a[key], b[key], depth) : b[key]
      equal &&= had && Object.is(part, a[key])
      if (!Object.is(part, b[key])) (twin ??= shallowCopy(b))[key] = part
    }
    return equal ? a : (twin ?? b)
  }

  try {
    return walk(old, next, 0)
  } catch {
    return next
  }
}

const shallowCopy = (value: object): Fields =>
  Object.setPrototypeOf(
    Array.isArray(value) ? [...value] : { ...value },
    Object.getPrototypeOf(value),
  )
