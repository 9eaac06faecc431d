import 'fake-indexeddb/auto'
import { createCache, dehydrate, entity, group, hydrate, Ok, patch } from '@upshot/core'
import { resource, Some, watch } from '@upshot/core'
import { isTransient } from '@upshot/core/http'
import { createOutbox, durable, persist, syncTabs } from '@upshot/offline'
import { fromTrpc, paged } from '@upshot/trpc'
import { expect, onTestFinished, test, vi } from 'vitest'
import { startBlog } from './fixtures/blog.js'

const soon = (read) => expect.poll(read, { timeout: 30_000, interval: 5 })
const freshCache = () => createCache({ defaults: { freshFor: Infinity } })
const toPage = ({ posts, cursor }) => ({ items: posts, next: cursor })
const key = ({ id }) => id

/** Reads a query until the test ends, and waits for its first value. */
async function read(cache, query) {
  const reader = watch(cache, query)
  reader.subscribe(() => {})
  onTestFinished(reader.close)
  await cache.load(query)
  return reader
}

test('the same call gives the same resource, action and list', async () => {
  const { api } = await startBlog()
  const make = () => [
    api.post.byId.resource,
    api.post.rename.action,
    paged(api.post.list, (reply) => ({ items: reply.posts }), { key: (post) => post.id }),
  ]
  const second = make()
  expect(make().map((it, index) => it === second[index])).toEqual([true, true, true])
})

test.each([
  ['the api', (api) => api, ['post.byId', 'post.list', 'posts.count', 'words.resource']],
  ['a router', (api) => api.post, ['post.byId', 'post.list']],
  ['a procedure', (api) => api.post.list, ['post.list']],
  ['a procedure named resource', (api) => api.words.resource, ['words.resource']],
  ['a resource', (api) => api.post.byId.resource, ['post.byId']],
  ['the plain twin of a list', (api) => api.post.list.resource, []],
  ['a where', (api) => api.post.byId.resource.where({ id: '1' }), ['post.byId']],
])('invalidating %s refreshes what is under it, and no more', async (_, targetIn, expected) => {
  const { api, requests } = await startBlog()
  const cache = freshCache()
  const own = vi.fn(async () => Ok(1))
  await read(cache, resource('post', own)())
  await read(cache, api.post.byId.resource({ id: '1' }))
  await read(cache, paged(api.post.list, toPage, { key })())
  await read(cache, api.posts.count.resource())
  await read(cache, api.words.resource.resource())
  requests.length = 0
  await cache.invalidate(targetIn(api))
  expect([requests.sort(), own.mock.calls.length]).toEqual([expected, 1])
})

test('with shares the entries of its resource, and adds options and groups', async () => {
  const { api, requests } = await startBlog()
  const warn = vi.spyOn(console, 'warn')
  const [cache, mine] = [createCache(), group('mine')]
  const lasting = api.me.resource.with({ freshFor: Infinity }).with({ groups: [mine] })
  await cache.load(api.me.resource())
  await read(cache, lasting())
  expect(requests).toHaveLength(1)
  await cache.invalidate(mine)
  expect(requests).toHaveLength(2)
  await cache.load(api.me.resource())
  expect(warn).not.toHaveBeenCalled()
})

test('a name keeps apart two APIs with equal paths', async () => {
  const [first, second] = [await startBlog(), await startBlog()]
  const other = fromTrpc(second.clientOf(), { name: 'other' })
  const cache = freshCache()
  second.add('Four')
  await read(cache, first.api.posts.count.resource())
  expect((await read(cache, other.posts.count.resource())).get()[0].val).toBe(4)
  await cache.invalidate(other)
  expect([first.requests.length, second.requests.length]).toEqual([1, 2])
})

test('a patch of a whole resource shows at once, and a refusal takes it back', async () => {
  const { api } = await startBlog()
  const cache = freshCache()
  const post = await read(cache, api.post.byId.resource({ id: '1' }))
  const rename = api.post.rename.action.with({
    optimistic: ({ title }) => [patch(api.post.byId.resource, (post) => ({ ...post, title }))],
  })
  const call = rename.run(cache, { id: '9', title: 'New' })
  expect(post.get()[0].val.title).toBe('New')
  expect(cache.peek(api.post.rename.action.calls()).val).toHaveLength(1)
  expect((await call).val._state).toBe('NOT_FOUND')
  expect(post.get()[0].val.title).toBe('One')
})

