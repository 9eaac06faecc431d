/** The class of `value`, if it is a built-in one that holds nothing but data. */
export const kindOf = (value: unknown) =>
  [Map, Set, Date, URL, URLSearchParams].find((Kind) => value instanceof Kind) as
    (new (content: unknown) => object) | undefined

/** The data in such a value, as its class takes it: a list, an address or a time. */
export const contentOf = (value: object): unknown =>
  Symbol.iterator in value ? [...(value as [])] : ((value as Partial<URL>).href ?? +value)
