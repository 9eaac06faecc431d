'use client'
import type { Controls, Idle, Loading, Query } from '@upshot/core'
import { QueryReader, renderable, type Falsy, type ReadOptions } from '@upshot/core/internal'
import { useProvidedCache } from './cache-context.js'
import { useShared } from './use-shared.js'
import { useSteadyInput } from './use-steady-input.js'

/** React needs this of a bundler too. */
declare const process: { env: { NODE_ENV?: string } }

/**
 * Reads shared data. Readers of equal queries share one request and one value.
 *
 * @example
 * const [state, { reload }] = useResource(article(slug))
 */
export function useResource<E, T, S = T, I = unknown>(
  query: Query<E, T, I>,
  options?: ReadOptions<E, T, S, I>,
): [state: Loading<E, S>, controls: Controls<E, S>]
/** With a query that may be falsy, or with `passive`, the state may be `Idle`. */
export function useResource<E, T, S = T, I = unknown>(
  query: Query<E, T, I> | Falsy,
  options?: ReadOptions<E, T, S, I, boolean>,
): [state: Idle | Loading<E, S>, controls: Controls<E, S>]
export function useResource(query: unknown, options: object = {}): unknown {
  return useQueryReader(QueryReader, query, options)
}

/** `useResource`, for any kind of reader of one query. */
export function useQueryReader(Reader: typeof QueryReader, query: unknown, options: object) {
  const request = QueryReader.request(useProvidedCache(), query, options)
  const pair = useShared(Reader, request)
  // eslint-disable-next-line react-hooks/rules-of-hooks -- the condition is fixed by the build
  if (process.env.NODE_ENV !== 'production') useSteadyInput(request)
  renderable(pair[0])
  return pair
}
