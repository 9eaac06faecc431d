import 'fake-indexeddb/auto'
import { createCache, dehydrate, entity, group, hydrate, patch, watch } from '@upshot/core'
import { isTransient } from '@upshot/core/http'
import { createOutbox, durable, persist } from '@upshot/offline'
import { fromOpenApi, paged } from '@upshot/openapi'
import { expect, onTestFinished, test } from 'vitest'
import { startPetStore } from './fixtures/pet-store.js'

const freshCache = () => createCache({ defaults: { freshFor: Infinity } })
const toPage = ({ pets, next }) => ({ items: pets, next })
const key = ({ id }) => id
const first = { path: { id: '1' } }

/** Reads a query until the test ends, and waits for its first value. */
async function read(cache, query) {
  const reader = watch(cache, query)
  reader.subscribe(() => {})
  onTestFinished(reader.close)
  await cache.load(query)
  return reader
}

test('the same call gives the same resource, action and list', async () => {
  const { api } = await startPetStore()
  const make = () => [
    api.resource('/pets'),
    api.action('post', '/pets'),
    paged(api.resource('get', '/pets'), ({ pets }) => ({ items: pets }), { key, cursor: 'after' }),
  ]
  const second = make()
  expect(make().map((it, index) => it === second[index])).toEqual([true, true, true])
})

test.each([
  ['/', ['GET /pets', 'GET /pets/1', 'GET /petshops']],
  ['/pets', ['GET /pets', 'GET /pets/1']],
  ['/pets/{id}', ['GET /pets/1']],
])('under(%s) takes in whole segments, of this API alone', async (path, expected) => {
  const { api, requests, clientOf } = await startPetStore()
  const cache = freshCache()
  await read(cache, paged(api.resource('/pets'), toPage, { key, cursor: 'after' })())
  await read(cache, api.resource('/pets/{id}')(first))
  await read(cache, api.resource('/petshops')())
  await read(cache, fromOpenApi(clientOf(), { name: 'other' }).resource('/pets/{id}')(first))
  expect(requests.splice(0)).toHaveLength(4)
  await cache.invalidate(api.under(path))
  expect(requests.sort()).toEqual(expected)
})

test('with shares the entries of its resource, and adds options and groups', async () => {
  const { api, requests } = await startPetStore()
  const [cache, mine] = [createCache(), group('mine')]
  await cache.load(api.resource('/pets')())
  await read(
    cache,
    api
      .resource('/pets')
      .with({ freshFor: Infinity })
      .with({ groups: [mine] })(),
  )
  expect(requests).toHaveLength(1)
  await cache.invalidate(mine)
  expect(requests).toHaveLength(2)
})

test('a patch shows at once, and a refusal takes it back', async () => {
  const { api } = await startPetStore()
  const [cache, pet] = [freshCache(), api.resource('/pets/{id}')]
  const reader = await read(cache, pet(first))
  const call = api
    .action('put', '/pets/{id}')
    .with({
      optimistic: ({ path, body }) => [patch(pet({ path }), (old) => ({ ...old, ...body }))],
    })
    .run(cache, { ...first, body: { name: '' } })
  expect(reader.get()[0].val.name).toBe('')
  expect((await call).val).toEqual({ _state: 'Status', status: 422, body: { field: 'name' } })
  expect(reader.get()[0].val.name).toBe('Rex')
})

test('an entity changes in a detail and in a paged list, with no request', async () => {
  const { api, requests } = await startPetStore()
  const [cache, Pet] = [freshCache(), entity('pet', key)]
  const holds = (pets) => [Pet.in(pets)]
  const pet = await read(cache, api.resource('/pets/{id}').with({ holds })(first))
  const list = await read(
    cache,
    paged(api.resource('/pets'), toPage, { key, cursor: 'a', holds })(),
  )
  await api
    .action('put', '/pets/{id}')
    .with({ onDone: (saved, _, cache) => cache.set(Pet(saved.id), saved) })
    .run(cache, { ...first, body: { name: 'Max' } })
  expect([pet.get()[0].val.name, list.get()[0].val[0].name]).toEqual(['Max', 'Max'])
  expect(requests).toHaveLength(3)
})

test('a paged list adds its cursor to the query, and shares no entry with its plain twin', async () => {
  const store = await startPetStore()
  const [cache, plain, input] = [
    freshCache(),
    store.api.resource('/pets'),
    { query: { kind: 'a' } },
  ]
  const list = await read(cache, paged(plain, toPage, { key, cursor: 'after' })(input))
  expect(`${store.last.query}`).toBe('kind=a')
  await list.get()[1].loadMore()
  expect(`${store.last.query}`).toBe('kind=a&after=2')
  expect([list.get()[0].val.map(key), list.get()[1].more._state]).toEqual([['1', '2', '3'], 'End'])
  expect((await cache.load(plain(input))).val.next).toBe('2')
  const named = paged(plain, () => ({ items: [] }), { key, cursor: 'after', name: 'none' })
  expect((await cache.load(named(input))).val).toEqual([])
})

test('paged says what is wrong with its arguments', async () => {
  const pets = (await startPetStore()).api.resource('/pets')
  expect(() => paged('/pets', toPage, { key })).toThrow('must be made by api.resource')
  expect(() => paged(pets, { key })).toThrow('paged: the second argument')
  expect(() => paged(pets, toPage, { key })).toThrow("paged: cursor must be a parameter's name")
})

test('hydrated values need no request, until their path is invalidated', async () => {
  const { api, requests } = await startPetStore()
  const [server, browser] = [createCache(), freshCache()]
  const queries = [api.resource('/pets')(), api.resource('/pets/{id}')(first)]
  for (const query of queries) await server.load(query)
  hydrate(browser, JSON.parse(JSON.stringify(dehydrate(server))))
  requests.length = 0
  await browser.invalidate(api.under('/pets/{id}'))
  for (const query of queries) await browser.load(query)
  expect(requests).toEqual(['GET /pets/1'])
})

test('the values under a path are stored, and open with no network', async () => {
  const { api, close } = await startPetStore()
  const resources = [api.under('/pets')]
  const open = (cache) => persist(cache, { owner: 'pets', version: 1, resources })
  const [before, after] = [freshCache(), freshCache()]
  const [pet, shops] = [api.resource('/pets/{id}')(first), api.resource('/petshops')()]
  const stored = open(before)
  for (const query of [pet, shops]) await before.load(query)
  await stored.flush()
  await stored.close()
  await close()
  onTestFinished(open(after).close)
  expect((await after.load(pet)).val.name).toBe('Rex')
  expect((await after.load(shops)).val._state).toBe('Network')
})

test('an operation is the task of a durable write, which outlasts a proxy that is down', async () => {
  const store = await startPetStore()
  const put = durable('put', store.api.action('put', '/pets/{id}').task, { again: isTransient })
  const outbox = createOutbox(createCache(), { owner: 'pets', writes: [put] })
  onTestFinished(outbox.close)
  store.intercept = (reply) => {
    store.intercept = undefined
    reply.writeHead(502).end('<h1>Bad gateway</h1>')
  }
  await outbox.send(put({ ...first, body: { name: 'Max' } }))
  await expect.poll(() => store.pets[0].name, { timeout: 30_000 }).toBe('Max')
  expect(store.requests).toHaveLength(2)
})
