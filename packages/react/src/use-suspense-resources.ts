'use client'
import type { QueriesControls } from '@upshot/core'
import { QueriesReader, renderable, SuspendingQueriesReader } from '@upshot/core/internal'
import type { OptionsOfQueries, QueryGroup, ReloadsOf, ResultsOf } from '@upshot/core/internal'
import { useMemo, useReducer } from 'react'
import { useCacheToSuspendOn } from './cache-context.js'
import { useSharedWithStatus } from './use-shared.js'

const CALLER = { who: 'useSuspenseResources', takesFalsy: false }

/**
 * Reads a tuple, array or record of queries, and suspends until each has an outcome. All load side
 * by side, where one `useSuspenseResource` after another would take turns.
 *
 * @example
 * const [results] = useSuspenseResources([article(slug), comments(slug)])
 * const page = Result.all(results)
 */
export function useSuspenseResources<Q extends QueryGroup<Q, never>, S = never>(
  queries: Q,
  options?: Omit<OptionsOfQueries<Q, S>, 'debounce'>,
): [results: ResultsOf<Q, S>, controls: QueriesControls<ReloadsOf<Q, S>>]
export function useSuspenseResources(queries: unknown, options: object = {}): unknown {
  const { cache, where } = useCacheToSuspendOn(CALLER.who)
  const [reloadNumber, onReload] = useReducer(Math.max, 0)
  const request = QueriesReader.request({ ...CALLER, onReload }, cache, queries, options)
  const { pair, isBehind } = useSharedWithStatus(SuspendingQueriesReader, request)
  const [states, controls] = pair
  const results = useMemo(() => SuspendingQueriesReader.resultsOf(states), [states])
  const awaited = SuspendingQueriesReader.awaited(request, states, {
    where,
    isBehind,
    reloadNumber,
  })
  if (awaited) throw awaited
  renderable(states)
  return [results, controls]
}
