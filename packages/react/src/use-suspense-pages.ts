'use client'
import type { PageControls, PagedQuery, Result } from '@upshot/core'
import { PagesReader, type ReadOptions } from '@upshot/core/internal'
import { useSuspendingReader } from './use-suspense-resource.js'

/**
 * Reads a paged list, and suspends until its first page has come or failed. Further pages never
 * suspend: they show at the edges, as with `usePages`.
 *
 * @example
 * const [posts, { more, loadMore }] = useSuspensePages(feed(tag))
 */
export function useSuspensePages<E, Item, Meta, S = Item[], I = unknown>(
  query: PagedQuery<E, Item, Meta, I>,
  options?: Omit<ReadOptions<E, Item[], S, I>, 'debounce'>,
): [result: Result<E, S>, controls: PageControls<E, S, Meta>]
export function useSuspensePages(query: unknown, options: object = {}): unknown {
  return useSuspendingReader('useSuspensePages', PagesReader, query, options)
}
