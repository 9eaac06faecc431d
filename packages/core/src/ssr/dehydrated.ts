// The stored format of a cache. Every later release must open version 1.
import { isObject } from '../values/guards.js'
import { isResultLike } from '../values/recognize.js'

export interface StoredEntry {
  /** The resource's name. */
  name: string
  /** The content of the input. */
  key: string
  /** When the outcome came, in ms since 1970. */
  at: number
  /** Whether it was invalidated since. */
  stale: boolean
  outcome: { _state: 'Ok' | 'Err'; val?: unknown }
  /** There if the server sent its HTML as `Pending`, before a suspended render brought the outcome. */
  pending?: true
  /** What a kind of resource keeps beside an `Ok`: for a paged list, its cursors and bounds. */
  extra?: unknown
}

/**
 * A cache as plain data. It is as serializable as the values in it.
 *
 * @example
 * const data: Dehydrated = dehydrate(createCache())
 */
export interface Dehydrated {
  version: 1
  entries: StoredEntry[]
}

/** The entries in dehydrated data, or a `TypeError` that names the field at fault. */
export function entriesOf(data: unknown): StoredEntry[] {
  if (!isObject(data)) refuse('expected the object that dehydrate returns')
  if (data.version !== 1) refuse(`version ${JSON.stringify(data.version)} is unknown; this reads 1`)
  if (!Array.isArray(data.entries)) refuse('entries is not an array')
  const types = Object.entries({ name: 'string', key: 'string', at: 'number', stale: 'boolean' })
  for (const [index, entry] of data.entries.entries()) {
    for (const [field, type] of types) {
      if (typeof entry?.[field] !== type) refuse(`entries[${index}].${field} is not a ${type}`)
    }
    if (!Number.isFinite(entry.at)) refuse(`entries[${index}].at is not a time`)
    if (!isResultLike(entry.outcome)) refuse(`entries[${index}].outcome is not a Result`)
  }
  return data.entries
}

function refuse(reason: string): never {
  throw new TypeError(`hydrate: ${reason}.`)
}