test('an entity changes in a detail and in a paged list, with no request', async () => {
  const { api, requests } = await startBlog()
  const [cache, Post] = [freshCache(), entity('post', key)]
  const byId = api.post.byId.resource.with({ holds: (post) => [Post.in(post)] })
  const feed = paged(api.post.list, toPage, { key, holds: (rows) => [Post.in(rows)] })
  const [post, list] = [await read(cache, byId({ id: '1' })), await read(cache, feed())]
  await api.post.rename.action
    .with({ onDone: (saved, _, cache) => cache.set(Post(saved.id), saved) })
    .run(cache, { id: '1', title: 'New' })
  expect([post.get()[0].val.title, list.get()[0].val[0].title]).toEqual(['New', 'New'])
  expect(requests).toEqual(['post.byId', 'post.list', 'post.rename'])
})

test('a paged list follows its cursor, apart from its plain twin and from a second list', async () => {
  const { api } = await startBlog()
  const cache = freshCache()
  const firsts = paged(api.post.list, ({ posts }) => ({ items: [posts[0]] }), { key, name: 'top' })
  const list = await read(cache, paged(api.post.list, toPage, { key })({}))
  await list.get()[1].loadMore()
  expect([list.get()[0].val.map(key), list.get()[1].more._state]).toEqual([['1', '2', '3'], 'End'])
  expect((await cache.load(api.post.list.resource({}))).val.cursor).toBe(2)
  expect((await cache.load(firsts({}))).val.map(key)).toEqual(['1'])
})

test('paged says what is wrong with its arguments', async () => {
  const { api } = await startBlog()
  expect(() => paged({}, toPage, { key })).toThrow('paged takes a procedure of fromTrpc')
  expect(() => paged(api.post.list, { key })).toThrow('paged: the second argument')
  expect(() => paged(api.post.list, toPage)).toThrow('key must be a function')
})

test('hydrated values need no request, until their router is invalidated', async () => {
  const { api, requests, clientOf } = await startBlog()
  const [server, browser] = [createCache(), freshCache()]
  const [one, two] = [{ id: '1' }, { id: '2' }]
  for (const input of [one, two]) await server.load(api.post.byId.resource(input))
  hydrate(browser, JSON.parse(JSON.stringify(dehydrate(server))))
  const { post } = fromTrpc(clientOf())
  expect((await browser.load(post.byId.resource(one))).val.title).toBe('One')
  expect(requests).toHaveLength(2)
  await browser.invalidate(post)
  await browser.load(post.byId.resource(two))
  expect(requests).toHaveLength(3)
})

test("a router's values are stored, and open with no network", async () => {
  const { api, close } = await startBlog()
  const open = (cache) => persist(cache, { owner: 'stored', version: 1, resources: [api.post] })
  const [before, after] = [freshCache(), freshCache()]
  const stored = open(before)
  await before.load(api.post.byId.resource({ id: '1' }))
  await before.load(api.posts.count.resource())
  await stored.flush()
  await stored.close()
  await close()
  onTestFinished(open(after).close)
  expect((await after.load(api.post.byId.resource({ id: '1' }))).val.title).toBe('One')
  expect((await after.load(api.posts.count.resource())).val._state).toBe('Network')
})

test('invalidating a router reaches another tab', async () => {
  const blog = await startBlog()
  const [here, there] = [freshCache(), freshCache()]
  for (const cache of [here, there]) onTestFinished(syncTabs(cache, { owner: 'tabs' }))
  await read(there, blog.api.posts.count.resource())
  blog.add('Four')
  await here.invalidate(blog.api.posts)
  await soon(() => there.peek(blog.api.posts.count.resource())).toEqual(Some(4))
})

test('a mutation is the task of a durable write, which outlasts a proxy that is down', async () => {
  const blog = await startBlog()
  const rename = durable('rename', blog.api.post.rename.action.task, { again: isTransient })
  const outbox = createOutbox(createCache(), { owner: 'durable', writes: [rename] })
  onTestFinished(outbox.close)
  blog.intercept = (reply) => {
    blog.intercept = undefined
    reply.writeHead(502).end('<h1>Bad gateway</h1>')
  }
  await outbox.send(rename({ id: '1', title: 'New' }))
  await soon(() => blog.posts[0].title).toBe('New')
  expect(blog.requests).toEqual(['post.rename', 'post.rename'])
})
