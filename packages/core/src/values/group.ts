import { isPlain } from './guards.js'
import { hasTag, type Kind, type Tagged, wrong } from './kind.js'
import type { ValueOf } from './payload.js'
import { text } from './text.js'
import type { Unnamed } from './unnamed.js'
import { variant } from './variant.js'

/** A tuple, an iterable or a record `G` of members `M`. The `[]` has a literal read as a tuple. */
export type Group<G, M> = Iterable<M> | [] | (object & Record<keyof G, M>)

export type MemberOf<G> = Unnamed<G extends Iterable<infer M> ? M : G[keyof G]>

/** The values of a group, in its shape. An iterable that is no array gives an array. */
export type ValuesOf<G> = Unnamed<
  G extends readonly unknown[]
    ? { -readonly [K in keyof G]: ValueOf<Awaited<G[K]>> }
    : G extends Iterable<infer M>
      ? ValueOf<Awaited<M>>[]
      : { -readonly [K in keyof G]: ValueOf<Awaited<G[K]>> }
>

export const isIterable = (value: unknown): value is Iterable<unknown> =>
  typeof value === 'object' && value !== null && Symbol.iterator in value

/** Reads a tuple, an iterable or a record as one list. */
export function open(kind: Kind, who: string, group: unknown) {
  let keys: PropertyKey[] | undefined
  let members: Iterable<unknown>
  if (isIterable(group)) {
    members = group
  } else if (isPlain(group)) {
    keys = Reflect.ownKeys({ ...group })
    members = keys.map((key) => group[key])
  } else {
    throw wrong(`${who}: the argument`, 'an array, an iterable or a record', group)
  }
  return {
    members,
    /** The member at `index`. Throws an error that names it, unless it is of the right kind. */
    check(member: unknown, index: number): Tagged {
      if (hasTag(kind, member)) return member
      throw wrong(`${who}: item ${keys ? `"${text(keys[index])}"` : index}`, kind, member)
    },
    /** One value per member, in the group's shape. `fromEntries` keeps a `__proto__` key as data. */
    shape: (values: unknown[]): unknown =>
      keys ? Object.fromEntries(keys.map((key, index) => [key, values[index]])) : values,
  }
}

/** Reads a group up to its first member tagged `stop`, and keeps the payloads before that apart. */
export function scan(kind: Kind, who: string, group: unknown, stop?: string) {
  const { members, check, shape } = open(kind, who, group)
  const values: unknown[] = []
  const others: Tagged[] = []
  let found: Tagged | undefined
  for (const unchecked of members) {
    const member = check(unchecked, values.length + others.length)
    if (member._state === stop) {
      found = variant<Tagged>(stop, member.val)
      break
    }
    if (member._state === kind[0]) values.push(member.val)
    else others.push(member)
  }
  return { found, values, others, whole: () => variant<Tagged>(kind[0], shape(values)) }
}
