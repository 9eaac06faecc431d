// Data from `dehydrate(cache, { underWay: true })`, as readers in a browser meet it.
import { createCache, dehydrate, hydrate, resource } from '@upshot/core'
import { expect, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeApi, fakeResource } from './support/api.js'
import { sandbox } from './support/sandbox.js'
import { settle, wait } from './support/time.js'

const { takeReports } = sandbox()

const UNAVAILABLE = { _state: 'Status', status: 503 }

/** A request for `item(1)` that a server has under way, and the data that it sends meanwhile. */
function startOnServer(item, owner) {
  const [cache, api] = [createCache(), fakeApi()]
  if (owner) cache.setOwner(owner)
  cache.load(resource(item.name, api.task)(1))
  return { request: api.last, data: dehydrate(cache, { underWay: true }) }
}

const withReply = (data, reply) => ({ ...data, underWay: [{ ...data.underWay[0], reply }] })

eachFramework((ui) => {
  async function open(options, change = (data) => data) {
    const [item, api] = fakeResource(options)
    const { request, data } = startOnServer(item)
    hydrate(ui.cache, change(data))
    return { item, api, request, view: await ui.read(item, 1) }
  }

  test.each([
    ['ok', 'Done(Ada)'],
    ['err', 'Failed(Ada)'],
  ])("waits for the server's %s, and asks nothing", async (end, shown) => {
    const { api, request, view } = await open()
    await request[end]('Ada')
    expect([view.history, api.calls]).toEqual([['Pending', shown], []])
  })

  test('asks nothing if the reply came before it mounted, but a later visit refreshes', async () => {
    const [item, api] = fakeResource({ keepFor: 60_000 })
    const { request, data } = startOnServer(item)
    await request.ok('Ada')
    await settle(() => hydrate(ui.cache, data))
    expect([(await ui.read(item, 1)).shown, api.calls]).toEqual(['Done(Ada)', []])
    await wait(10_000)
    expect((await ui.read(item, 1)).shown).toBe('Done(Ada) refreshing')
  })

  test('keeps the reply for a reader that has yet to mount, even with keepFor: 0', async () => {
    const [item, api] = fakeResource({ keepFor: 0 })
    const { request, data } = startOnServer(item)
    hydrate(ui.cache, data)
    const loading = ui.cache.load(item(1))
    await request.ok('Ada')
    await wait(100)
    expect([(await loading).val, (await ui.read(item, 1)).shown]).toEqual(['Ada', 'Done(Ada)'])
    expect(api.calls).toEqual([])
  })

  test('refreshes behind a reply that is old when it comes', async () => {
    const [item, api] = fakeResource({ freshFor: 1000 })
    const { request, data } = startOnServer(item)
    await request.ok('Ada')
    await wait(60_000)
    await settle(() => hydrate(ui.cache, data))
    expect([(await ui.read(item, 1)).shown, api.inputs]).toEqual(['Done(Ada) refreshing', [1]])
  })

  test('shows a transient failure, and then refreshes it', async () => {
    const { api, request, view } = await open({ freshFor: 60_000 })
    await request.err(UNAVAILABLE)
    expect(view.shown).toMatch(/^Failed.*503/)
    await api.last.ok('Ada')
    expect([view.shown, api.inputs]).toEqual(['Done(Ada)', [1]])
  })

  test('asks if the request throws on the server', async () => {
    const { api, request, view } = await open()
    await request.throw(new Error('password'))
    await api.last.ok('Ada')
    expect(view.history).toEqual(['Pending', 'Done(Ada)'])
  })

  test('asks if the stream is cut', async () => {
    const { api } = await open({}, (data) => withReply(data, Promise.reject(new Error('closed'))))
    expect(api.inputs).toEqual([1])
  })

  test('asks if the reply is of an unknown shape, and reports that', async () => {
    const { api } = await open({}, (data) => withReply(data, Promise.resolve({ name: 1 })))
    expect(api.inputs).toEqual([1])
    expect(takeReports().map(String)).toEqual([expect.stringContaining('a streamed reply.name')])
  })

  test.each([
    [undefined, 30_000],
    [500, 500],
  ])('with the timeout %s, asks after %i ms of silence', async (timeout, ms) => {
    const { api, request, view } = await open({ timeout })
    await wait(ms - 1)
    expect(api.calls).toEqual([])
    await wait(1)
    await api.last.ok('own')
    await request.ok('late')
    expect(view.history).toEqual(['Pending', 'Done(own)'])
  })

  test.each([
    ['invalidate', ({ item }) => ui.cache.invalidate(item)],
    ['an updater', ({ item }) => ui.cache.set(item(1), (name) => `${name}!`)],
    ['remove', ({ item }) => ui.cache.remove(item)],
    ['clear', () => ui.cache.clear()],
    ['reload', ({ view }) => view.controls.reload()],
  ])('asks once after %s, and never shows the older reply', async (_, change) => {
    const opened = await open()
    const { api, request, view } = opened
    await settle(() => change(opened))
    await request.ok('older')
    await api.last.ok('newer')
    expect([view.history, api.inputs]).toEqual([['Pending', 'Done(newer)'], [1]])
  })

  test('keeps a value that was set meanwhile', async () => {
    const { item, api, request, view } = await open()
    await settle(() => ui.cache.set(item(1), 'set'))
    await wait(1)
    await request.ok('older')
    expect([view.shown, api.calls]).toEqual(['Done(set)', []])
  })

  test("does not wait for another owner's request", async () => {
    const [item, api] = fakeResource()
    const { request, data } = startOnServer(item, 'ann')
    ui.cache.setOwner('bob')
    hydrate(ui.cache, data)
    const view = await ui.read(item, 1)
    await request.ok("Ann's")
    expect([view.history, api.inputs]).toEqual([['Pending'], [1]])
  })

  test('refreshes a value that it has from the reply, as after a navigation', async () => {
    const { item, api, view } = await ui.loaded('old')
    await wait(1)
    const { request, data } = startOnServer(item)
    await settle(() => hydrate(ui.cache, data))
    await ui.read(item, 1)
    await request.ok('new')
    expect([view.shown, api.inputs]).toEqual(['Done(new)', [1]])
  })

  test.each([
    [UNAVAILABLE, [1]],
    [{ _state: 'Status', status: 404 }, []],
  ])('opens on a dehydrated %j, and asks for %j', async (error, asked) => {
    const [item, api] = fakeResource({ freshFor: 60_000 })
    const server = createCache()
    server.load(item(1))
    await api.calls.pop().err(error)
    hydrate(ui.cache, dehydrate(server))
    expect((await ui.read(item, 1)).history[0]).toMatch(/^Failed/)
    expect(api.inputs).toEqual(asked)
  })
})

test('says that JSON has lost the promises', async () => {
  const { request, data } = startOnServer(fakeResource()[0])
  const sent = JSON.parse(JSON.stringify(data))
  expect(() => hydrate(createCache(), sent)).toThrow('underWay[0].reply is not a promise')
  await request.ok('Ada')
})
