import { once } from 'node:events'
import { createCache, Err, Ok, Unexpected } from '@upshot/core'
import { isTransient } from '@upshot/core/http'
import { fromOpenApi } from '@upshot/openapi'
import { expect, test } from 'vitest'
import { startPetStore } from './fixtures/pet-store.js'

const load = (query) => createCache().load(query)
const run = (action, input) => action.run(createCache(), input)
const getPet = (api, id = '1') => load(api.resource('/pets/{id}')({ path: { id } }))
const status = (status, body, more) => Err({ _state: 'Status', status, body, ...more })
const network = Err({ _state: 'Network', message: expect.any(String), aborted: false })

test('an action and a resource give their values', async () => {
  const { api } = await startPetStore()
  const saved = await run(api.action('put', '/pets/{id}'), { path: { id: 1 }, body: { name: 'Ö' } })
  expect(saved).toEqual(Ok({ id: '1', name: 'Ö' }))
  expect(await getPet(api)).toEqual(saved)
})

test('a resource may read with another method', async () => {
  const store = await startPetStore()
  expect(await load(store.api.resource('post', '/search')({ body: { q: 'a' } }))).toEqual(Ok({}))
  expect([store.requests, `${store.last.body}`]).toEqual([['POST /search'], '{"q":"a"}'])
})

test('a declared failure has its status and its JSON', async () => {
  const { api } = await startPetStore()
  expect(await getPet(api, '9')).toStrictEqual(status(404, { message: 'No pet 9' }))
})

test('a 204 is Ok with no value', async () => {
  const { api } = await startPetStore()
  expect(await run(api.action('delete', '/pets/{id}'), { path: { id: 1 } })).toEqual(Ok(undefined))
})

const page = '<h1>Hello</h1>'
test.each([
  ["a proxy's HTML 502", 502, {}, page, status(502, page)],
  ["a proxy's HTML 401", 401, {}, page, status(401, page)],
  ['an empty error body in chunks', 500, {}, '', status(500, undefined)],
  ['an error body of length 0', 404, { 'content-length': 0 }, '', status(404, undefined)],
  ['Retry-After', 429, { 'retry-after': 7 }, '0', status(429, 0, { retryAfter: 7000 })],
  ['an empty 200', 200, {}, '', Ok(undefined)],
  ['a 200 of null', 200, {}, 'null', Ok(null)],
  [
    'a 200 that is no JSON',
    200,
    {},
    page,
    Err({ _state: 'Malformed', message: 'The body is not JSON.', body: page }),
  ],
])('%s is a plain value', async (_, code, headers, body, expected) => {
  const store = await startPetStore()
  store.intercept = (reply) => reply.writeHead(code, headers).end(body)
  expect(await getPet(store.api)).toStrictEqual(expected)
})

test('no network is a transient Network error', async () => {
  const { api, close } = await startPetStore()
  await close()
  const result = await getPet(api)
  expect([result, isTransient(result.val)]).toStrictEqual([network, true])
})

test.each([200, 500])('a %i whose body is cut short is a Network error', async (code) => {
  const store = await startPetStore()
  store.intercept = (reply) => reply.writeHead(code).write('{"id":', () => reply.destroy())
  expect(await getPet(store.api)).toStrictEqual(network)
})

test('an abort reaches the server, and the bare task reports it', async () => {
  const store = await startPetStore()
  const arrived = new Promise((resolve) => (store.intercept = resolve))
  const controller = new AbortController()
  const result = store.api.resource('/pets').task(undefined, { signal: controller.signal })
  const closed = once(await arrived, 'close')
  controller.abort()
  expect((await result).val).toMatchObject({ _state: 'Network', aborted: true })
  await closed
})

test.each(['a/b', 'a?b=c#d', '100%', '%2F', 'ü 🙂', 'a&b+c', '$&', '{id}', '...'])(
  'the value %s arrives as it was, in a path and in a query',
  async (text) => {
    const store = await startPetStore()
    await load(store.api.resource('/pets/{id}')({ path: { id: text }, query: { q: text } }))
    expect([store.last.segments, [...store.last.query]]).toEqual([['pets', text], [['q', text]]])
  },
)

