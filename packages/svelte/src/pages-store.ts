import type { ErrorOf, Idle, Loading, PageControls, PagedQuery } from '@upshot/core'
import type { ValueOf } from '@upshot/core'
import { PagesReader, type Falsy, type ReadOptions } from '@upshot/core/internal'
import type { LoadStore } from './reader-store.js'
import { queryStore } from './resource-store.js'
import type { Source } from './source.js'

/**
 * A store of the state `S` of a paged list, with its edges and the means to load more.
 *
 * @example
 * const { posts }: { posts: PagesStore<Loading<Error, string[]>> } = $props()
 */
export interface PagesStore<S, Meta = unknown>
  extends LoadStore<S>, PageControls<ErrorOf<S>, ValueOf<S>, Meta> {}

/**
 * Reads a paged list: its rows as one array, with its edges and the means to load more.
 *
 * @example
 * const posts = pagesStore(() => feed(tag))
 */
export function pagesStore<E, Item, Meta, S = Item[], I = unknown>(
  source: Source<PagedQuery<E, Item, Meta, I>>,
  options?: ReadOptions<E, Item[], S, I>,
): PagesStore<Loading<E, S>, Meta>
/** With a query that may be falsy, or with `passive`, the state may be `Idle`. Both edges are then `End`. */
export function pagesStore<E, Item, Meta, S = Item[], I = unknown>(
  source: Source<PagedQuery<E, Item, Meta, I> | Falsy>,
  options?: ReadOptions<E, Item[], S, I, boolean>,
): PagesStore<Idle | Loading<E, S>, Meta>
export function pagesStore(source: Source<unknown>, options: object = {}): unknown {
  return queryStore(new PagesReader(), source, options)
}
