import { once } from 'node:events'
import { httpBatchLink, httpBatchStreamLink, httpLink } from '@trpc/client'
import { TRPC_ERROR_CODES_BY_KEY } from '@trpc/server/rpc'
import { createCache, Err, match, Ok, Unexpected } from '@upshot/core'
import { isTransient } from '@upshot/core/http'
import { fromTrpc } from '@upshot/trpc'
import superjson from 'superjson'
import { describe, expect, test } from 'vitest'
import { startBlog } from './fixtures/blog.js'

const load = (query) => createCache().load(query)
const errorOf = async (query) => (await load(query)).match({ Ok: () => 'no error', Err: (e) => e })

describe.each(Object.entries({ httpLink, httpBatchLink, httpBatchStreamLink }))('%s', (_, link) => {
  async function start(config) {
    const blog = await startBlog(config)
    return { blog, api: fromTrpc(blog.clientOf(link)) }
  }

  test('a query and a mutation give their values', async () => {
    const { api } = await start()
    const renamed = await api.post.rename.action.run(createCache(), { id: '1', title: 'New' })
    expect(renamed).toEqual(Ok({ id: '1', title: 'New' }))
    expect(await load(api.post.byId.resource({ id: '1' }))).toEqual(renamed)
  })

  test("a refusal is plain data, with its code, status, message and the router's data", async () => {
    const errorFormatter = ({ shape }) => ({
      ...shape,
      data: { ...shape.data, hint: 'Look again' },
    })
    const { api } = await start({ errorFormatter })
    const error = await errorOf(api.post.byId.resource({ id: '9' }))
    expect(error).toStrictEqual({
      _state: 'NOT_FOUND',
      status: 404,
      message: 'No post 9',
      data: { code: 'NOT_FOUND', httpStatus: 404, path: 'post.byId', hint: 'Look again' },
    })
    expect(match(error).case({ NOT_FOUND: () => 'gone', _otherwise: () => 'other' })).toBe('gone')
  })

  test('text arrives as it was, and a transformer carries dates and big integers', async () => {
    const { api } = await start({ transformer: superjson })
    const input = { text: 'a/b?c=%20&ü#🙂', at: new Date(5), big: 2n ** 70n }
    expect(await load(api.echo.resource(input))).toEqual(Ok({ path: 'echo', input }))
  })

  test('no network is a transient Network error', async () => {
    const { api, blog } = await start()
    await blog.close()
    const error = await errorOf(api.me.resource())
    expect(error).toStrictEqual({ _state: 'Network', message: 'fetch failed', aborted: false })
    expect(isTransient(error)).toBe(true)
  })

  test.each([
    ["a proxy's HTML 502", 502, '<h1>Bad gateway</h1>'],
    ["a proxy's HTML 401", 401, '<h1>Log in</h1>'],
    ['an empty error body', 500, ''],
    ['a 204', 204, ''],
    ['a 200 that is no JSON', 200, '<h1>Welcome to the hotel</h1>'],
    ["a 200 with JSON that is not tRPC's", 200, '{"hello":1}'],
  ])('%s is a Network error', async (_, status, body) => {
    const { api, blog } = await start()
    blog.intercept = (reply) => reply.writeHead(status).end(body)
    const error = await errorOf(api.me.resource())
    expect(error).toStrictEqual({ _state: 'Network', message: expect.any(String), aborted: false })
  })

  test('an abort reaches the server, and the bare task reports it', async () => {
    const { api, blog } = await start()
    const arrived = new Promise((resolve) => (blog.intercept = resolve))
    const controller = new AbortController()
    const result = api.post.rename.action.task({}, { signal: controller.signal })
    const closed = once(await arrived, 'close')
    controller.abort()
    expect((await result).val).toMatchObject({ _state: 'Network', aborted: true })
    await closed
  })

  test('an input that JSON cannot hold is Unexpected, not a lost network', async () => {
    const { api } = await start()
    expect(await errorOf(api.echo.resource({ big: 1n }))).toBeInstanceOf(Unexpected)
  })
})

