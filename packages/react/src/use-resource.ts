'use client'
import type { Controls, Idle, Loading, Query, ReaderOptions } from '@upshot/core'
import { keyed, served, tableOf } from '@upshot/core/internal'
import { useCache } from './cache-context.js'
import { useEntry } from './use-entry.js'
import { stateAndControls } from './use-load.js'

/**
 * Reads shared data. Readers of equal queries share one request and one value.
 *
 * @example
 * const [state, { reload }] = useResource(article(slug))
 */
export function useResource<E, T>(
  query: Query<E, T>,
  options?: ReaderOptions,
): [state: Loading<E, T>, controls: Controls<E, T>]
/** With a query that may be missing, the state may be `Idle`. */
export function useResource<E, T>(
  query: Query<E, T> | null | undefined,
  options?: ReaderOptions,
): [state: Idle | Loading<E, T>, controls: Controls<E, T>]
export function useResource(query: unknown, options: ReaderOptions = {}): unknown {
  const wanted = query == null ? undefined : keyed(query)
  return stateAndControls(...useEntry(tableOf(useCache()), wanted, options, served))
}
