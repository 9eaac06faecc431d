import { Unexpected } from '../values/unexpected.js'
import type { Cache } from '../cache/cache.js'
import type { Dehydrated, StoredEntry } from './dehydrated.js'
import type { Entry } from '../cache/store/entry.js'
import { Served } from '../cache/read/served.js'
import { tableOf } from '../cache/store/table.js'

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
  if (entry.kind.firstValue) return []
  const { name, key } = entry.query
  const { value, age } = entry.contents
  const { state, extra } = entry.snapshot
  const served = entry.table.use(Served)
  const pending = served.sentPending.has(entry) && served.snapshots.get(entry)?.state.isPending()
  const common = { name, key, at: age.at, ...(pending && { pending }) }
  if (state.isFailed()) {
    if (Unexpected.is(state.val)) return []
    return [{ ...common, stale: false, outcome: { _state: 'Err', val: state.val } }]
  }
  if (value.isNone()) return []
  const outcome = { _state: 'Ok', val: value.val } as const
  return [{ ...common, stale: age.stale, outcome, ...(extra !== undefined && { extra }) }]
}
