// Decides whether an outcome from the server replaces what an entry holds. The two were timed by
// different clocks, so their times cannot always be compared.
import { later } from '../engine/notify.js'
import { share, isEqual } from '../engine/share.js'
import { PENDING, type Snapshot } from '../engine/snapshot.js'
import { isWithin } from '../engine/timers.js'
import { Done, Failed } from '../values/loading/loading.js'
import { Some } from '../values/maybe/maybe.js'
import type { Entry } from '../cache/store/entry.js'
import { NO_LAYERS } from '../cache/store/layers.js'
import type { StoredEntry } from './dehydrated.js'

/** Data that is this young by our clock comes from a clock that is close enough to ours. */
const SAME_CLOCK = 1000

interface Merged {
  /** Whether the entry now holds the server's outcome. */
  readonly isStored: boolean
  /** What a server renders from that outcome. */
  readonly rendered: Snapshot
}

/** Puts the server's outcomes into the entries of one cache. */
export class Merger {
  /** The server's time on the last outcome that each entry was offered. */
  readonly #serverTimes = new WeakMap<Entry, number>()
  /** The entry's own time when it last took one. While that stands, server times can be compared. */
  readonly #ownTimes = new WeakMap<Entry, number>()

  /** Gives nothing if the entry has been offered this very outcome before. */
  merge(entry: Entry, stored: StoredEntry): Merged | undefined {
    if (stored.at === this.#serverTimes.get(entry)) return
    const verdict = this.#compare(stored, entry)
    if (verdict !== 'older') this.#serverTimes.set(entry, stored.at)
    if (verdict === 'unknown') later(() => entry.table.invalidate([entry], 'hydrate'))
    if (verdict !== 'newer' || keepsOwnValue(entry, stored)) {
      return { isStored: false, rendered: snapshotOf(stored) }
    }

    store(entry, stored)
    this.#ownTimes.set(entry, entry.contents.age.at)
    return { isStored: true, rendered: withServerTime(entry.snapshot, stored) }
  }

  /** How the server's outcome stands to the entry's. If only a request can tell, it is unknown. */
  #compare(stored: StoredEntry, entry: Entry) {
    const { value, age } = entry.contents
    if (this.#ownTimes.get(entry) === age.at) {
      return stored.at > this.#serverTimes.get(entry)! ? 'newer' : 'older'
    }
    if (stored.at > age.at) return 'newer'
    if (entry.table.isForRequest || isWithin(SAME_CLOCK, stored.at)) return 'older'
    // It looks older, but so would new data if our clock were fast.
    const { _state, val } = stored.outcome
    return _state === 'Ok' && value.isSome() && isEqual(value.val, val) ? 'older' : 'unknown'
  }
}

/** A list with three pages loaded does not shrink to the one page that a server sends. */
const keepsOwnValue = (entry: Entry, { outcome, extra }: StoredEntry) =>
  outcome._state === 'Ok' && !!entry.kind.keepsOwnValue?.(entry, outcome.val, extra)

function store(entry: Entry, { at, stale, extra, outcome: { _state, val } }: StoredEntry) {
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
const withServerTime = (snapshot: Snapshot, { at }: StoredEntry): Snapshot =>
  snapshot.updatedAt.unwrapOr(at) < at ? { ...snapshot, updatedAt: Some(at) } : snapshot

export function snapshotOf({ at, extra, outcome: { _state, val } }: StoredEntry): Snapshot {
  if (_state === 'Err') return { ...PENDING, state: Failed(val), failure: Some(val) }
  const done = Done(val)
  return { ...PENDING, state: done, done, previous: Some(val), updatedAt: Some(at), extra }
}
