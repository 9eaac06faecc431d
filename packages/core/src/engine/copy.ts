import { isPlain } from '../values/guards.js'
import { contentOf, kindOf } from './built-ins.js'

/**
 * A deep copy of the data in an input, so that changing the original later cannot change what an
 * earlier run asks for. Instances of other classes are kept as they are.
 *
 * @param account Gets the input as a flat list, which is the same for the same content.
 */
export function copy<T>(input: T, account?: unknown[], twins?: Map<unknown, unknown>): T
export function copy(value: unknown, account: unknown[] = [], twins = new Map()): unknown {
  const isList = Array.isArray(value)
  const Kind = typeof value === 'object' && kindOf(value)
  if (twins.has(value) || !(isList || Kind || isPlain(value))) {
    account.push(value)
    return twins.get(value) ?? value
  }
  if (Kind) {
    account.push(Kind)
    // Until its content is copied, a cycle leads to the original.
    twins.set(value, value)
    twins.set(value, new Kind(copy(contentOf(value as object), account, twins)))
  } else {
    // Spreading makes each key an own field first, so that `__proto__` stays data below.
    const twin = (isList ? [...value] : { ...(value as object) }) as Record<string, unknown>
    const keys = Object.keys(twin)
    account.push(isList, keys.length)
    twins.set(value, twin)
    for (const key of keys) {
      account.push(key)
      twin[key] = copy(twin[key], account, twins)
    }
  }
  return twins.get(value)
}
