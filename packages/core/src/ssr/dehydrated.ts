// The stored format of a cache. Every later release must open version 1.
import { isObject } from '../values/guards.js'
import { isThenable } from '../values/kind.js'
import { isResultLike } from '../values/recognize.js'
import { checkOwner } from '../cache/store/clear.js'

export interface StoredName {
  /** The resource's name. */
  name: string
  /** The content of the input. */
  key: string
  /** There if the resource is `public`, so that a cache with another owner may take it. */
  public?: true
}

export interface StoredEntry extends StoredName {
  /** When the outcome came, in ms since 1970. */
  at: number
  /** Whether it was invalidated since, or is a failure that is worth another try. */
  stale: boolean
  outcome: { _state: 'Ok' | 'Err'; val?: unknown }
  /** There if the server sent its HTML as `Pending`, before a suspended render brought the outcome. */
  pending?: true
  /** What a kind of resource keeps beside an `Ok`: for a paged list, its cursors and bounds. */
  extra?: unknown
}

/** A request that was under way when the cache was dehydrated. */
export interface StoredRequest extends StoredName {
  /** Gives `null` if the request failed unexpectedly or was aborted. */
  reply: Promise<StoredEntry | null>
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
  /** Whose data it is, if the cache had an owner. */
  owner?: string | number
  /** There if `dehydrate` was given `underWay: true`. */
  underWay?: StoredRequest[]
}

/** Returns dehydrated data as it is, or throws a `TypeError` that names the field at fault. */
export function checkData(data: unknown): Dehydrated {
  if (!isObject(data)) refuse('expected the object that dehydrate returns')
  if (data.version !== 1) refuse(`version ${JSON.stringify(data.version)} is unknown; this reads 1`)
  const { entries, owner, underWay = [] } = data
  if (!Array.isArray(entries)) refuse('entries is not an array')
  if (!Array.isArray(underWay)) refuse('underWay is not an array')
  if (owner !== undefined) checkOwner('hydrate: owner', owner)
  for (const [index, entry] of entries.entries()) checkEntry(`entries[${index}]`, entry)
  for (const [index, request] of underWay.entries()) {
    const path = `underWay[${index}]`
    checkFields(path, request, NAME_FIELDS)
    if (!isThenable(request.reply)) refuse(`${path}.reply is not a promise. JSON cannot carry one`)
  }
  return data as unknown as Dehydrated
}

const NAME_FIELDS = { name: 'string', key: 'string' }

export function checkEntry(path: string, entry: StoredEntry): StoredEntry {
  checkFields(path, entry, { ...NAME_FIELDS, at: 'number', stale: 'boolean' })
  if (!Number.isFinite(entry.at)) refuse(`${path}.at is not a time`)
  if (!isResultLike(entry.outcome)) refuse(`${path}.outcome is not a Result`)
  return entry
}

function checkFields(path: string, given: unknown, types: Record<string, string>) {
  for (const [field, type] of Object.entries(types)) {
    if (typeof Object(given)[field] !== type) refuse(`${path}.${field} is not a ${type}`)
  }
}

function refuse(reason: string): never {
  throw new TypeError(`hydrate: ${reason}.`)
}
