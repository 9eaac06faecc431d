// Apps for the compiler. Each endpoint has types of its own, and is used once, in a hook whose value
// and error are both read. Three in five read, and the rest write.
import openapiTS, { astToString } from 'openapi-typescript'

const range = (count) => Array.from({ length: count }, (_, index) => index)
const isRead = (index) => index % 5 < 3
const lines = (count, line) => range(count).map(line).join('\n')

const PER_ROUTER = 10
const pathOf = (i) => `r${Math.floor(i / PER_ROUTER)}.p${i}`

/** A router as a client sees it from another package: declared, and with no transformer. */
function router(count) {
  const procedure = (i) =>
    `p${i}: ${isRead(i) ? 'TRPCQueryProcedure' : 'TRPCMutationProcedure'}<{
      input: { id${i}: string }
      output: { name${i}: string; tags: string[]; owner: { id: number } }
      meta: object
    }>`
  const level = (r) => `r${r}: { ${lines(PER_ROUTER, (i) => procedure(r * PER_ROUTER + i))} }`
  return `
    import { createTRPCClient } from '@trpc/client'
    import type { TRPCBuiltRouter, TRPCDefaultErrorShape } from '@trpc/server'
    import type { TRPCMutationProcedure, TRPCQueryProcedure } from '@trpc/server'
    type Root = { ctx: object; meta: object; errorShape: TRPCDefaultErrorShape; transformer: false }
    type AppRouter = TRPCBuiltRouter<Root, { ${lines(count / PER_ROUTER, level)} }>
    const client = createTRPCClient<AppRouter>({ links: [] })`
}

const hooks = (count, read, write) =>
  lines(
    count,
    (i) => `export function use${i}(): string | undefined { ${(isRead(i) ? read : write)(i)} }`,
  )

export function trpcPrograms(count) {
  const ours = (i) =>
    `return state._state === 'Done' ? state.val.name${i}
      : state._state === 'Failed' && state.val._state === 'NOT_FOUND' ? state.val.message : undefined`
  const theirs = (i) =>
    `return it.data ? it.data.name${i}
      : it.error?.data?.code === 'NOT_FOUND' ? it.error.message : undefined`
  return {
    Upshot: `${router(count)}
      import { useAction, useResource } from '@upshot/react'
      import { fromTrpc } from '@upshot/trpc'
      const api = fromTrpc(client)
      ${hooks(
        count,
        (i) => `const [state] = useResource(api.${pathOf(i)}.resource({ id${i}: '' })); ${ours(i)}`,
        (i) =>
          `const [state, { run }] = useAction(api.${pathOf(i)}.action); run({ id${i}: '' }); ${ours(i)}`,
      )}`,
    '@trpc/tanstack-react-query': `${router(count)}
      import { QueryClient, useMutation, useQuery } from '@tanstack/react-query'
      import { createTRPCOptionsProxy } from '@trpc/tanstack-react-query'
      const api = createTRPCOptionsProxy<AppRouter>({ client, queryClient: new QueryClient() })
      ${hooks(
        count,
        (i) => `const it = useQuery(api.${pathOf(i)}.queryOptions({ id${i}: '' })); ${theirs(i)}`,
        (i) =>
          `const it = useMutation(api.${pathOf(i)}.mutationOptions()); it.mutate({ id${i}: '' }); ${theirs(i)}`,
      )}`,
  }
}

/** The types that openapi-typescript makes of a contract. */
async function contract(count) {
  const text = { type: 'string' }
  const object = (properties) => ({ type: 'object', properties, required: Object.keys(properties) })
  const json = (name) => ({
    description: name,
    content: { 'application/json': { schema: { $ref: `#/components/schemas/${name}` } } },
  })
  const schemas = { Problem: object({ message: text }) }
  const paths = {}
  for (const i of range(count)) {
    const tags = { type: 'array', items: text }
    schemas[`Thing${i}`] = object({ [`name${i}`]: text, tags, owner: object({ id: text }) })
    schemas[`Change${i}`] = object({ [`name${i}`]: text })
    const operation = {
      parameters: [{ name: `id${i}`, in: 'path', required: true, schema: text }],
      responses: { 200: json(`Thing${i}`), 404: json('Problem') },
    }
    paths[`/things${i}/{id${i}}`] = isRead(i)
      ? { get: operation }
      : { put: { ...operation, requestBody: { ...json(`Change${i}`), required: true } } }
  }
  const info = { title: 'Things', version: '1' }
  const types = await openapiTS({ openapi: '3.1.0', info, paths, components: { schemas } })
  return `${astToString(types)}
    import createClient from 'openapi-fetch'
    const client = createClient<paths>()`
}

export async function openApiPrograms(count) {
  const shared = await contract(count)
  const url = (i) => `'/things${i}/{id${i}}'`
  const path = (i) => `path: { id${i}: '' }`
  const body = (i) => `body: { name${i}: '' }`
  const ours = (i) =>
    `return state._state === 'Done' ? state.val.name${i}
      : state._state === 'Failed' && state.val._state === 'Status' && state.val.status === 404
        ? state.val.body.message : undefined`
  const theirs = (i) => `return it.data ? it.data.name${i} : it.error?.message`
  return {
    Upshot: `${shared}
      import { fromOpenApi } from '@upshot/openapi'
      import { useAction, useResource } from '@upshot/react'
      const api = fromOpenApi(client)
      ${hooks(
        count,
        (i) => `const [state] = useResource(api.resource(${url(i)})({ ${path(i)} })); ${ours(i)}`,
        (i) =>
          `const [state, { run }] = useAction(api.action('put', ${url(i)}))
          run({ ${path(i)}, ${body(i)} }); ${ours(i)}`,
      )}`,
    'openapi-react-query': `${shared}
      import createHooks from 'openapi-react-query'
      const api = createHooks(client)
      ${hooks(
        count,
        (i) =>
          `const it = api.useQuery('get', ${url(i)}, { params: { ${path(i)} } }); ${theirs(i)}`,
        (i) =>
          `const it = api.useMutation('put', ${url(i)})
          it.mutate({ params: { ${path(i)} }, ${body(i)} }); ${theirs(i)}`,
      )}`,
  }
}
