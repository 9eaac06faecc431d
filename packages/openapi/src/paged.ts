import { pagedResource } from '@upshot/core'
import type { Page, PageContext, PagedOptions, PagedResource, Unexpected } from '@upshot/core'
import { checks } from '@upshot/core/internal'
import type { Input } from './send.js'
import type { OpenApiResource } from './types.js'

type QueryOf<I> = I extends { query?: infer Query } ? NonNullable<Query> : never

/** The fields of a page that are not the list's own. */
type MetaOf<P> = {
  [Field in keyof P as Exclude<Field, keyof Page<unknown, unknown>>]: P[Field]
} & {}

interface ListOptions<E, Item, Cursor> extends Omit<PagedOptions<E, Item>, 'catch'> {
  /** The query parameter that takes the cursor. */
  cursor: Cursor
  /** Keeps apart two lists on one operation. */
  name?: string | undefined
}

/** The lists of each operation, by the text of their arguments. */
const lists = /* @__PURE__ */ new WeakMap<object, Map<string, unknown>>()

/**
 * A paged list on an operation. `toPage` says where a reply has its items and its next cursor. The
 * list shares no entry with the plain resource. Arguments that read the same give the same list.
 *
 * @example
 * const pets = paged(api.resource('/pets'), (reply) => ({ items: reply.pets, next: reply.next }), {
 *   key: (pet) => pet.id,
 *   cursor: 'after',
 * })
 * await createCache().load(pets())
 */
export function paged<
  I,
  E,
  T,
  K,
  Cursor extends keyof QueryOf<I>,
  P extends Page<unknown, QueryOf<I>[Cursor]>,
>(
  resource: OpenApiResource<I, E, T, K>,
  toPage: (reply: T) => P,
  options: ListOptions<E, P['items'][number], Cursor>,
): PagedResource<I, E | Unexpected, P['items'][number], MetaOf<P>, K | undefined>
export function paged(given: unknown, toPage: unknown, options: object): unknown {
  const plain = given as OpenApiResource<Input, unknown, unknown>
  const { name = 'pages', cursor: parameter, ...rest } = { ...options } as AnyListOptions
  if (!plain?.task) throw checks.wrong('paged: the first argument', 'made by api.resource', plain)
  checks.function('paged: the second argument', toPage)
  if (typeof parameter !== 'string')
    throw checks.wrong('paged: cursor', "a parameter's name", parameter)

  async function task(input: Input | undefined, context: PageContext<unknown>, client: unknown) {
    const query = { ...input?.query, [parameter]: context.cursor ?? input?.query?.[parameter] }
    const reply = await plain.task({ ...input, query }, context, client)
    return reply.map(toPage as (reply: unknown) => Page<unknown, unknown>)
  }

  const known = lists.get(plain.task) ?? new Map<string, unknown>()
  const text = JSON.stringify([toPage, options], (_, value) =>
    typeof value === 'function' ? `${value}` : value,
  )
  if (!known.has(text)) known.set(text, pagedResource(`${plain.name} ${name}`, task, rest))
  lists.set(plain.task, known)
  return known.get(text)
}

type AnyListOptions = ListOptions<unknown, unknown, string>
