import type { AsyncResult, Cache, Group, Target } from '@upshot/core'
import { anyTarget, checks, tableOf } from '@upshot/core/internal'
import type { Entry, Extension } from '@upshot/core/internal'
import { claim } from '../owner.js'
import { Disk } from '../storage/disk.js'
import type { StorageError } from '../storage/error.js'
import type { RecordStore } from '../storage/record-store.js'
import { acceptedListeners, type AcceptedListener } from '../accepted.js'
import { WEEK } from './record.js'
import { Restorer } from './restorer.js'
import { Shelf } from './shelf.js'

/**
 * What `persist` keeps, for whom, and for how long.
 *
 * @example
 * const options: PersistOptions = { owner: user.id, resources: [article], version: 3 }
 */
export interface PersistOptions {
  /** Whose values they are. Each owner's are kept apart. */
  owner: string | number
  /** The resources whose values are kept. */
  resources: readonly Target[]
  /** Change it when the shape of the values changes, and those of any other version go. */
  version?: string | number | undefined
  /** For how many ms after it came a value is kept. By default 7 days. */
  maxAge?: number | undefined
  /** How many values are kept. By default 5,000. The oldest go first. */
  maxEntries?: number | undefined
  /** A store in place of IndexedDB. */
  storage?: RecordStore | undefined
}

/** What `persist` takes: `resources` may also name groups. */
export interface WithGroups extends Omit<PersistOptions, 'resources'> {
  /** The resources whose values are kept, or groups of them. */
  resources: readonly (Target | Group)[]
}

/**
 * What `persist` returns.
 *
 * @example
 * const leave = (stored: Persisted) => stored.flush().then(() => location.assign('/'))
 */
export interface Persisted {
  /** Waits until every change so far is stored. An `Err` is the last failure since the last flush. */
  flush(this: void): AsyncResult<StorageError, void>
  /** Stops following the cache. The records stay, even if the cache is cleared afterwards. */
  close(this: void): void
}

/**
 * Keeps the values of some resources in IndexedDB, a record for each query. A reader of a query that
 * is only on disk gets it as if it had been in the cache. `cache.clear()` erases the owner's values,
 * and ends this. If storage fails, that is reported, and the app goes on from memory.
 *
 * @example
 * const stored = persist(cache, { owner: user.id, resources: [article, feed], version: 3 })
 */
export function persist(cache: Cache, options: WithGroups): Persisted {
  const table = tableOf(cache)
  const { resources, version = 0, maxAge = WEEK, maxEntries = 5000, storage } = options
  const keeps = keptBy('persist', options)
  const kept = resources.map((each) => anyTarget.setOf(each)!)
  const disk = new Disk(cache, 'values', storage)
  const owner = claim('persist', table, options.owner)

  const isKept = ({ query, kind }: Entry) => kind.name !== 'local' && keeps(query.name)
  const shelf = new Shelf(disk, { owner, keeps, version: `${version}`, maxAge, maxEntries })
  const restorer = new Restorer(shelf)
  const patchRecords: AcceptedListener = (patches) => shelf.patch(patches)

  const follower: Extension = {
    beforeRun: (entry) => isKept(entry) && restorer.restore(entry, true),
    changed(entry, change) {
      if (!isKept(entry)) return
      restorer.changed(entry, change)
      // An `initial` may be a mere placeholder, which must not replace what the server said.
      if (change.type === 'store' && change.cause !== 'restore' && change.cause !== 'initial') {
        shelf.save(entry)
      }
    },
    reached(cause, targets = kept) {
      if (cause === 'clear') {
        shelf.erase()
        return close()
      }
      for (const target of targets) {
        restorer.reached(target)
        if (cause === 'remove') shelf.remove(target)
        else shelf.expire(target)
      }
    },
    closed: close,
  }

  function close() {
    table.extensions.delete(follower)
    acceptedListeners(cache).delete(patchRecords)
    restorer.close()
    shelf.close()
  }

  table.extensions.set(follower, follower)
  acceptedListeners(cache).add(patchRecords)
  for (const entry of table.all().filter(isKept)) {
    if (entry.contents.value.isSome()) shelf.save(entry)
    else restorer.restore(entry, entry.running?.hasStarted === false)
  }
  shelf.sweep()
  return { flush: () => shelf.flush(), close }
}

/** Checks the options for the caller, `who`. Gives a test of whether a resource's values are kept. */
export function keptBy(who: string, options: Omit<WithGroups, 'owner'>) {
  const { resources, maxAge, maxEntries } = options
  if (!Array.isArray(resources)) throw checks.wrong(`${who}: resources`, 'an array', resources)
  const kept = resources.map((resource: unknown, index) => {
    const set = anyTarget.setOf(resource)
    if (set && !set.picks && !set.picksValue) return set
    throw checks.wrong(`${who}: resources[${index}]`, 'a whole resource or a group', resource)
  })
  checks.amounts({ maxAge, maxEntries })
  return (name: string): boolean =>
    kept.some((set) => (set.spans ? set.spans(name) : set.name === name))
}
