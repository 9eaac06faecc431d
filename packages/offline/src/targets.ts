import type { QuerySet, Keyed } from '@upshot/core/internal'

/** One query, a resource, what its `where` picks, or a set that spans resources, such as a group. */
export type AnyTarget = Keyed | QuerySet

/** Whether a target may include queries of the resource with this name. */
export function spans(target: AnyTarget, name: string): boolean {
  const set = target as QuerySet
  // A set cannot tell for a resource whose module has not been loaded yet.
  return set.spans ? set.spans(name) !== false : set.name === name
}
