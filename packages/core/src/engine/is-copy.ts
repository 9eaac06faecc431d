import { isPlain } from '../values/guards.js'

/** Deeper than real data. It also ends the walk of a cycle. */
const DEEPEST = 100

/**
 * Whether `b` is plain data with the content of `a`. Not if they have an object in common: that may
 * have been changed in place since `a` was shown.
 */
export function isCopy(a: unknown, b: unknown, depth = 0): boolean {
  if (Object(b) !== b) return Object.is(a, b)
  if (a === b || depth > DEEPEST) return false
  if (a instanceof Date && b instanceof Date) return +a === +b
  if (!(Array.isArray(a) ? Array.isArray(b) : isPlain(a) && isPlain(b))) return false
  const [fieldsOfA, fieldsOfB] = [Object.entries(a as object), Object.entries(b as object)]
  return (
    fieldsOfA.length === fieldsOfB.length &&
    fieldsOfA.every(
      ([key, value], i) => key === fieldsOfB[i]![0] && isCopy(value, fieldsOfB[i]![1], depth + 1),
    )
  )
}
