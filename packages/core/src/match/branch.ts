import { text } from '../values/text.js'

/** The tag of a value: its discriminant if it is an object, else the value itself. */
export const tagOf = (value: unknown, by: PropertyKey = '_state'): unknown =>
  typeof value === 'object' && value ? (value as Record<PropertyKey, unknown>)[by] : value

/** The key of the branch that takes `tag`: its own, the first range that fits, or `_otherwise`. */
export function branchFor(tag: unknown, branches: object): string {
  if (Object.hasOwn(branches, tag as string)) return tag as string
  const keys = Object.keys(branches)
  const key =
    (typeof tag === 'number' && keys.find((key) => covers(key, tag))) ||
    keys.find((key) => key === '_otherwise')
  if (key) return key
  throw new TypeError(
    `match: no branch for "${text(tag)}". Branches: ${keys.join(', ')}. Add one, or _otherwise.`,
  )
}

function covers(range: string, n: number) {
  const [low, high] = range.split('..')
  // A key that is no range has no `high`, which compares as NaN.
  return +low! <= n && n <= +high!
}

/** The key of the branch for a value, as `<Match>` needs it. */
export const branchOf = (value: unknown, by: PropertyKey | undefined, branches: object): string =>
  branchFor(tagOf(value, by), branches)
