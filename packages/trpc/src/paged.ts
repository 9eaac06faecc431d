import { pagedResource } from '@upshot/core'
import type { Page, PageContext, PagedOptions, PagedResource, Unexpected } from '@upshot/core'
import { checks } from '@upshot/core/internal'
import { taskOf, variantOf } from './procedure.js'
import type { TrpcQuery } from './types.js'

/** If the cursor is all that the procedure takes, the list needs no input. */
type ListInput<I> = {} extends I ? I | void : I

type CursorOf<I> = 'cursor' extends keyof Exclude<I, void>
  ? Exclude<I, void>['cursor']
  : 'The input of this procedure has no cursor'

/** The fields of a page that are not the list's own. */
type MetaOf<P> = {
  [Field in keyof P as Exclude<Field, keyof Page<unknown, unknown>>]: P[Field]
} & {}

interface ListOptions<E, Item> extends Omit<PagedOptions<E, Item>, 'catch'> {
  /** Keeps apart two lists on one procedure. */
  name?: string | undefined
}

/**
 * A paged list on a query whose input has a `cursor`. `toPage` says where a reply has its items and
 * its next cursor. The list shares no entry with the procedure's plain resource.
 *
 * @example
 * const feed = paged(api.post.list, (reply) => ({ items: reply.posts, next: reply.cursor }), {
 *   key: (post) => post.id,
 * })
 * await createCache().load(feed())
 */
export function paged<I, E, T, Client, P extends Page<unknown, CursorOf<I>>>(
  procedure: TrpcQuery<I, E, T, Client>,
  toPage: (reply: T) => P,
  options: ListOptions<E, P['items'][number]>,
): PagedResource<ListInput<I>, E | Unexpected, P['items'][number], MetaOf<P>, Client | undefined>
export function paged(
  route: unknown,
  toPage: (reply: unknown) => Page<unknown, unknown>,
  options: ListOptions<unknown, unknown>,
): unknown {
  return variantOf('paged', route, [toPage, options], (procedure) => {
    checks.function('paged: the second argument', toPage)
    const query = taskOf(procedure, 'query')
    async function task(input: object | undefined, context: PageContext<unknown>, client: unknown) {
      const { cursor } = context
      // tRPC's validators refuse a missing input where they expect an object.
      const reply = await query(
        { ...input, ...(cursor !== undefined && { cursor }) },
        context,
        client,
      )
      return reply.map(toPage)
    }
    const { name = 'pages', ...rest } = { ...options }
    return pagedResource(`${procedure.name}.${name}`, task, rest)
  })
}
