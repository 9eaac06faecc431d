import { share } from '../../engine/share.js'
import { Ok } from '../../values/result/result.js'
import type { Kind } from '../queries/kind.js'
import { keyOf } from '../queries/key.js'
import { KeyedQuery, type Definition, type Keyed } from '../queries/query.js'
import { entryOfTask } from './circles.js'
import type { Table } from './table.js'

/** A local query tells of its own changes, so none of a cache's defaults for a network suits it. */
const LOCAL_OPTIONS = {
  freshFor: Infinity,
  keepFor: Infinity,
  timeout: Infinity,
  refreshEvery: false,
  refreshOnFocus: false,
  refreshOnReconnect: false,
  waitForNetwork: false,
} as const

/**
 * Defines a query about the cache itself, which is always `Done`. Its name must start with
 * `@upshot/`. Call `refreshLocal` whenever `read` may give something new.
 */
export function localQuery(name: string, read: (table: Table) => unknown): Keyed {
  const kind: Kind = { name: 'local', isFresh: () => true, firstValue: ({ table }) => read(table) }
  const task = () => Ok(read(entryOfTask().table))
  return new KeyedQuery({ name, kind, task, options: LOCAL_OPTIONS }, 'undefined', undefined)
}

/** Gives a local query its new value, if anyone has ever looked at it in this cache. */
export function refreshLocal(table: Table, query: Keyed): void {
  const entry = table.find(query)
  if (!entry) return
  const older = entry.contents.value.val
  const value = share(older, entry.kind.firstValue!(entry))
  if (value !== older) entry.set(value)
}

/** Defines a query about this device that has to be read first, such as the queue of writes on disk. */
export function localQueryWithTask(name: string, task: Definition['task'], input?: string): Keyed {
  const definition: Definition = { name, kind: { name: 'local' }, task, options: LOCAL_OPTIONS }
  return new KeyedQuery(definition, keyOf(name, input), input)
}
