// An app on oRPC's query options, and on some written by hand. It is compiled, and run.
import { createORPCClient } from '@orpc/client'
import { RPCLink } from '@orpc/client/fetch'
import { ORPCError, os, type RouterClient } from '@orpc/server'
import { createTanstackQueryUtils } from '@orpc/tanstack-query'
import { queryOptions, skipToken } from '@tanstack/react-query'
import type { Query, Unexpected } from '@upshot/core'
import { fromQueryOptions } from '@upshot/core/tanstack'
import { expectTypeOf } from 'vitest'
import { z } from 'zod'

export const router = {
  pet: {
    find: os.input(z.object({ id: z.number() })).handler(({ input: { id } }) => {
      if (id > 2) throw new ORPCError('NOT_FOUND')
      return { id, born: new Date(id) }
    }),
  },
  count: os.handler(() => 2),
}

export function utilsFor(url: string) {
  const client: RouterClient<typeof router> = createORPCClient(new RPCLink({ url }))
  return createTanstackQueryUtils(client)
}

export function types(id: number | undefined) {
  type Maybe<T> = Query<Unexpected, T> | undefined
  const options = utilsFor('').pet.find.queryOptions({ input: id ? { id } : skipToken })
  expectTypeOf(fromQueryOptions(options)).toEqualTypeOf<Maybe<{ id: number; born: Date }>>()

  const byHand = queryOptions({ queryKey: ['n', id], queryFn: id ? async () => id : skipToken })
  expectTypeOf(fromQueryOptions(byHand)).toEqualTypeOf<Maybe<number>>()
  const inline = fromQueryOptions({ queryKey: ['a'], queryFn: ({ signal }) => signal.aborted })
  expectTypeOf(inline).toEqualTypeOf<Maybe<boolean>>()
}
