import { isPlain } from '../values/guards.js'
import { contentOf, kindOf } from './built-ins.js'

/**
 * A deep copy of the data in an input, so that changing the original later cannot change what an
 * earlier run asks for. Instances of other classes are kept as they are.
 *
 * @param flat Receives every part of the input, in order. Equal content gives an equal list.
 * @param copies The copy of each object seen so far, so that a cycle ends.
 */
export function copy<T>(input: T, flat?: unknown[], copies?: Map<unknown, unknown>): T
export function copy(value: unknown, flat: unknown[] = [], copies = new Map()): unknown {
  const isList = Array.isArray(value)
  const Kind = typeof value === 'object' && kindOf(value)
  if (copies.has(value) || !(isList || Kind || isPlain(value))) {
    flat.push(value)
    return copies.get(value) ?? value
  }
  if (Kind) {
    flat.push(Kind)
    // Until its content is copied, a cycle leads to the original.
    copies.set(value, value)
    copies.set(value, new Kind(copy(contentOf(value as object), flat, copies)))
  } else {
    // Spreading makes each key an own field first, so that `__proto__` stays data below.
    const clone = (isList ? [...value] : { ...(value as object) }) as Record<string, unknown>
    const keys = Object.keys(clone)
    flat.push(isList, keys.length)
    copies.set(value, clone)
    for (const key of keys) {
      flat.push(key)
      clone[key] = copy(clone[key], flat, copies)
    }
  }
  return copies.get(value)
}
