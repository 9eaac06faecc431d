'use client'
import type { Idle, Loading, PageControls, PagedQuery } from '@upshot/core'
import { PagesReader, type Falsy, type ReadOptions } from '@upshot/core/internal'
import { useQueryReader } from './use-resource.js'

/**
 * Reads a paged list: its rows as one array, with its edges and the means to load more.
 *
 * @example
 * const [posts, { more, loadMore }] = usePages(feed(tag))
 */
export function usePages<E, Item, Meta, S = Item[], I = unknown>(
  query: PagedQuery<E, Item, Meta, I>,
  options?: ReadOptions<E, Item[], S, I>,
): [state: Loading<E, S>, controls: PageControls<E, S, Meta>]
/** With a query that may be falsy, or with `passive`, the state may be `Idle`. Both edges are then `End`. */
export function usePages<E, Item, Meta, S = Item[], I = unknown>(
  query: PagedQuery<E, Item, Meta, I> | Falsy,
  options?: ReadOptions<E, Item[], S, I, boolean>,
): [state: Idle | Loading<E, S>, controls: PageControls<E, S, Meta>]
export function usePages(query: unknown, options: object = {}): unknown {
  return useQueryReader(PagesReader, query, options)
}
