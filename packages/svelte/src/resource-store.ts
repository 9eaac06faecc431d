import type { Idle, Loading, Query, ReaderOptions } from '@upshot/core'
import { keyed, served, tableOf } from '@upshot/core/internal'
import { storeCache } from './cache-context.js'
import { readerStore, type LoadStore } from './reader-store.svelte.js'
import type { Source } from './source.js'

/**
 * Reads shared data. Readers of equal queries share one request and one value.
 *
 * @example
 * const state = resourceStore(() => article(slug))
 */
export function resourceStore<E, T>(
  source: Source<Query<E, T>>,
  options?: ReaderOptions,
): LoadStore<Loading<E, T>>
/** With a query that may be missing, the state may be `Idle`. */
export function resourceStore<E, T>(
  source: Source<Query<E, T> | null | undefined>,
  options?: ReaderOptions,
): LoadStore<Idle | Loading<E, T>>
export function resourceStore(source: Source<unknown>, options: ReaderOptions = {}): unknown {
  const table = tableOf(storeCache())
  return readerStore(
    source,
    options,
    (query) => (query == null ? undefined : keyed(query)),
    (query) => query && table.open(query),
    (query, inBrowser) => query && (inBrowser ? table.snapshot(query) : served(table, query)),
  )
}
