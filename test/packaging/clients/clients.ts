// One call through each typed client. Both servers are in this process.
import { createTRPCClient, httpLink } from '@trpc/client'
import { initTRPC } from '@trpc/server'
import { fetchRequestHandler } from '@trpc/server/adapters/fetch'
import { createCache } from '@upshot/core'
import { fromQueryOptions } from '@upshot/core/tanstack'
import { fromOpenApi } from '@upshot/openapi'
import { fromTrpc } from '@upshot/trpc'
import createClient from 'openapi-fetch'

const t = initTRPC.create()
const router = t.router({ name: t.procedure.query(() => 'trpc') })
const link = httpLink({
  url: 'http://localhost/trpc',
  fetch: (url) => fetchRequestHandler({ endpoint: '/trpc', req: new Request(url), router }),
})
const trpc = fromTrpc(createTRPCClient<typeof router>({ links: [link] }))

interface Paths {
  '/name': {
    get: { parameters: {}; responses: { 200: { content: { 'application/json': string } } } }
  }
}
const fetch = async () => Response.json('openapi')
const api = fromOpenApi(createClient<Paths>({ baseUrl: 'http://localhost', fetch }))

const options = { queryKey: ['name'], queryFn: () => 'tanstack' }
const cache = createCache()
const names: string[] = [
  (await cache.load(trpc.name.resource())).unwrapOr('failed'),
  (await cache.load(api.resource('/name')())).unwrapOr('failed'),
  (await cache.load(fromQueryOptions(options, { enabled: true }))).unwrapOr('failed'),
]
console.log(names.join(' '))

// @ts-expect-error: the types have not decayed to any
void trpc.missing
