import { Ok, setHost } from '@upshot/core'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeApi, fakeResource } from './support/api.js'
import { fakeHost } from './support/network.js'
import { fire } from './support/page.js'
import { eachReader } from './support/readers.js'
import { sandbox } from './support/sandbox.js'
import { settle, track, wait } from './support/time.js'

sandbox()

const retry = { times: 1, delay: () => 10 }

eachReader((open) => {
  async function loaded(options) {
    const task = vi.fn(() => Ok('Ada'))
    const view = await open(task, 1, options)
    return { view, calls: () => task.mock.calls.length }
  }

  describe('setHost', () => {
    test.each([
      ['visible', 'refreshOnFocus', 'focus'],
      ['online', 'refreshOnReconnect', 'online'],
    ])('tells when the app is %s again, in place of the page', async (part, option, event) => {
      const { calls, view } = await loaded({ [option]: true })
      const host = fakeHost()
      await fire(event)
      await host.change({})
      await host.change({ [part]: false })
      expect(calls()).toBe(1)
      await host.change({ [part]: true })
      expect(calls()).toBe(2)
      await view.unmount()
      expect(host.listeners.size).toBe(0)
    })

    test('leaves the page its other parts, and gives all back when undone', async () => {
      const { calls } = await loaded({ refreshOnFocus: true, refreshOnReconnect: true })
      const undo = setHost({ isOnline: () => false, subscribe: () => () => {} })
      onTestFinished(undo)
      await fire('focus')
      expect(calls()).toBe(2)
      await settle(undo)
      expect(calls()).toBe(3)
      await settle(undo)
      await fire('online')
      expect(calls()).toBe(4)
    })

    test("hears the browser's own news through a part that asks the browser", async () => {
      onTestFinished(setHost({ isOnline: () => navigator.onLine, subscribe: () => () => {} }))
      const { calls } = await loaded({ refreshOnReconnect: true })
      for (const event of ['offline', 'online']) {
        vi.spyOn(navigator, 'onLine', 'get').mockReturnValue(event === 'online')
        await fire(event)
      }
      expect(calls()).toBe(2)
    })

    test('rests a poll while it says that the app is hidden', async () => {
      const host = fakeHost()
      const { calls } = await loaded({ refreshEvery: 100 })
      await host.change({ visible: false })
      await wait(1000)
      expect(calls()).toBe(1)
      await host.change({ visible: true })
      expect(calls()).toBe(2)
    })
  })

  describe('waitForNetwork', () => {
    test.each([
      ['a poll', { refreshEvery: 100 }],
      ['a refresh on focus', { refreshOnFocus: true }],
    ])('holds back %s, and then makes one request', async (_, options) => {
      const host = fakeHost()
      const { calls } = await loaded({ ...options, waitForNetwork: true })
      await host.change({ online: false, visible: false })
      await host.change({ visible: true })
      await wait(1000)
      expect(calls()).toBe(1)
      await host.change({ online: true })
      expect(calls()).toBe(2)
    })

    test('lets a first load and a reload try, and holds back their retries', async () => {
      const host = fakeHost()
      await host.change({ online: false })
      const api = fakeApi()
      const view = await open(api.task, 1, { waitForNetwork: true, retry })
      await api.last.err('offline')
      await wait(60_000)
      await view.reload()
      await api.last.err('offline')
      await wait(60_000)
      expect(api.calls).toHaveLength(2)
      await host.change({ online: true })
      await api.calls[2].ok('Ada')
      expect([view.history, host.listeners.size]).toEqual([['Pending', 'Done(Ada)'], 0])
    })

    test('is off by default', async () => {
      await fakeHost().change({ online: false })
      const { calls } = await loaded({ refreshEvery: 100 })
      await wait(100)
      expect(calls()).toBe(2)
    })
  })
})

eachFramework((ui) => {
  describe('waitForNetwork on shared data', () => {
    test('holds back invalidations, whose promises do not hang', async () => {
      const host = fakeHost()
      const { item, api, view } = await ui.loaded('old', {}, { waitForNetwork: true })
      await host.change({ online: false })
      for (let count = 0; count < 3; count++) {
        expect((await track(() => ui.cache.invalidate(item))).value).toBe(undefined)
      }
      expect([view.shown, api.calls.length]).toEqual(['Done(old)', 1])
      await host.change({ online: true })
      await api.last.ok('new')
      expect([view.shown, api.calls.length]).toEqual(['Done(new)', 2])
    })

    test('holds nothing back from a load, which does not wait', async () => {
      await fakeHost().change({ online: false })
      const [item, api] = fakeResource({ retry })
      await ui.read(item, 1, { waitForNetwork: true })
      await api.last.err('offline')
      await wait(1000)
      const load = await track(() => ui.cache.load(item(1)))
      await api.calls[1].ok('Ada')
      expect(load.value).toEqual(Ok('Ada'))
    })
  })

  test.each([
    ['refreshOnFocus', 'focus'],
    ['refreshOnReconnect', 'online'],
  ])("%s: 'stale' leaves a fresh value alone", async (option, event) => {
    const { api } = await ui.loaded('Ada', { freshFor: 1000 }, { [option]: 'stale' })
    await wait(999)
    await fire(event)
    expect(api.calls).toHaveLength(1)
    await wait(1)
    await fire(event)
    expect(api.calls).toHaveLength(2)
  })
})

test.each([
  [undefined, 'an object'],
  [{ isOnline: false }, 'isOnline must be a function'],
  [{ online: () => true }, '"online" is unknown'],
])('setHost refuses %o', (host, message) => {
  expect(() => setHost(host)).toThrow(message)
})
