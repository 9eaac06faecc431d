import { guarded } from '../engine/notify.js'
import { detailsOf } from '../engine/retry.js'
import { isTransient } from '../engine/transient.js'
import { wrong } from '../values/kind.js'
import { Unexpected } from '../values/unexpected.js'
import type { Cache } from '../cache/cache.js'
import type { Dehydrated, StoredEntry, StoredName, StoredRequest } from './dehydrated.js'
import type { Entry } from '../cache/store/entry.js'
import type { Group } from '../cache/queries/group.js'
import type { Target } from '../cache/queries/query.js'
import { Served } from '../cache/read/served.js'
import { tableOf } from '../cache/store/table.js'

/**
 * The values and expected failures of a cache, without optimistic patches, and its owner if it has
 * one. An `Unexpected` is left out. To write the data into a page, escape `<`.
 *
 * @example
 * JSON.stringify(dehydrate(createCache())).replaceAll('<', '\\u003c')
 */
export function dehydrate(
  cache: Cache,
  options?: {
    /** Adds a promise for each request under way. The transport must be able to stream promises. */
    underWay?: boolean | undefined
    /** Takes only these queries, resources or groups. */
    only?: readonly (Target | Group)[] | undefined
  },
): Dehydrated {
  const table = tableOf(cache)
  const { underWay, only } = options ?? {}
  if (only !== undefined && !Array.isArray(only)) {
    throw wrong('dehydrate: only', 'an array of targets', only)
  }
  // An entry that is born with a value describes this process, such as its count of requests.
  const entries = (only ? table.select(only) : table.all()).filter(({ kind }) => !kind.firstValue)
  const data: Dehydrated = { version: 1, entries: entries.flatMap((entry) => store(entry) ?? []) }
  if (table.owner !== undefined) data.owner = table.owner
  if (underWay) data.underWay = entries.filter(({ running }) => running).map(storeRequest)
  return data
}

function nameOf({ query, options }: Entry): StoredName {
  const isPublic = query.definition ? options.public : query.public
  return { name: query.name, key: query.key, ...(isPublic && { public: true }) }
}

function store(entry: Entry): StoredEntry | undefined {
  const { value, age } = entry.contents
  const { state, extra } = entry.snapshot
  const served = entry.table.use(Served)
  const pending = served.sentPending.has(entry) && served.snapshots.get(entry)?.state.isPending()
  const common = { ...nameOf(entry), at: age.at, ...(pending && { pending }) }
  if (state.isFailed()) {
    if (Unexpected.is(state.val)) return
    const stale = isWorthAnotherTry(entry, state.val)
    return { ...common, stale, outcome: { _state: 'Err', val: state.val } }
  }
  if (value.isNone()) return
  const outcome = { _state: 'Ok', val: value.val } as const
  return { ...common, stale: age.stale, outcome, ...(extra !== undefined && { extra }) }
}

/** Whether the browser should ask again. It should after a 503, but not after a 404. */
function isWorthAnotherTry({ options }: Entry, error: unknown): boolean {
  const { when } = detailsOf(options.retry)
  return isTransient(error) || !!guarded(() => when?.(error as never))
}

function storeRequest(entry: Entry): StoredRequest {
  const { table } = entry
  const { era } = table.blank
  const reply = new Promise<StoredEntry | null>((resolve) => {
    // After `close()` the entry has only an abort, and after `clear()` another user's answer.
    const isStillValid = () => !table.isClosed && table.blank.era === era
    entry.waiters.push({ resolve: () => resolve((isStillValid() && store(entry)) || null) })
  })
  return { ...nameOf(entry), reply }
}
