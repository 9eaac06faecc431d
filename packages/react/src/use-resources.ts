'use client'
import type { Idle, QueriesControls } from '@upshot/core'
import { QueriesReader, renderable } from '@upshot/core/internal'
import type { OptionsOfQueries, QueryGroup, ReloadsOf, StatesOf } from '@upshot/core/internal'
import { useProvidedCache } from './cache-context.js'
import { useShared } from './use-shared.js'
import { useSteadyInput } from './use-steady-input.js'

/** React needs this of a bundler too. */
declare const process: { env: { NODE_ENV?: string } }

const CALLER = { who: 'useResources', takesFalsy: true }

/**
 * Reads a tuple, array or record of queries, and gives their states in the same shape. All start at
 * once, and a falsy one is `Idle`. The options hold for each.
 *
 * @example
 * const [states, { reload }] = useResources({ article: article(slug), comments: comments(slug) })
 * const page = Loading.all(states)
 */
export function useResources<Q extends QueryGroup<Q>, S = never>(
  queries: Q,
  options?: OptionsOfQueries<Q, S>,
): [states: StatesOf<Q, S>, controls: QueriesControls<ReloadsOf<Q, S>>]
/** With `passive`, each state may be `Idle`. */
export function useResources<Q extends QueryGroup<Q>, S = never>(
  queries: Q,
  options: OptionsOfQueries<Q, S, boolean>,
): [states: StatesOf<Q, S, Idle>, controls: QueriesControls<ReloadsOf<Q, S>>]
export function useResources(queries: unknown, options: object = {}): unknown {
  const request = QueriesReader.request(CALLER, useProvidedCache(), queries, options)
  const pair = useShared(QueriesReader, request)
  // eslint-disable-next-line react-hooks/rules-of-hooks -- the condition is fixed by the build
  if (process.env.NODE_ENV !== 'production') useSteadyInput(request.members)
  renderable(pair[0])
  return pair
}
