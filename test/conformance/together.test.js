// Clients, lists, streams, stored values and the outbox, where one meets another.
import { observe, Ok, patch, resource } from '@upshot/core'
import { durable } from '@upshot/offline'
import { describe, expect, onTestFinished, test } from 'vitest'
import { eachFramework, readerOf } from './drivers/index.js'
import { fakeApi, fakeResource } from './support/api.js'
import { closePagesAfterEach, fakeDevice } from './support/device.js'
import { fakeList, readList, renamed } from './support/lists.js'
import { fakeHost } from './support/network.js'
import { sandbox } from './support/sandbox.js'
import { fakeLive, FRAME, status, text } from './support/streams.js'
import { settle, track, wait } from './support/time.js'

sandbox()
closePagesAfterEach()

const using = (item, client) => (input) => item(input).using(client)

/** A durable write whose tries the test answers. Any error but `'refused'` is tried again. */
function fakeWrite(optimistic) {
  const api = fakeApi()
  return [durable('write', api.task, { optimistic, again: (error) => error !== 'refused' }), api]
}

/** A resource whose calls also have their `client`. */
function withClients(options) {
  const api = fakeApi()
  function task(input, context, client) {
    const reply = api.task(input, context)
    api.last.client = client
    return reply
  }
  return [resource('mine', task, options), api]
}

