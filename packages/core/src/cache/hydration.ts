import { soon } from '../engine/timers.js'
import { PENDING, type Snapshot, type State } from '../engine/snapshot.js'
import { isObject } from '../values/guards.js'
import { Done, Failed } from '../values/loading/loading.js'
import { Some } from '../values/maybe/maybe.js'
import { isResultLike } from '../values/recognize.js'
import { Unexpected } from '../values/unexpected.js'
import { tableOf, type Cache, type Table } from './cache.js'
import type { Entry } from './entry.js'
import { share } from './share.js'

interface StoredEntry {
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

/**
 * The values and expected failures of a cache, without optimistic patches. An `Unexpected` is left
 * out. To write it into a page, escape `<`.
 *
 * @example
 * JSON.stringify(dehydrate(createCache())).replaceAll('<', '\\u003c')
 */
export function dehydrate(cache: Cache): Dehydrated {
  return { version: 1, entries: tableOf(cache).all().flatMap(store) }
}

function store(entry: Entry): StoredEntry[] {
  const { name, key, at, stale, value } = entry
  const { state } = entry.snapshot
  const pending = entry.sentPending && entry.served?.state.isPending()
  const common = { name, key, at, ...(pending && { pending }) }
  if (state.isFailed()) {
    if (Unexpected.is(state.val)) return []
    return [{ ...common, stale: false, outcome: { _state: 'Err', val: state.val } }]
  }
  return value.isSome() ? [{ ...common, stale, outcome: { _state: 'Ok', val: value.val } }] : []
}

/**
 * Puts what `dehydrate` gave into a cache, except where the cache has something newer. Data of an
 * unknown version or shape is a `TypeError`, and the cache stays as it was. It is safe in a render:
 * a cache takes each object once.
 *
 * @example
 * hydrate(createCache(), dehydrate(createCache()))
 */
export function hydrate(cache: Cache, data: unknown): void {
  const table = tableOf(cache)
  const seen = taken.get(table) ?? new WeakSet()
  if (seen.has(data as object)) return
  const entries = entriesOf(data)
  taken.set(table, seen.add(data as object))
  for (const stored of entries) {
    const entry = table.open({ name: stored.name, key: stored.key })
    if (stored.at === hydratedAt.get(entry)) continue
    hydratedAt.set(entry, stored.at)
    const isNewer = stored.at > entry.at
    if (isNewer) restore(entry, stored)
    // Whatever the cache has, the HTML that came with the data shows the data.
    entry.servedOutcome = isNewer ? entry.snapshot : snapshotOf(stored)
    entry.served = stored.pending ? PENDING : entry.servedOutcome
  }
}

/** The data each cache has taken. The render after a `clear` must not bring it back. */
const taken = /* @__PURE__ */ new WeakMap<Table, WeakSet<object>>()

/** The stamp each entry last came with. Under a fast server clock, old data would look newer. */
const hydratedAt = /* @__PURE__ */ new WeakMap<Entry, number>()

function restore(entry: Entry, { at, stale, outcome: { _state, val } }: StoredEntry) {
  const failure: State | undefined = _state === 'Err' ? Failed(val) : undefined
  if (!failure) entry.value = Some(share(entry.value.val, val))
  entry.at = Math.min(at, Date.now())
  entry.stale = stale

  // A render may be under way, in which React allows no other component to be updated.
  const { readers } = entry
  entry.readers = new Set()
  entry.show(failure)
  entry.readers = readers
  if (readers.size) soon(() => entry.redraw(entry.layers))
  entry.rest()
}

const snapshotOf = ({ outcome: { _state, val } }: StoredEntry): Snapshot =>
  _state === 'Ok'
    ? { ...PENDING, state: Done(val), previous: Some(val) }
    : { ...PENDING, state: Failed(val) }

function entriesOf(data: unknown): StoredEntry[] {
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
