import type { Group, Keyed } from '@upshot/core/internal'

/** One query, a resource, what its `where` picks, or a set that spans resources, such as a group. */
export type AnyTarget = Keyed | Group

/** Whether a target may include queries of the resource with this name. */
export const spans = (target: AnyTarget, name: string): boolean =>
  (target as Group).spans?.(name) ?? target.name === name
