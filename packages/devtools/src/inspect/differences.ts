import { fieldsOf, isComposite } from './fields.js'

/** One place where two values differ. A side that lacks the place has no field here. */
export interface Difference {
  readonly path: string
  readonly before?: unknown
  readonly after?: unknown
}

/** Past this depth, or this many fields, two objects count as different as a whole. */
const DEEPEST = 8
const WIDEST = 10_000
/** How many objects are looked into. A patch that copies everything leaves nothing to skip. */
const MOST_OBJECTS = 20_000

/** Up to `limit` places where `after` differs from `before`. Parts that both share are skipped. */
export function differences(before: unknown, after: unknown, limit: number): Difference[] {
  const found: Difference[] = []
  let objects = 0

  function compare(a: unknown, b: unknown, path: string, depth: number) {
    if (Object.is(a, b) || found.length >= limit) return
    const mayOpen = depth < DEEPEST && objects++ < MOST_OBJECTS && isComposite(a) && isComposite(b)
    if (mayOpen && Array.isArray(a) && Array.isArray(b)) return compareLists(a, b, path, depth)
    const [old, next] = mayOpen ? [valuesOf(a), valuesOf(b)] : []
    if (!old || !next) return void found.push({ path, before: a, after: b })
    for (const name of new Set([...old.keys(), ...next.keys()])) {
      const place = path ? `${path}.${name}` : name
      if (!old.has(name)) found.push({ path: place, after: next.get(name) })
      else if (!next.has(name)) found.push({ path: place, before: old.get(name) })
      else compare(old.get(name), next.get(name), place, depth + 1)
    }
  }

  /** Items that both lists end on are left out, so that one insert does not change all after it. */
  function compareLists(a: unknown[], b: unknown[], path: string, depth: number) {
    let [endA, endB] = [a.length, b.length]
    while (endA && endB && Object.is(a[endA - 1], b[endB - 1])) [endA, endB] = [endA - 1, endB - 1]
    for (let i = 0; i < Math.max(endA, endB) && found.length < limit; i++) {
      const place = `${path}[${i}]`
      if (i >= endA) found.push({ path: place, after: b[i] })
      else if (i >= endB) found.push({ path: place, before: a[i] })
      else compare(a[i], b[i], place, depth + 1)
    }
  }

  try {
    compare(before, after, '', 0)
  } catch {
    // A proxy or a getter has refused. What was found until then is still true.
  }
  return found.slice(0, limit)
}

/** The plain fields of an object by name. None if it shows no field, as a date does, or too many. */
function valuesOf(object: object) {
  const { first, count } = fieldsOf(object, WIDEST)
  if (!count || count > WIDEST) return
  return new Map(first.flatMap((field) => ('value' in field ? [[field.name, field.value]] : [])))
}