test.each(['..', '.', '', undefined])(
  'the path value "%s" is not sent, since it would reach another operation',
  async (id) => {
    const { api, requests } = await startPetStore()
    const { val } = await run(api.action('delete', '/pets/{id}'), { path: { id } })
    expect([Unexpected.is(val), val.message]).toEqual([true, `/pets/{id}: id is "${id}".`])
    expect(requests).toEqual([])
  },
)

test('a form with a file is uploaded, though the client says that bodies are JSON', async () => {
  const store = await startPetStore()
  const api = fromOpenApi(store.clientOf({ headers: { 'Content-Type': 'application/json' } }))
  const body = new FormData()
  body.set('photo', new File([new Uint8Array([0, 255, 13])], 'ü.png'))
  await run(api.action('post', '/photos'), { body })
  const { headers, body: bytes } = store.last
  const photo = (await new Response(bytes, { headers }).formData()).get('photo')
  expect([photo.name, ...new Uint8Array(await photo.arrayBuffer())]).toEqual(['ü.png', 0, 255, 13])
})

test.each([
  ['a file', new File(['abc'], 'a', { type: 'image/png' }), 'image/png', 'abc'],
  ['a plain form', new URLSearchParams({ a: '&' }), 'application/x-www-form-urlencoded', 'a=%26'],
])('%s is sent as it is, with its own type', async (_, body, type, sent) => {
  const store = await startPetStore()
  await run(store.api.action('put', '/photos'), { body })
  expect([store.last.headers['content-type'].split(';')[0], `${store.last.body}`]).toEqual([
    type,
    sent,
  ])
})

test.each(['a,b', ''])('parseAs reads the reply "%s" as text or as a file', async (body) => {
  const store = await startPetStore()
  store.intercept = (reply) => reply.writeHead(200, { 'content-length': body.length }).end(body)
  const report = store.api.resource('/report')
  expect(await load(report({ parseAs: 'text' }))).toEqual(Ok(body))
  expect(await (await load(report({ parseAs: 'blob' }))).val.text()).toBe(body)
})

test("the client's middleware runs, and what it throws is Unexpected", async () => {
  const store = await startPetStore()
  const client = store.clientOf()
  client.use({
    onRequest: ({ request }) => request.headers.set('authorization', 'token'),
    async onResponse({ response }) {
      if (!response.ok) throw new Error(await response.text())
    },
  })
  expect((await getPet(fromOpenApi(client), '9')).val).toBeInstanceOf(Unexpected)
  expect(store.last.headers.authorization).toBe('token')
})

test('a mistake in the call is Unexpected, not a lost network', async () => {
  const { api, clientOf } = await startPetStore()
  const results = [
    await run(api.action('post', '/search'), { body: { big: 1n } }),
    await getPet(fromOpenApi(clientOf({ baseUrl: '/relative' }))),
  ]
  expect(results.map(({ val }) => Unexpected.is(val))).toEqual([true, true])
})

test('using swaps the client of a query and of an action, and header sets one', async () => {
  const [here, there] = [await startPetStore(), await startPetStore()]
  await load(here.api.resource('/pets')().using(there.clientOf()))
  await run(here.api.action('post', '/search').using(there.clientOf()), { header: { 'x-a': 'b' } })
  expect([here.requests, there.requests]).toEqual([[], ['GET /pets', 'POST /search']])
  expect(there.last.headers['x-a']).toBe('b')
})

test('a missing client and a catch are refused by name', async () => {
  const { api } = await startPetStore()
  expect(() => fromOpenApi({})).toThrow('fromOpenApi: the client must be made by createClient')
  expect(() => api.resource('/pets').with({ catch: String })).toThrow('with takes no catch')
})
