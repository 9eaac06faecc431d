'use client'
import type { Controls, Query, QueryOptions, Result } from '@upshot/core'
import { outcomeAwaited, queryRequest, renderable, SuspendingReader } from '@upshot/core/internal'
import { useMemo, useReducer } from 'react'
import { useCacheToSuspendOn } from './cache-context.js'
import { useSharedWithStatus } from './use-shared.js'

/**
 * Reads shared data, and suspends until there is an outcome. A failure is an `Err`, not a throw.
 *
 * @example
 * const [result, { reload }] = useSuspenseResource(article(slug))
 */
export function useSuspenseResource<E, T, S = T>(
  query: Query<E, T>,
  options?: Omit<QueryOptions<T, S>, 'debounce'>,
): [result: Result<E, S>, controls: Controls<E, S>]
export function useSuspenseResource(query: unknown, options: object = {}): unknown {
  const { cache, where } = useCacheToSuspendOn('useSuspenseResource')
  const [reloadNumber, onReload] = useReducer(Math.max, 0)
  const request = { ...queryRequest(cache, query, options), onReload }
  const { pair, isBehind } = useSharedWithStatus(SuspendingReader, request)
  const [state, controls] = pair
  const result = useMemo(() => state.toResult(), [state])
  const awaited = outcomeAwaited(request, state, { where, isBehind, reloadNumber })
  // Thrown rather than given to `use`, which React 18 lacks.
  if (awaited) throw awaited
  renderable(state)
  return [result, controls]
}
