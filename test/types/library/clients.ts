import { createTRPCClient } from '@trpc/client'
import { retryAfter } from '@upshot/core/http'
import { byKey, fromQueryOptions, type TanStackOptions } from '@upshot/core/tanstack'
import { fromOpenApi, paged as pagedOperation, type FromOpenApiOptions } from '@upshot/openapi'
import type { OpenApiError } from '@upshot/openapi'
import { fromTrpc, live, paged, type FromTrpcOptions, type TrpcCode } from '@upshot/trpc'
import type { TrpcError } from '@upshot/trpc'
import createClient from 'openapi-fetch'
import type { paths } from '../../docs/app/pet-store.js'
import type { AppRouter } from '../../docs/app/router.js'

export const trpc = fromTrpc(createTRPCClient<AppRouter>({ links: [] }))
export const posts = trpc.post
export const { byId, rename, onAdd } = trpc.post
export const post = byId.resource.with({ freshFor: 1 })
export const postQuery = post({ id: '1' })
export const renamePost = rename.action
export const newest = live(onAdd)
export const feed = paged(posts.list, ({ posts, total }) => ({ items: posts, total }), {
  key: ({ id }) => id,
})
export const asIs = (error: TrpcError, code: TrpcCode<'CONFLICT'>) => ({ error, code })
export const refusal = (error: TrpcError) => (error._state === 'NOT_FOUND' ? error : undefined)
export const network = (error: TrpcError) => (error._state === 'Network' ? error : undefined)

export const api = fromOpenApi(createClient<paths>())
export const pet = api.resource('/pets/{id}')
export const petQuery = pet({ path: { id: '1' } })
export const putPet = api.action('put', '/pets/{id}')
export const pets = pagedOperation(api.resource('/pets'), ({ pets }) => ({ items: pets }), {
  key: ({ id }) => id,
  cursor: 'after',
})
export const status = (error: OpenApiError<{ 404: {} }>) => error._state === 'Status' && error

export const options = (a: FromTrpcOptions, b: FromOpenApiOptions) => [{ ...a }, { ...b }]
export const moved = (options: TanStackOptions<number>) => fromQueryOptions(options)
export const allPets = byKey(['pets'])
export const wait = retryAfter(new Response())
