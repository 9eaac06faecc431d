// How a target reaches what is outside this cache: other tabs, and stored records.
import { guarded } from '../../engine/notify.js'
import { definitions } from './definitions.js'
import { everything, makers } from './group.js'
import { inputOf } from './input-of.js'
import { keyOf } from './key.js'
import type { Keyed } from './query.js'
import {
  setOf,
  asTarget,
  checkTarget,
  hasContent,
  isQuerySet,
  spans,
  type QuerySet,
} from './target.js'

/** A target as plain data. With only a `name`, it is a whole resource. */
export interface DescribedTarget {
  readonly name: string
  /** For one query. */
  readonly key?: string
  /** For a `where`: what it was given, as a key. */
  readonly part?: string
  /** For a set that spans resources. */
  readonly set?: QuerySet['description']
}

function describeTarget(target: Keyed | QuerySet): DescribedTarget {
  const { name } = target
  if (!isQuerySet(target)) return { name, key: target.key }
  const { part, description } = target
  if (description) return { name, set: description }
  // A function cannot travel, so its whole resource stands in for it.
  if (part === undefined || typeof part === 'function') return { name }
  return { name, part: keyOf(name, part) }
}

/** The target that another tab has described. */
function reviveTarget({ name, key, part, set }: DescribedTarget): Keyed | QuerySet {
  if (key) return { name, key, input: undefined }
  if (!set) return asTarget({ name, picks: part ? hasContent(name, inputOf(part)) : undefined })
  if (set.kind === 'everything') return checkTarget(everything)
  // If this page has not used that kind of set, no resource that it has defined can be in one.
  const unknown = {
    name,
    spans: (resource: string) => (definitions.has(resource) ? false : undefined),
  }
  return makers.get(set.kind)?.(set.data as never) ?? asTarget(unknown)
}

/** Whether a target includes, or may include, a query whose value is kept outside the cache. */
function includesRecord(
  target: Keyed | QuerySet,
  { name, key, value }: { name: string; key: string; value: unknown },
): boolean {
  if (!spans(target, name)) return false
  if (!isQuerySet(target)) return target.key === key
  const { picks, picksValue } = target
  return !!guarded(
    () => (!picks || picks(inputOf(key))) && (!picksValue || picksValue(name, value)),
  )
}

/** All that storage and other tabs do with a target. */
export const anyTarget = {
  /** The set that a user's target stands for, if it is one. */
  setOf,
  describe: describeTarget,
  revive: reviveTarget,
  includesRecord,
}
