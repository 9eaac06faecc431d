import { isPlain } from '../values/guards.js'

/**
 * A deep copy of the data in an input, so that changing the original later cannot change what an
 * earlier run asks for. Instances of other classes are kept as they are.
 */
export function copy<T>(value: T, seen?: Map<unknown, unknown>): T
export function copy(value: unknown, seen?: Map<unknown, unknown>): unknown {
  if (typeof value !== 'object') return value
  seen ??= new Map()
  if (seen.has(value)) return seen.get(value)
  if (Array.isArray(value) || isPlain(value)) {
    // Spreading makes each key an own field first, so that `__proto__` stays data below.
    const twin = (Array.isArray(value) ? [...value] : { ...value }) as Record<string, unknown>
    seen.set(value, twin)
    for (const key of Object.keys(twin)) twin[key] = copy(twin[key], seen)
    return twin
  }
  for (const Kind of [Map, Set, Date, URL, URLSearchParams] as (new (from: unknown) => object)[]) {
    if (value instanceof Kind) {
      seen.set(value, value)
      const twin = new Kind(Symbol.iterator in value ? copy([...(value as [])], seen) : value)
      seen.set(value, twin)
      return twin
    }
  }
  return value
}
