'use client'
import type { Controls, Query, Result } from '@upshot/core'
import { QueryReader, renderable, suspending, type ReadOptions } from '@upshot/core/internal'
import { useMemo, useReducer } from 'react'
import { useCacheToSuspendOn } from './cache-context.js'
import { useSharedWithStatus } from './use-shared.js'

/**
 * Reads shared data, and suspends until there is an outcome. A failure is an `Err`, not a throw.
 *
 * @example
 * const [result, { reload }] = useSuspenseResource(article(slug))
 */
export function useSuspenseResource<E, T, S = T, I = unknown>(
  query: Query<E, T, I>,
  options?: Omit<ReadOptions<E, T, S, I>, 'debounce'>,
): [result: Result<E, S>, controls: Controls<E, S>]
export function useSuspenseResource(query: unknown, options: object = {}): unknown {
  return useSuspendingReader('useSuspenseResource', QueryReader, query, options)
}

/** `useSuspenseResource`, for any kind of reader of one query. */
export function useSuspendingReader(
  hook: string,
  Reader: typeof QueryReader,
  query: unknown,
  options: object,
) {
  const { cache, where } = useCacheToSuspendOn(hook)
  const [reloadNumber, onReload] = useReducer(Math.max, 0)
  const request = { ...QueryReader.request(cache, query, options), onReload }
  const Suspending = suspending(Reader)
  const { pair, isBehind } = useSharedWithStatus(Suspending, request)
  const [state, controls] = pair
  const result = useMemo(() => state.toResult(), [state])
  const awaited = Suspending.awaited(request, state, { where, isBehind, reloadNumber })
  // Thrown rather than given to `use`, which React 18 lacks.
  if (awaited) throw awaited
  renderable(state)
  return [result, controls]
}
