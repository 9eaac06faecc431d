// The built bindings on what the real generators write, against real servers.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createClient as heyApi } from '@hey-api/openapi-ts'
import { RPCHandler } from '@orpc/server/node'
import { skipToken } from '@tanstack/react-query'
import { createCache, Err, Ok } from '@upshot/core'
import { byKey, fromQueryOptions } from '@upshot/core/tanstack'
import openapiTS, { astToString } from 'openapi-typescript'
import ts from 'typescript'
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest'
import { serve } from '../../packages/core/src/http/fixtures/server.js'
import { startPetStore } from '../../packages/openapi/src/fixtures/pet-store.js'
import { programOf } from '../program.js'
import { hovers } from '../types/hover.js'

const app = join(import.meta.dirname, 'app')
const generated = join(app, 'generated')
const contract = () => JSON.parse(readFileSync(join(import.meta.dirname, 'pet-store.json'), 'utf8'))
const fromApp = (name) => import(join(app, name))

beforeAll(async () => {
  mkdirSync(generated, { recursive: true })
  writeFileSync(join(generated, 'pet-store.ts'), astToString(await openapiTS(contract())))
  await heyApi({
    input: contract(),
    output: join(generated, 'hey-api'),
    plugins: ['@hey-api/client-fetch', '@tanstack/react-query'],
    logs: { level: 'silent', file: false },
  })
})
afterAll(() => rmSync(generated, { recursive: true, force: true }))

/** Loads each of the options, invalidates the key, and counts the requests of a second round. */
async function refreshedBy(queryKey, all, requests) {
  const cache = createCache({ defaults: { freshFor: Infinity } })
  const loadAll = () => Promise.all(all.map((options) => cache.load(fromQueryOptions(options))))
  await loadAll()
  await cache.invalidate(byKey(queryKey))
  requests.length = 0
  await loadAll()
  return requests.toSorted()
}

function forbidWarnings() {
  const warn = vi.spyOn(console, 'warn')
  onTestFinished(() => {
    expect(warn.mock.calls).toEqual([])
    warn.mockRestore()
  })
}

it('infers the types that the apps expect, and refuses their mistakes', () => {
  const { program, files } = programOf(app, { 'mistake.ts': 'export const one: string = 1' })
  const problems = files
    .filter(Boolean)
    .flatMap((file) => program.getSemanticDiagnostics(file))
    .map(({ file, start, messageText }) => {
      const place = `${file.fileName.split('/').at(-1)}:${file.getLineAndCharacterOfPosition(start).line + 1}`
      return `${place}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`
    })
  expect(problems).toEqual([expect.stringMatching(/^mistake.ts:1/)])
})

it('shows names in a hover', () => {
  expect(hovers(app, 'hovers.ts')).toEqual({
    openApi: 'OpenApi<paths>',
    pet: expect.stringMatching(/^Loading<.*OpenApiError<\{.*, Pet>$/s),
    post: expect.stringMatching(
      /^Loading<(Unexpected \| )?TrpcError<DefaultErrorData>( \| Unexpected)?, BlogPost>$/,
    ),
  })
})

it('reads a server through the types of openapi-typescript', async () => {
  const [{ nameOf }, { baseUrl }] = [await fromApp('openapi.ts'), await startPetStore()]
  expect([await nameOf(baseUrl, '1'), await nameOf(baseUrl, '9')]).toEqual(['Rex', 'No pet 9'])
})

describe("hey-api's options", () => {
  it('give a value, or what catch makes of a refusal, with no warning', async () => {
    forbidWarnings()
    const [{ loadPet }, { baseUrl }] = [await fromApp('hey-api.ts'), await startPetStore()]
    expect(await loadPet(baseUrl, '1')).toEqual(Ok({ id: '1', name: 'Rex' }))
    expect(await loadPet(baseUrl, '9')).toEqual(Err({ body: { message: 'No pet 9' } }))
  })

  it('are invalidated by their own keys, or by a part of one', async () => {
    const { getPetOptions, getPetQueryKey, listPetsOptions } = await fromApp('hey-api.ts')
    const { baseUrl, requests } = await startPetStore()
    const [one, two] = ['1', '2'].map((id) => ({ baseUrl, path: { id } }))
    const all = [getPetOptions(one), getPetOptions(two), listPetsOptions({ baseUrl })]
    expect(await refreshedBy(getPetQueryKey(one), all, requests)).toEqual(['GET /pets/1'])
    expect(await refreshedBy([{ _id: 'getPet' }], all, requests)).toHaveLength(2)
  })

  it('are refused if they are infinite', async () => {
    const { listPetsInfiniteOptions } = await fromApp('hey-api.ts')
    expect(() => fromQueryOptions(listPetsInfiniteOptions())).toThrow('Use pagedResource')
  })
})

describe("oRPC's options", () => {
  async function start() {
    const { router, utilsFor } = await fromApp('orpc.ts')
    const [handler, requests] = [new RPCHandler(router), []]
    const { url } = await serve((request, reply) => {
      requests.push(request.url)
      handler.handle(request, reply, { context: {} })
    })
    return { orpc: utilsFor(url), requests }
  }

  it('give a value, or what catch makes of a refusal, with no warning', async () => {
    forbidWarnings()
    const { orpc } = await start()
    const load = (id) =>
      createCache().load(
        fromQueryOptions(orpc.pet.find.queryOptions({ input: { id } }), { catch: (e) => e.code }),
      )
    expect(await load(1)).toEqual(Ok({ id: 1, born: new Date(1) }))
    expect(await load(3)).toEqual(Err('NOT_FOUND'))
  })

  it("are invalidated by a router's key", async () => {
    const { orpc, requests } = await start()
    const all = [orpc.pet.find.queryOptions({ input: { id: 1 } }), orpc.count.queryOptions()]
    expect(await refreshedBy(orpc.pet.key(), all, requests)).toEqual(['/pet/find'])
  })

  it('give no query for skipToken, and are refused if they are infinite', async () => {
    const { find } = (await start()).orpc.pet
    expect(fromQueryOptions(find.queryOptions({ input: skipToken }))).toBeUndefined()
    const infinite = { input: (id) => ({ id }), initialPageParam: 1, getNextPageParam: () => 2 }
    expect(() => fromQueryOptions(find.infiniteOptions(infinite))).toThrow(TypeError)
  })
})
