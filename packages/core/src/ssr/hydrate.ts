import { batchInRender, later } from '../engine/notify.js'
import { PENDING, type Snapshot } from '../engine/snapshot.js'
import { isWithin } from '../engine/timers.js'
import { Done, Failed } from '../values/loading/loading.js'
import { Some } from '../values/maybe/maybe.js'
import type { Cache } from '../cache/cache.js'
import { entriesOf, type StoredEntry } from './dehydrated.js'
import type { Entry } from '../cache/store/entry.js'
import { inputOf } from '../cache/queries/input-of.js'
import { invalidate } from '../cache/store/invalidate.js'
import { NO_LAYERS } from '../cache/store/layers.js'
import type { Keyed } from '../cache/queries/query.js'
import { Served } from '../cache/read/served.js'
import { isEqual, share } from '../engine/share.js'
import { tableOf } from '../cache/store/table.js'

/** Data that is this young by our clock comes from a clock that is close enough to ours. */
const SAME_CLOCK = 1000

/** What one cache has been given. */
class Taken {
  /** The render after a `clear` must not bring these back. */
  readonly data = new WeakSet<object>()
  /** The stamp that each entry last came with, by the server's clock. */
  readonly stamps = new WeakMap<Entry, number>()
  /** The outcome that it made, if it was taken. While that stands, stamps can be compared. */
  readonly times = new WeakMap<Entry, number>()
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
  const taken = table.use(Taken)
  if (taken.data.has(data as object)) return
  const entries = entriesOf(data)
  taken.data.add(data as object)
  batchInRender(() => {
    for (const stored of entries) {
      const entry = table.open(new StoredQuery(stored))
      if (stored.at === taken.stamps.get(entry)) continue
      const verdict = compare(stored, entry, taken)
      if (verdict !== 'older') taken.stamps.set(entry, stored.at)
      if (verdict === 'newer') {
        restore(entry, stored)
        taken.times.set(entry, entry.contents.age.at)
      } else if (verdict === 'unknown') later(() => invalidate([entry], 'hydrate'))

      // Whatever the cache has, the HTML that came with the data shows the data.
      const served = table.use(Served)
      const outcome = verdict === 'newer' ? servedFrom(entry.snapshot, stored) : snapshotOf(stored)
      served.outcomes.set(entry, outcome)
      served.snapshots.set(entry, stored.pending ? PENDING : outcome)
    }
  })
}

/** A query that is known only by its key. Few are ever asked for their input. */
class StoredQuery implements Keyed {
  readonly name: string
  readonly key: string
  #input: unknown

  constructor({ name, key }: Pick<Keyed, 'name' | 'key'>) {
    this.name = name
    this.key = key
  }

  get input() {
    return (this.#input ??= inputOf(this.key))
  }
}

/** How stored data stands to what an entry holds. Where only a request can tell, it is unknown. */
function compare(stored: StoredEntry, entry: Entry, { stamps, times }: Taken) {
  const { value, age } = entry.contents
  if (times.get(entry) === age.at) return stored.at > stamps.get(entry)! ? 'newer' : 'older'
  if (stored.at > age.at) return 'newer'
  if (entry.table.isForRequest || isWithin(SAME_CLOCK, stored.at)) return 'older'
  // It looks older, but so would new data under a fast clock of ours.
  const { _state, val } = stored.outcome
  return _state === 'Ok' && value.isSome() && isEqual(value.val, val) ? 'older' : 'unknown'
}

function restore(entry: Entry, { at, stale, extra, outcome: { _state, val } }: StoredEntry) {
  // A page that is rendered at build time may not read the clock.
  const age = { at: entry.table.isForRequest ? at : Math.min(at, Date.now()), stale }
  if (_state === 'Err') entry.record({ type: 'fail', state: Failed(val), age })
  else {
    const value = share(entry.contents.value.val, val)
    entry.record({ type: 'store', cause: 'hydrate', value, age, included: NO_LAYERS, extra })
  }
  entry.idle()
  // React allows no component to be updated while another renders.
  later(() => entry.notify())
}

/** The same objects as the cache shows, with the server's own time. */
const servedFrom = (snapshot: Snapshot, { at }: StoredEntry): Snapshot =>
  snapshot.updatedAt.unwrapOr(at) < at ? { ...snapshot, updatedAt: Some(at) } : snapshot

function snapshotOf({ at, extra, outcome: { _state, val } }: StoredEntry): Snapshot {
  if (_state === 'Err') return { ...PENDING, state: Failed(val), failure: Some(val) }
  const done = Done(val)
  return { ...PENDING, state: done, done, previous: Some(val), updatedAt: Some(at), extra }
}
