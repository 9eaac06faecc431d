import type { Address, Query } from '../cache/queries/query.js'
import type { ResourceContext, ResourceOptions } from '../cache/queries/resource.js'
import type { Part, Selection } from '../cache/queries/target.js'
import type { Controls, Given, Input } from '../engine/options.js'
import type { Failed, Pending } from '../values/loading/loading.js'
import type { Maybe } from '../values/maybe/maybe.js'
import type { Unexpected } from '../values/unexpected.js'

/** The key of a field that exists only for the compiler. */
declare const meta: unique symbol

/**
 * What the task of a paged resource is handed. Annotate it, to say what type a cursor has.
 *
 * @example
 * const urlOf = ({ cursor }: PageContext<number>) => `/api/posts?page=${cursor ?? 1}`
 */
export interface PageContext<Cursor> extends ResourceContext {
  /** A `next` or `previous` of an earlier page, or `undefined` for the first page. */
  readonly cursor: Cursor | undefined
}

/**
 * What the task of a paged resource gives. Any other field is for the `meta` control.
 *
 * @example
 * const page: Page<string, number> = { items: ['a', 'b'], next: 2 }
 */
export interface Page<Item, Cursor> {
  readonly items: readonly Item[]
  /** The cursor of the page after this one. `null` or `undefined` is the end. */
  readonly next?: Cursor | null | undefined
  /** The same for the page before. */
  readonly previous?: Cursor | null | undefined
}

/** The item type of a page. */
export type ItemOf<P> = P extends { readonly items: readonly (infer Item)[] } ? Item : never

/** The fields of a page that are not the list's own. */
export type MetaOf<P> = {
  [Field in keyof P as Exclude<Field, keyof Page<unknown, unknown>>]: P[Field]
} & {}

/**
 * One end of a list: there is more, it is on its way, it failed to come, or that was all.
 *
 * @example
 * const canLoad = (edge: Edge<Error>) => edge._state === 'More' || edge._state === 'Failed'
 */
export type Edge<E> = { readonly _state: 'More' } | Pending | Failed<E> | { readonly _state: 'End' }

/**
 * A query of a paged resource. Its value is the flat list, so it goes wherever a query does.
 *
 * @example
 * type Feed = PagedQuery<'gone' | Unexpected, { id: number }, { total: number }>
 */
export interface PagedQuery<E, Item, Meta = unknown, I = unknown> extends Query<E, Item[], I> {
  readonly [meta]: Meta
}

/**
 * A paged query whose task takes a client `K`. It can be read or loaded once `using` has given it one.
 *
 * @example
 * type Issues = PagesNeedClient<'gone' | Unexpected, Issue, {}, Api>
 */
export interface PagesNeedClient<E, Item, Meta, K, I = unknown> extends Address<Item[]> {
  /** The same query, whose runs are handed `client`. That is no part of the key, and starts no run. */
  using(client: K): PagedQuery<E, Item, Meta, I>
}

/**
 * A named kind of list. Call it with an input to get a query.
 *
 * @example
 * type Feed = PagedResource<string, 'gone' | Unexpected, { id: number }>
 */
export interface PagedResource<I, E, Item, Meta = unknown, K = never> extends Selection<I, Item[]> {
  (
    input: Input<I>,
  ): [K] extends [never]
    ? PagedQuery<E, Item, Meta, I>
    : undefined extends K
      ? PagedQuery<E, Item, Meta, I> & PagesNeedClient<E, Item, Meta, K, I>
      : PagesNeedClient<E, Item, Meta, K, I>
  /**
   * Every query whose input has this content, at any depth; or passes this test.
   *
   * @example
   * cache.invalidate(issues.where({ team }))
   */
  where(part: Part<I> | ((input: I) => boolean)): Selection<I, Item[]>
}

/**
 * The options of a paged resource. `retry` and `timeout` hold for each page by itself.
 *
 * @example
 * const options: PagedOptions<'gone', { id: number }> = { key: (row) => row.id, keepPages: 10 }
 */
export interface PagedOptions<E, Item, C = Unexpected> extends ResourceOptions<E, C, Item[]> {
  /** What tells one item from another. The list has each key once. */
  key: (item: Given<Item>) => string | number | bigint
  /** The most pages to keep. One more drops a page from the far end, whose edge becomes `More`. */
  keepPages?: number | undefined
}

/**
 * What comes with the state of a paged list `T`.
 *
 * @example
 * const isWhole = ({ more }: PageControls<Error, string[]>) => more._state === 'End'
 */
export interface PageControls<E, T, Meta = unknown> extends Controls<E, T> {
  /** The end of the list. Until there are rows it is `Pending` or `Failed`, as the list is. */
  readonly more: Edge<E>
  /** The same for its beginning. */
  readonly earlier: Edge<E>
  /** Adds the next page, or joins the load of it. Resolves once that is over. Stable; never rejects. */
  readonly loadMore: () => Promise<void>
  /** The same for the page before the first. */
  readonly loadEarlier: () => Promise<void>
  /** `reload`, but back to the first page, with one request. */
  readonly restart: Controls<E, T>['reload']
  /** The fields of the latest page other than `items`, `next` and `previous`. */
  readonly meta: Maybe<Meta>
}
