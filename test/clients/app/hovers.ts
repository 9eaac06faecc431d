import { createTRPCClient } from '@trpc/client'
import { fromOpenApi } from '@upshot/openapi'
import { useResource } from '@upshot/react'
import { fromTrpc } from '@upshot/trpc'
import createClient from 'openapi-fetch'
import type { paths } from '../../docs/app/pet-store.js'
import type { AppRouter } from '../../docs/app/router.js'

const trpc = fromTrpc(createTRPCClient<AppRouter>({ links: [] }))
export const openApi = fromOpenApi(createClient<paths>())

const postQuery = trpc.post.byId.resource({ id: '1' })
const petQuery = openApi.resource('/pets/{id}')({ path: { id: '1' } })

export const post = useResource(postQuery)[0]
export const pet = useResource(petQuery)[0]
