import { createCache, dehydrate, Err, hydrate, None, Ok, patch, Some } from '@upshot/core'
import { expect, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeApi } from './support/api.js'
import { fire } from './support/page.js'
import { sandbox } from './support/sandbox.js'
import { fakeLive, status, text } from './support/streams.js'
import { OPEN, settle, track, wait } from './support/time.js'

sandbox()

eachFramework((ui) => {
  const follow = (resource, input = 1, options) =>
    ui.mount({ kind: 'live', resource, input, options })

  /** A live resource, and a reader that shows `ab`. */
  async function following(options) {
    const [feed, api] = fakeLive({ ...text, ...options })
    const view = await follow(feed)
    await api.last.send('a', 'b')
    return { feed, api, view }
  }

  test('all readers share one connection, which closes when the last leaves', async () => {
    const { feed, api, view } = await following()
    const plain = await ui.read(feed, 1)
    await api.last.send('c')
    expect(plain.history).toEqual(['Done(ab)', 'Done(abc)'])
    await view.unmount()
    expect(api.open).toEqual([true])
    await plain.unmount()
    expect(api.open).toEqual([false])
  })

  test('the next reader shows the kept value, and starts over', async () => {
    const { feed, api, view } = await following()
    await view.unmount()
    const next = await follow(feed)
    expect(next.frames[0].phase._state).toBe('Connecting')
    expect(status(next)).toBe('Done(ab) refreshing Connecting')
    const loaded = await track(() => ui.cache.load(feed(1)))
    await api.last.push('x')
    expect([status(next), loaded.value]).toEqual(['Done(x) Open', Ok('x')])
  })

  test.each(['ended', 'stopped'])('one more reader does not restart it once %s', async (how) => {
    const { feed, api, view } = await following()
    await (how === 'ended' ? api.last.end() : settle(view.controls.stop))
    expect(status(await follow(feed))).toBe(status(view))
    expect(api.open).toEqual([false])
  })

  test('invalidate starts it over, and resolves at the first value', async () => {
    const { feed, api, view } = await following()
    const invalidated = await track(() => ui.cache.invalidate(feed))
    await api.calls[0].send('late')
    expect([view.shown, invalidated.value]).toEqual(['Done(ab) refreshing', OPEN])
    await api.last.push('x')
    expect([view.shown, invalidated.value]).toEqual(['Done(x)', undefined])
    expect(api.open).toEqual([false, true])
  })

  test('a storm of invalidations leaves one connection, made after the last', async () => {
    const { feed, api, view } = await following()
    for (let i = 0; i < 6; i++) await settle(() => ui.cache.invalidate(feed))
    const before = api.calls.length
    await api.last.push('old')
    expect(api.calls).toHaveLength(before + 1)
    await api.last.send('new', '!')
    expect(status(view)).toBe('Done(new!) Open')
    expect(api.open.filter(Boolean)).toHaveLength(1)
  })

  test('load takes the first value and closes; beside a reader it takes what shows', async () => {
    const [feed, api] = fakeLive(text)
    const loaded = await track(() => ui.cache.load(feed(1)))
    await api.last.send('a', 'b')
    expect([loaded.value, ui.cache.peek(feed(1))]).toEqual([Ok('a'), Some('a')])
    expect(api.open).toEqual([false])

    await follow(feed)
    await api.last.send('x', 'y')
    expect(await ui.cache.load(feed(1))).toEqual(Ok('xy'))
    expect(api.open).toEqual([false, true])
  })

  test('a load gets a failure, and is not cut short by a reader that leaves', async () => {
    const [feed, api] = fakeLive()
    const view = await follow(feed)
    const loaded = await track(() => ui.cache.load(feed(1)))
    await view.unmount()
    await api.last.err('denied')
    expect(loaded.value).toEqual(Err('denied'))
    expect(api.open).toEqual([false])
  })

  test("a cache's defaults neither keep it from connecting, cut it nor restart it", async () => {
    const defaults = { freshFor: Infinity, timeout: 10, retry: 3, refreshEvery: 10 }
    ui.cache = createCache({ defaults: { ...defaults, refreshOnFocus: true } })
    const [feed, api] = fakeLive()
    ui.cache.set(feed(1), 'stored')
    const view = await follow(feed)
    await wait(1000)
    await api.last.push('a')
    await fire('focus')
    await wait(1000)
    await api.last.err('cut')
    await wait(60_000)
    expect([view.shown, api.calls.length]).toEqual(['Failed(cut)', 1])
  })

  test('a hydrated value shows at once, and the connection follows', async () => {
    const [feed, api] = fakeLive()
    const server = createCache()
    await track(() => server.load(feed(1)))
    await api.last.push('served')
    hydrate(ui.cache, dehydrate(server))
    const view = await follow(feed)
    await api.last.push('live')
    expect(view.frames[0].state.val).toBe('served')
    expect(status(view)).toBe('Done(live) Open')
  })

  test('clear drops the connection and all that it had brought', async () => {
    const { feed, api, view } = await following()
    await api.last.push('c')
    await settle(ui.cache.clear)
    await api.calls[0].send('late')
    expect([status(view), ui.cache.peek(feed(1))]).toEqual(['Pending Connecting', None()])
    await api.last.push('x')
    expect(view.shown).toBe('Done(x)')
    expect(api.open).toEqual([false, true])
  })

  test('a public one keeps its value for the next owner, and starts over', async () => {
    ui.cache.setOwner('ann')
    const { api, view } = await following({ public: true })
    await settle(() => ui.cache.setOwner('bob'))
    expect(view.shown).toBe('Done(ab) refreshing')
    await api.last.push('x')
    expect([status(view), api.open]).toEqual(['Done(x) Open', [false, true]])
  })

  test('set shows until the next chunk, and never leaves it without a connection', async () => {
    const { feed, api, view } = await following()
    await settle(() => ui.cache.set(feed(1), 'mine'))
    expect(status(view)).toBe('Done(mine) Open')
    await api.last.send('c')
    expect([view.shown, api.calls.length]).toEqual(['Done(abc)', 1])

    await view.reload()
    await settle(() => ui.cache.set(feed(1), 'mine'))
    await api.last.push('x')
    expect(status(view)).toBe('Done(x) Open')
    expect(api.open).toEqual([false, false, true])
  })

  test('a patch is drawn over each chunk, until the connection after its write', async () => {
    const { feed, api, view } = await following()
    const write = fakeApi()
    const optimistic = () => [patch(feed(1), (text) => `${text}+`)]
    await (await ui.action(write.task, { optimistic })).run()
    await api.last.send('c')
    await write.last.ok()
    expect(view.shown).toBe('Done(abc+) refreshing')
    await api.last.push('abc!')
    expect(view.shown).toBe('Done(abc!)')
  })

  test('takes a client, and select', async () => {
    const [feed, api] = fakeLive()
    const view = await follow((id) => feed(id).using('api'), 1, { select: ({ bid }) => bid })
    await api.last.send({ bid: 1, ask: 2 })
    const renders = view.frames.length
    await api.last.send({ bid: 1, ask: 3 })
    expect([view.shown, view.frames.length, api.last.client]).toEqual(['Done(1)', renders, 'api'])
  })
})
