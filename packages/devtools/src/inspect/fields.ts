// Looks into any value without running its code, apart from a proxy's traps.

/** A part of a value. A getter is not called until it is asked for. */
export type Field =
  | { readonly name: string; readonly value: unknown }
  | { readonly name: string; readonly get: () => unknown }

/** The first fields of a value, and how many it has in all. */
export interface Fields {
  readonly first: readonly Field[]
  readonly count: number
}

export const isComposite = (value: unknown): value is object =>
  typeof value === 'object' && value !== null

/** Up to `limit` fields. It never throws: what cannot be read has none. */
export function fieldsOf(value: unknown, limit: number): Fields {
  try {
    return isComposite(value) ? read(value, limit) : { first: [], count: 0 }
  } catch {
    return { first: [], count: 0 }
  }
}

/** A property's value, unless it is behind a getter. */
export const ownValue = (object: object, key: PropertyKey): unknown =>
  Object.getOwnPropertyDescriptor(object, key)?.value

export const isList = (value: object): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value)

function read(value: object, limit: number): Fields {
  if (isList(value)) {
    const length = Math.min(limit, value.length)
    return { first: Array.from({ length }, (_, i) => fieldAt(value, i)), count: value.length }
  }
  if (value instanceof Map || value instanceof Set) {
    return { first: itemsOf(value, limit), count: value.size }
  }
  if (value instanceof FormData || value instanceof Headers || value instanceof URLSearchParams) {
    return read(new Map<string, unknown>(value), limit)
  }
  // An error's message, stack and cause are not enumerable.
  const keys = value instanceof Error ? Object.getOwnPropertyNames(value) : Object.keys(value)
  return { first: keys.slice(0, limit).map((key) => fieldAt(value, key)), count: keys.length }
}

function fieldAt(object: object, key: string | number): Field {
  const { get, value } = Object.getOwnPropertyDescriptor(object, key) ?? {}
  return get ? { name: `${key}`, get: () => get.call(object) } : { name: `${key}`, value }
}

function itemsOf(collection: Map<unknown, unknown> | Set<unknown>, limit: number) {
  const items: Field[] = []
  for (const [key, value] of collection.entries()) {
    if (items.length >= limit) break
    const index = `${items.length}`
    if (collection instanceof Set) items.push({ name: index, value })
    else if (Object(key) === key) items.push({ name: index, value: { key, value } })
    else items.push({ name: String(key), value })
  }
  return items
}
