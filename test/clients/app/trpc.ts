// What the compiler infers through a tRPC router.
/* eslint-disable @typescript-eslint/no-unused-vars -- many values are here only for their types */
import { createTRPCClient } from '@trpc/client'
import { initTRPC } from '@trpc/server'
import { observable } from '@trpc/server/observable'
import { createCache, match, patch, type ErrorOf, type ValueOf } from '@upshot/core'
import { createOutbox, durable } from '@upshot/offline'
import { useAction, usePages, useResource, useStream } from '@upshot/react'
import { actionStore, resourceStore } from '@upshot/svelte'
import { fromTrpc, live, paged } from '@upshot/trpc'
import superjson from 'superjson'
import { expectTypeOf } from 'vitest'
import { z } from 'zod'
import type { AppRouter, BlogPost } from '../../docs/app/router.js'

const client = createTRPCClient<AppRouter>({ links: [] })
const api = fromTrpc(client)
const cache = createCache()
const change = { id: '1', title: '' }

export function useTypes() {
  const [post] = useResource(api.post.byId.resource({ id: '1' }).using(client))
  expectTypeOf<ValueOf<typeof post>>().toEqualTypeOf<BlogPost>()
  if (post.isFailed()) {
    match(post.val).case({
      NOT_FOUND: ({ status, data }) => status + (data?.httpStatus ?? 0),
      Network: ({ aborted }) => +aborted,
      Unexpected: () => 0,
      _otherwise: ({ message }) => message.length,
    })
    // @ts-expect-error: the other codes have no branch
    match(post.val).case({ NOT_FOUND: () => 0 })
  }

  const [saving, { run }] = useAction(api.post.rename.action, {
    optimistic: ({ title }) => [patch(api.post.byId.resource, (post) => ({ ...post, title }))],
    invalidates: [api, api.post, api.post.list, api.post.byId.resource.where({ id: '1' })],
  })
  expectTypeOf<ValueOf<typeof saving>>().toEqualTypeOf<BlogPost>()
  run(change)
  actionStore(api.post.rename.action.with({ concurrency: 'queue', scope: ({ id }) => id }))
  resourceStore(() => api.post.byId.resource.with({ refreshEvery: ({ id }) => +id })({ id: '1' }))
  const rename = durable('rename', api.post.rename.action.task)
  createOutbox(cache, { owner: '', writes: [rename] }).send(rename(change))

  const feed = paged(
    api.post.list,
    ({ posts, cursor, total }) => ({ items: posts, next: cursor, total }),
    { key: (post) => post.id },
  )
  const [rows, { meta }] = usePages(feed())
  expectTypeOf<ValueOf<typeof rows>[number]>().toEqualTypeOf<BlogPost>()
  expectTypeOf<ValueOf<typeof meta>>().toEqualTypeOf<{ total: number }>()

  const [newest] = useStream(live(api.post.onAdd)())
  expectTypeOf<ValueOf<typeof newest>['data']>().toEqualTypeOf<BlogPost>()
  const [count] = useStream(live(api.post.onAdd, { from: 0, fold: (n, { id }) => n + +id })())
  expectTypeOf<ValueOf<typeof count>>().toBeNumber()

  // @ts-expect-error: the input is missing
  api.post.byId.resource()
  // @ts-expect-error: the title is missing
  run({ id: '1' })
  // @ts-expect-error: a mutation has no resource
  void api.post.rename.resource
  // @ts-expect-error: a query is no subscription
  live(api.post.byId)
  // @ts-expect-error: the cursor is a number
  paged(api.post.list, ({ posts }) => ({ items: posts, next: '' }), { key: String })
  // @ts-expect-error: a router has values of several types
  patch(api.post, (post) => post)
  // @ts-expect-error: that is no client of this router
  api.post.byId.resource({ id: '1' }).using({})
}

const plain = initTRPC.create({
  errorFormatter: ({ shape }) => ({ ...shape, data: { ...shape.data, field: 'title' } }),
})
const rich = initTRPC.create({ transformer: superjson })

export const plainRouter = plain.router({
  now: plain.procedure.query(() => ({ at: new Date() })),
  ticks: plain.procedure.subscription(() => observable<number>(() => {})),
  name: plain.procedure.input(z.string().transform(Number)).query(({ input }) => input),
  resource: plain.procedure.query(() => true),
})
export const richRouter = rich.router({ now: rich.procedure.query(() => ({ at: new Date() })) })

export async function otherRouters() {
  const json = fromTrpc(createTRPCClient<typeof plainRouter>({ links: [] }))
  const now = await cache.load(json.now.resource())
  expectTypeOf<ValueOf<typeof now>>().toEqualTypeOf<{ at: string }>()
  type Data = Extract<ErrorOf<typeof now>, { _state: 'BAD_REQUEST' }>['data']
  expectTypeOf<NonNullable<Data>['field']>().toBeString()
  expectTypeOf((await cache.load(live(json.ticks)())).unwrapOr(0)).toBeNumber()
  expectTypeOf((await cache.load(json.name.resource('1'))).unwrapOr(0)).toBeNumber()
  expectTypeOf((await cache.load(json.resource.resource())).unwrapOr(false)).toBeBoolean()

  const whole = fromTrpc(createTRPCClient<typeof richRouter>({ links: [] }))
  const later = await cache.load(whole.now.resource())
  expectTypeOf<ValueOf<typeof later>>().toEqualTypeOf<{ at: Date }>()
}
