import { defineSets, type Group } from '../cache/queries/group.js'
import type { QuerySet } from '../cache/queries/target.js'
import { isObject } from '../values/guards.js'
import { wrong } from '../values/kind.js'

/** All query options are queries of the one resource with this name. The input is the `queryKey`. */
export const NAME = 'tanstack'

/** TanStack's rule: the part may leave out a list's last items, and any fields, at any depth. */
function startsLike(key: unknown, part: unknown): boolean {
  if (Array.isArray(key) && Array.isArray(part)) {
    return part.length <= key.length && part.every((item, index) => startsLike(key[index], item))
  }
  if (!isObject(key) || !isObject(part)) return key === part
  return Object.keys(part).every((field) => startsLike(key[field], part[field]))
}

const queriesLike = (part: readonly unknown[]): QuerySet => ({
  name: NAME,
  spans: (resource) => resource === NAME,
  // Without `picks`, the set is whole resources, which is what storage takes.
  picks: part.length ? (key) => startsLike(key, part) : undefined,
})

/** Lets this page follow another tab's `byKey`, and gives what makes one. */
export const defineKeySets = () => defineSets(NAME, queriesLike)

/**
 * The group of the queries from `fromQueryOptions` whose keys match a partial key, as TanStack's
 * `invalidateQueries({ queryKey })` does. `byKey([])` is all of them.
 *
 * @example
 * await createCache().invalidate(byKey(['pets']))
 */
export function byKey(queryKey: readonly unknown[]): Group {
  if (!Array.isArray(queryKey)) throw wrong('byKey: the key', 'an array', queryKey)
  return defineKeySets()(queryKey)
}
