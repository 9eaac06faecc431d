import type { Idle, Loading, Query, ReaderOptions } from '@upshot/core'
import { IDLE, keyed, Reader, tableOf } from '@upshot/core/internal'
import { storeCache } from './cache-context.js'
import { readerStore, type LoadStore } from './reader-store.js'
import type { Source } from './source.svelte.js'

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
  const reader = new Reader()
  return readerStore(source, options, {
    reader,
    prepare: (query) => (query == null ? undefined : keyed(query)),
    peek: (query, options, live) =>
      query ? reader.preview(live ? table.snapshot(query) : table.served(query), options) : IDLE,
    commit: (query, options) => reader.read(query && table.open(query), options),
  })
}
