type Key = string | number

/** A tag as the key of its branch. */
type KeyOf<Tag> = Tag extends Key
  ? Tag
  : Tag extends boolean | bigint | null | undefined
    ? `${Tag}`
    : never

/** What `match` looks at: the discriminant of an object, or else the value itself. */
type TagOf<V, By> = V extends object ? (By extends keyof V ? V[By] : string) : V

/** The members of `V` that branch `K` takes. */
type Narrow<V, By, K> = V extends object
  ? K extends KeyOf<TagOf<V, By>>
    ? V
    : never
  : K extends KeyOf<V>
    ? V extends Key
      ? K
      : V
    : V extends number
      ? K extends `${V}` | Range
        ? V
        : never
      : never

type Range = `${number}..${number}`

/** The tags of `V`, as the keys of their branches. */
export type Keys<V, By> = KeyOf<TagOf<V, By>>

/** Whether the keys are too many to list, as those of `string` and `number` are. */
type IsWide<K extends Key> = K extends unknown
  ? Record<never, never> extends Record<K, 0>
    ? true
    : never
  : never

/** Numbers also take ranges, which the compiler cannot add up: those need `_otherwise`. */
export type LooseKeys<K> = K | (K extends number ? Range : never)

/** What branch `K` is handed. */
export type Subject<V, By, K> = K extends '_otherwise' ? V : Narrow<V, By, K>

/** The keys that a table needs in order to cover `K`: all of them, or `_otherwise` if too many. */
export type Needed<K extends Key> = true extends IsWide<K> ? '_otherwise' : K

/** The keys of a table that covers every tag of `V`. */
export type AllKeys<V, By> = Needed<Keys<V, By>>

/** The keys that a table with `_otherwise` may have beside it. */
export type SomeKeys<V, By> = LooseKeys<Keys<V, By>>

/** The fields that can serve as the discriminant of `V`. */
export type Discriminant<V> = V extends object ? keyof V : never
