import { contentOf, kindOf } from '../engine/built-ins.js'
import { isPlain } from '../values/guards.js'
import { Variant } from '../values/variant.js'

type Fields = Record<PropertyKey, unknown>

/** Far deeper than real data, and far from the limit of the stack. */
const DEEPEST = 200

/**
 * `next`, with each part that equals the same part of `old` replaced by that part: `old` itself if
 * all is equal. Neither is changed. A cyclic or very deep `next` is returned as it is.
 */
export function share(old: unknown, next: unknown): unknown {
  if (old === next || !old || typeof next !== 'object') return next
  // `undefined` marks an object whose walk has not ended, so meeting it again is a cycle.
  const walked = new Map<unknown, unknown>()

  function walk(a: unknown, b: unknown, depth: number): unknown {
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
