/** The names of a record's members, in order. An array has none. */
export type Names = readonly PropertyKey[] | undefined

/** Reads an array or a record as one list. */
export function flatten<T>(group: object): { names: Names; items: T[] } {
  if (Array.isArray(group)) return { names: undefined, items: [...group] }
  const names = Reflect.ownKeys({ ...group })
  return { names, items: names.map((name) => Reflect.get(group, name)) }
}

/** The reverse of `flatten`. `fromEntries` keeps a `__proto__` name as data. */
export const shape = (names: Names, items: readonly unknown[]): object =>
  names ? Object.fromEntries(names.map((name, index) => [name, items[index]])) : [...items]

/** Whether two lists have the very same items, or are both missing. */
export const areSame = (a: readonly unknown[] | undefined, b: readonly unknown[] | undefined) =>
  a?.length === b?.length && (!a || a.every((item, index) => item === b![index]))