eachFramework((ui) => {
  const follow = (resource) => ui.mount({ kind: 'live', resource, input: 1 })
  const readQueue = ({ outbox }) =>
    ui.read(outbox.queue, 1, { select: (writes) => writes.map(({ _state }) => _state).join() })

  describe('a change of user', () => {
    test.for([
      ['keeps its reader', (view, resource) => view.update({ resource })],
      ['mounts a new reader', (view, resource) => view.tree.show([readerOf(resource, 1)])],
    ])("shows and stores nothing of the last user's, if the page %s", async ([, render]) => {
      const [mine, api] = withClients()
      const device = fakeDevice(ui, { resources: [mine] })
      await device.open()
      const view = await ui.read(using(mine, 'Ada'), 1)
      await api.last.ok('of Ada')
      await settle(() => {
        ui.cache.clear()
        device.signIn('bob')
      })
      await render(view, using(mine, 'Bob'))
      expect(api.calls.map(({ client }) => client)).toEqual(['Ada', 'Ada', 'Bob'])
      await api.calls[1].ok('of Ada')
      const [reader] = view.tree.probes
      expect([reader.shown, device.storage.values('bob')]).toEqual(['Pending', []])
      await api.last.ok('of Bob')
      expect([reader.shown, device.storage.values('bob')]).toEqual(['Done(of Bob)', ['of Bob']])
      expect(device.storage.values('ada')).toEqual([])
    })

    test("keeps the last user's reply from replacing the next one's stored value", async () => {
      const [mine, api] = withClients({ freshFor: Infinity })
      const device = fakeDevice(ui, { resources: [mine] })
      const earlier = device.signIn('bob')
      await settle(() => ui.cache.set(mine(1), 'of Bob'))
      await device.reload(earlier)
      const view = await ui.read(using(mine, 'Ada'), 1)
      await settle(() => {
        ui.cache.clear()
        device.signIn('bob')
      })
      const next = readerOf(using(mine, 'Bob'), 1)
      await view.tree.show([next])
      for (const call of api.calls) if (call.client === 'Ada') await call.ok('of Ada')
      expect([next.state.val, device.storage.values('bob')]).toEqual(['of Bob', ['of Bob']])
    })

    test('refreshes for a client that comes after the reply, and for no later one', async () => {
      const [mine, api] = withClients({ freshFor: Infinity })
      const view = await ui.read(using(mine, 'Ada'), 1)
      await settle(ui.cache.clear)
      await api.last.ok('of Ada')
      await view.update({ resource: using(mine, 'Bob') })
      await api.last.ok('of Bob')
      await view.update({ resource: using(mine, 'Bob, with a new token') })
      expect(api.calls.map(({ client }) => client)).toEqual(['Ada', 'Ada', 'Bob'])
      expect(view.shown).toBe('Done(of Bob)')
    })

    test('makes no request for a new client whose load was answered as it joined', async () => {
      const [mine, api] = withClients()
      await ui.read(using(mine, 'Ada'), 1)
      await settle(ui.cache.clear)
      const stop = ui.cache.subscribe(() => {
        stop()
        ui.cache.set(mine(1), 'of Bob')
      })
      const loading = await track(() => ui.cache.load(mine(1).using('Bob')))
      expect(loading.value).toEqual(Ok('of Bob'))
      expect(api.calls.map(({ client }) => client)).toEqual(['Ada', 'Ada', 'Bob'])
      expect(api.aborted).toEqual([true, true, true])
    })

    test('asks only once while the client stays', async () => {
      const [mine, api] = withClients()
      await ui.read(using(mine, 'app'), 1)
      await settle(ui.cache.clear)
      await ui.read(using(mine, 'app'), 1)
      expect(api.aborted).toEqual([true, false])
    })

    test("moves a list and a stream to the new user's client", async () => {
      const [[list, pages], [live, streams]] = [fakeList(), fakeLive()]
      const rows = await readList(ui, using(list, 'Ada'), 1)
      const feed = await follow(using(live, 'Ada'))
      await settle(ui.cache.clear)
      await rows.update({ resource: using(list, 'Bob') })
      await feed.update({ resource: using(live, 'Bob') })
      expect([pages.last.client, pages.aborted]).toEqual(['Bob', [true, true, false]])
      expect([streams.last.client, streams.open]).toEqual(['Bob', [false, false, true]])
    })

    test('reaches the values, the patches and the queue of another tab', async () => {
      const [item, api] = fakeResource()
      const [write, tries] = fakeWrite(() => [patch(item, (old) => `${old}+`)])
      const device = fakeDevice(ui, { resources: [item], writes: [write] })
      const first = await device.open()
      const second = await device.open()
      const [view, queue] = [await ui.read(item, 1), await readQueue(second)]
      await api.last.ok('a')
      await settle(() => first.outbox.send(write()))
      expect([view.shown, queue.shown]).toEqual(['Done(a+)', 'Done(Sending)'])
      await settle(first.cache.clear)
      expect([view.shown, queue.shown]).toEqual(['Pending', 'Done()'])
      expect([device.storage.values('ada'), tries.aborted.includes(false)]).toEqual([[], false])
    })
  })

  describe('a stored list', () => {
    test('comes back with a queued edit, which shows until the server has it', async () => {
      const [list, api] = fakeList({ keepOnFailure: true })
      const [rename, tries] = fakeWrite((name) => [patch(list, renamed(name))])
      const device = fakeDevice(ui, { resources: [list], writes: [rename] })
      const page = await device.open()
      const before = await readList(ui, using(list, 'first'), 1)
      await api.page('a', { next: 2 })
      await before.loadMore()
      await api.page('b', { next: 3, total: 3 })
      await settle(() => page.outbox.send(rename('b2')))

      await device.reload(page, before)
      await tries.last.err('offline')
      const view = await readList(ui, using(list, 'second'), 1)
      await api.last.err('offline')
      expect([view.shown, view.meta.val]).toEqual(['End | Done(a b2) | More', { total: 3 }])
      view.forget()
      await view.loadMore()
      expect(api.last).toMatchObject({ cursor: 3, client: 'second' })
      await api.page('c')

      await wait(1000)
      await tries.last.ok()
      await api.page('a', { next: 2 })
      await api.page('b2', { next: 3 })
      await api.page('c')
      expect(view.shown).toBe('End | Done(a b2 c) | End')
      expect(view.history.filter((shown) => !shown.includes('a b2'))).toEqual([])
    })

    test('has a queued edit drawn on a later page, until that is refused', async () => {
      const [list, api] = fakeList()
      const [rename, tries] = fakeWrite((name) => [patch(list, renamed(name))])
      const device = fakeDevice(ui, { resources: [list], writes: [rename] })
      const { outbox } = await device.open()
      const view = await readList(ui, list, 1)
      await api.page('a', { next: 2 })
      await settle(() => outbox.send(rename('b2')))
      await view.loadMore()
      await api.page('b')
      expect(view.shown).toBe('End | Done(a b2) | End')
      expect(device.storage.values('ada').flat()).toMatchObject([{ name: 'a' }, { name: 'b' }])
      await tries.last.err('refused')
      expect(view.shown).toContain('Done(a b)')
    })
  })

  describe('a stored stream', () => {
    async function streaming(options) {
      const [live, api] = fakeLive(options)
      const device = fakeDevice(ui, { resources: [live] })
      const page = await device.open()
      const view = await follow(live)
      await api.last.send('a')
      await api.last.send('b')
      return { live, api, device, page, view }
    }

    test('is saved once a second, and with its last value', async () => {
      const { api, device } = await streaming()
      for (let time = 0; time < 1500; time += FRAME) await api.last.send(time)
      expect(device.storage.puts).toBe(2)
      await api.last.send('last')
      await wait(1000)
      expect([device.storage.puts, device.storage.values('ada')]).toEqual([3, ['last']])
    })

    test('is saved at once for a flush', async () => {
      const { device, page } = await streaming()
      expect((await track(page.stored.flush)).value).toEqual(Ok())
      expect(device.storage.values('ada')).toEqual(['b'])
    })

    test.for(['remove', 'clear'])('is not brought back by a late save after %s', async (method) => {
      const { live, device } = await streaming()
      await settle(() => ui.cache[method](live))
      await wait(2000)
      expect(device.storage.values('ada')).toEqual([])
    })

    test('gives its last value to a reader that comes just after an eviction', async () => {
      const { live, view } = await streaming({ keepFor: 0 })
      await view.unmount()
      await wait(1)
      expect(ui.cache.peek(live(1)).isNone()).toBe(true)
      expect((await follow(live)).state.val).toBe('b')
    })

    test('shows after a reload until the first chunk, from which the fold starts anew', async () => {
      const { live, api, device, page, view } = await streaming(text)
      await device.reload(page, view)
      const next = await follow(live)
      expect([next.state.val, next.controls.phase._state]).toEqual(['ab', 'Connecting'])
      await api.last.send('c')
      expect(status(next)).toBe('Done(c) Open')
    })
  })

  describe('a queued write over a stream', () => {
    async function patched() {
      const [live, api] = fakeLive({ ...text, reconnect: 5, waitForNetwork: true })
      const [add, tries] = fakeWrite((word) => [
        patch(live(1), (all) => (all.includes(word) ? all : all + word)),
      ])
      const { outbox } = await fakeDevice(ui, { writes: [add] }).open()
      const view = await follow(live)
      await api.last.send('a')
      return { api, tries, view, send: (word) => settle(() => outbox.send(add(word))) }
    }

    test('is drawn on each value, until the stream has started over with it', async () => {
      const { api, tries, view, send } = await patched()
      await send('+')
      await api.last.send('b')
      expect(view.shown).toBe('Done(ab+)')
      await tries.last.ok()
      expect([view.state.val, api.open]).toEqual(['ab+', [false, true]])
      await api.last.send('ab!')
      expect(view.shown).toBe('Done(ab!)')
    })

    test('leaves a cut stream waiting for the network, to go on from its last chunk', async () => {
      const host = fakeHost()
      const { api, tries, view, send } = await patched()
      await host.change({ online: false })
      await api.last.err('cut')
      await send('+')
      for (let count = 0; count < 3; count++) {
        await tries.last.err('offline')
        await wait(10_000)
      }
      expect([api.calls.length, view.controls.phase._state]).toEqual([1, 'Reconnecting'])
      await host.change({ online: true })
      expect([api.calls.length, api.last.last]).toEqual([2, 'a'])
    })
  })

  describe('the queue', () => {
    test("is not refreshed by the cache's defaults, and nor is a stream", async () => {
      const host = fakeHost()
      const defaults = { refreshEvery: 100, refreshOnFocus: true, refreshOnReconnect: true }
      const [live, api] = fakeLive()
      await readQueue(await fakeDevice(ui, { defaults }).open())
      await follow(live)
      await api.last.send('a')
      const causes = []
      onTestFinished(observe(({ _state, cause }) => _state === 'Started' && causes.push(cause)))
      await wait(1000)
      await host.change({ online: false, visible: false })
      await host.change({ online: true, visible: true })
      expect(causes).toEqual([])
    })

    test('never shows as empty to an owner who returns to a queued write', async () => {
      const [write] = fakeWrite()
      const device = fakeDevice(ui, { writes: [write] })
      const { outbox } = await device.open()
      await settle(() => outbox.send(write()))
      const before = await readQueue({ outbox })
      await settle(ui.cache.clear)
      await before.unmount()
      const view = await readQueue(device.signIn('ada'))
      expect(view.history).not.toContain('Done()')
      expect(view.shown).toBe('Done(Sending)')
    })

    test('hands a write the client of the page that sends it', async () => {
      const clients = []
      const write = durable('write', (_, __, client) => new Promise(() => clients.push(client)))
      const device = fakeDevice(ui, { writes: [write] })
      const page = await device.open('first')
      await settle(() => page.outbox.send(write()))
      await settle(page.stop)
      await device.open('second')
      expect(clients).toEqual(['first', 'second'])
    })
  })

  test('several stored values come back through select, and only the stale one is asked for', async () => {
    const [item, api] = fakeResource({ freshFor: 60_000 })
    const device = fakeDevice(ui, { resources: [item] })
    const page = await device.open()
    await settle(() => {
      ui.cache.set(item(1), 'a')
      ui.cache.set(item(2), 'b')
      ui.cache.invalidate(item(2))
    })
    await device.reload(page)
    const options = { select: (value) => value.toUpperCase() }
    const view = await ui.mount({ kind: 'several', input: [item(1), item(2)], options })
    expect([view.state.map(({ val }) => val), api.inputs]).toEqual([['A', 'B'], [2]])
  })

  test("the outbox's tries leave a retry waiting for the network", async () => {
    const host = fakeHost()
    const { item, api, view } = await ui.loaded('a', { retry: 1, waitForNetwork: true })
    const [write, tries] = fakeWrite(() => [patch(item, (old) => `${old}+`)])
    const { outbox } = fakeDevice(ui, { writes: [write] }).signIn('ada')
    await host.change({ online: false })
    await view.reload()
    await api.last.err('offline')
    await settle(() => outbox.send(write()))
    await tries.last.err('offline')
    await wait(10_000)
    await tries.last.err('offline')
    expect([view.state.val, api.calls.length]).toEqual(['a+', 2])
    await host.change({ online: true })
    await tries.last.ok()
    await api.last.ok('a!')
    expect(view.shown).toBe('Done(a!)')
  })
})