test('a batch is one request, in which each query has its own outcome', async () => {
  const blog = await startBlog()
  const { byId } = fromTrpc(blog.clientOf(httpBatchLink)).post
  const results = await Promise.all(['1', '9'].map((id) => load(byId.resource({ id }))))
  expect(results).toMatchObject([Ok({ title: 'One' }), Err({ _state: 'NOT_FOUND', status: 404 })])
  expect(blog.requests).toEqual(['post.byId,post.byId'])
})

test("each of tRPC's codes keeps its name", async () => {
  const { api } = await startBlog()
  const codes = Object.keys(TRPC_ERROR_CODES_BY_KEY)
  const errors = await Promise.all(codes.map((code) => errorOf(api.refuse.resource(code))))
  expect(errors.map(({ _state }) => _state)).toEqual(codes)
})

test.each([
  ['drops the data', undefined],
  ['puts a code of its own there', { code: 'E_MINE' }],
])('the code is found though the error formatter %s', async (_, data) => {
  const { api } = await startBlog({ errorFormatter: ({ shape }) => ({ ...shape, data }) })
  for (const [_state, status] of [
    ['CONFLICT', 409],
    ['BAD_REQUEST', 400],
    ['INTERNAL_SERVER_ERROR', 500],
  ]) {
    expect(await errorOf(api.refuse.resource(_state))).toMatchObject({ _state, status, data })
  }
})

test("a gateway's JSON refusal has the code of its status, and its Retry-After", async () => {
  const blog = await startBlog()
  blog.intercept = (reply) => reply.writeHead(429, { 'retry-after': '7' }).end('{"why":"slow"}')
  expect(await errorOf(blog.api.me.resource())).toEqual({
    _state: 'TOO_MANY_REQUESTS',
    status: 429,
    message: 'HTTP 429',
    retryAfter: 7000,
  })
})

test('isTransient retries a busy server, and not a missing post', async () => {
  const { api, requests } = await startBlog()
  const refuse = api.refuse.resource.with({
    retry: { times: 1, when: isTransient, delay: () => 0 },
  })
  await load(refuse('SERVICE_UNAVAILABLE'))
  expect(requests).toHaveLength(2)
  await load(refuse('NOT_FOUND'))
  expect(requests).toHaveLength(3)
})

test('a mutation uploads a file', async () => {
  const { api } = await startBlog()
  const form = new FormData()
  form.set('file', new File(['héllo'], 'note.txt'))
  expect(await api.upload.action.run(createCache(), form)).toEqual(Ok('héllo'))
})

test('using swaps the client for one query', async () => {
  const { api, clientOf } = await startBlog()
  const ada = clientOf(httpLink, { headers: { 'x-user': 'ada' } })
  expect(await load(api.me.resource().using(ada))).toEqual(Ok('ada'))
  expect(await load(api.me.resource())).toEqual(Ok('nobody'))
})

test('using swaps the client of an action', async () => {
  const [here, there] = [await startBlog(), await startBlog()]
  const rename = here.api.post.rename.action.using(there.clientOf())
  await rename.run(createCache(), { id: '1', title: 'New' })
  expect([here.requests, there.requests]).toEqual([[], ['post.rename']])
})

test('a procedure may have a name that the binding uses', async () => {
  const { api } = await startBlog()
  const names = ['resource', 'action', 'name', 'where', 'toString'].map((word) => `words.${word}`)
  for (const path of [...names, 'resource.where', 'resource.resource']) {
    const [router, word] = path.split('.')
    expect(await load(api[router][word].resource(1))).toEqual(Ok({ path, input: 1 }))
  }
})

test('the api can be awaited and printed', async () => {
  const { api } = await startBlog()
  expect((await api) === api).toBe(true)
  expect([`${api.post}`, JSON.stringify(api.post)]).toEqual(['[object Object]', '{}'])
  expect(api.post.byId.resource.name).toBe('trpc:post.byId')
})

test('a missing client and a catch are refused by name', async () => {
  const { api } = await startBlog()
  expect(() => fromTrpc()).toThrow('fromTrpc: the client must be a tRPC client')
  expect(() => api.me.resource.with({ catch: String })).toThrow('with takes no catch')
})
