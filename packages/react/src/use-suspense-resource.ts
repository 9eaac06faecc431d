'use client'
import type { Controls, Query, ReaderOptions, Result } from '@upshot/core'
import {
  defaultCache,
  isHeld,
  keyed,
  onServer,
  outcomeAwaited,
  servedOutcome,
  tableOf,
} from '@upshot/core/internal'
import { useMemo } from 'react'
import { useProvidedCache } from './cache-context.js'
import { useEntry } from './use-entry.js'
import { stateAndControls } from './use-load.js'

/**
 * Reads shared data, and suspends until there is an outcome. A failure is an `Err`, not a throw.
 *
 * @example
 * const [result, { reload }] = useSuspenseResource(article(slug))
 */
export function useSuspenseResource<E, T>(
  query: Query<E, T>,
  options?: Omit<ReaderOptions, 'debounce'>,
): [result: Result<E, T>, controls: Controls<E, T>]
export function useSuspenseResource(query: unknown, options: ReaderOptions = {}): unknown {
  const cache = useProvidedCache()
  if (!cache && onServer()) {
    throw new Error('useSuspenseResource needs a <CacheProvider> on a server, one per request.')
  }
  const table = tableOf(cache ?? defaultCache())
  const wanted = keyed(query)
  const [view, reload] = useEntry(table, wanted, options, servedOutcome, isHeld)
  const result = useMemo(() => view.state.toResult(), [view.state])
  const awaited = outcomeAwaited(table, wanted, view)
  // Thrown rather than given to `use`, which React 18 lacks.
  if (awaited) throw awaited
  return [result, stateAndControls(view, reload)[1]]
}
