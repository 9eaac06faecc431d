// The tRPC router that the manual's examples call.
import { initTRPC, tracked } from '@trpc/server'
import { z } from 'zod'

export interface BlogPost {
  id: string
  title: string
}

declare const post: BlogPost
const { router, procedure } = initTRPC.create()

export const appRouter = router({
  post: router({
    byId: procedure.input(z.object({ id: z.string() })).query(() => post),
    list: procedure
      .input(z.object({ tag: z.string().optional(), cursor: z.number().nullish() }))
      .query(() => ({ posts: [post], cursor: 1 as number | null, total: 1 })),
    rename: procedure.input(z.object({ id: z.string(), title: z.string() })).mutation(() => post),
    onAdd: procedure.subscription(async function* () {
      yield tracked(post.id, post)
    }),
  }),
})

export type AppRouter = typeof appRouter
