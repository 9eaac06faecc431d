import type { Kind } from '../cache/queries/kind.js'
import { defineResource } from '../cache/queries/resource.js'
import type { ForInput, Given } from '../engine/options.js'
import { checkFunction, wrong } from '../values/kind.js'
import type { Literal } from '../values/literal.js'
import type { ErrorOf, ResultLike, ValueOf } from '../values/payload.js'
import type { Unexpected } from '../values/unexpected.js'
import { keepsOwnPages } from './hydrated.js'
import { listOf } from './list.js'
import { PagesReader } from './pages-reader.js'
import type { ItemOf, MetaOf, Page, PageContext, PagedOptions, PagedResource } from './types.js'

/**
 * Defines a shared list that comes a page at a time. The task gives `Ok({ items, next })` for a
 * cursor. The value is the flat list, with each key once; `usePages` and `pagesStore` load more.
 *
 * @example
 * const numbers = pagedResource(
 *   'numbers',
 *   async (step: number, { cursor = 0 }: PageContext<number>) =>
 *     Ok({ items: [cursor, cursor + step], next: cursor + 2 * step }),
 *   { key: (n) => n },
 * )
 * await createCache().load(numbers(5)) // Ok([0, 5])
 */
export function pagedResource<
  R extends ResultLike<unknown, Page<unknown, Cursor>>,
  I = void,
  Cursor = unknown,
  C extends Literal = Unexpected,
  K = never,
>(
  name: string,
  task: (input: I, context: PageContext<Cursor>, client: K) => R | PromiseLike<R>,
  options: ForInput<PagedOptions<ErrorOf<R>, ItemOf<ValueOf<R>>, C>, I>,
): PagedResource<I, ErrorOf<R> | Given<C>, ItemOf<ValueOf<R>>, MetaOf<ValueOf<R>>, K>
export function pagedResource(name: string, task: unknown, options?: object): unknown {
  const { key, keepPages }: Partial<PagedOptions<unknown, unknown>> = options ?? {}
  checkFunction(`resource "${name}": key`, key)
  if (!((keepPages ?? 1) >= 1)) throw wrong(`resource "${name}": keepPages`, '1 or more', keepPages)
  return defineResource(PAGED, name, task, options!)
}

const PAGED: Kind = {
  name: 'paged',
  ownerOfRun: (entry, plain, cause) => listOf(entry).ownerOfRefresh(plain, cause),
  keepsOwnValue: keepsOwnPages,
  Reader: PagesReader,
}
