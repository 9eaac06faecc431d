import { describe, expect, test, vi } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeApi, fakeResource } from './support/api.js'
import { eachReader } from './support/readers.js'
import { sandbox } from './support/sandbox.js'
import { wait } from './support/time.js'

const { listeners } = sandbox()

/** For each kind of wait: its options, and what starts it. A second call ends it. */
const waits = {
  debounce: [(ms) => ({ debounce: ms }), (view) => view.update({ input: 2 })],
  polling: [(ms) => ({ refreshEvery: ms }), (_, api) => api.last.ok('Ada')],
  'back-off': [
    (ms) => ({ retry: { times: 1, delay: () => ms } }),
    (_, api) => api.last.err('busy'),
  ],
  timeout: [(ms) => ({ timeout: ms, retry: { times: 1, delay: () => 0 } }), () => {}],
}

describe.each(Object.entries(waits))('%s', (_name, [optionsFor, begin]) => {
  eachReader((open, ui) => {
    async function waiting(ms, more) {
      const api = fakeApi()
      const view = await open(api.task, 1, { ...optionsFor(ms), ...more })
      await begin(view, api)
      return [view, api]
    }

    test('waits out a time above 2³¹ ms', async () => {
      const [, api] = await waiting(2 ** 32)
      await wait(2 ** 32 - 1)
      expect(api.calls).toHaveLength(1)
      await wait(2)
      expect(api.calls).toHaveLength(2)
    })

    test('takes Infinity as never', async () => {
      const [, api] = await waiting(Infinity)
      await wait(2 ** 34)
      expect(api.calls).toHaveLength(1)
    })

    test('leaves no timer or listener, and makes no call, after unmounting', async () => {
      const [view, api] = await waiting(100, { refreshOnFocus: true, refreshOnReconnect: true })
      await view.unmount()
      // An unread entry waits for eviction; nothing else may.
      ui.cache.clear()
      expect(vi.getTimerCount()).toBe(0)
      expect(listeners()).toEqual([])
      await wait(1000)
      expect(api.calls).toHaveLength(1)
    })
  })
})

eachFramework((ui) => {
  describe.each([-1, NaN, -Infinity])('a time of %d', (ms) => {
    test.each(['debounce', 'timeout', 'refreshEvery', 'retry'])(
      'is a RangeError that names %s',
      async (name) => {
        const api = fakeApi()
        const { tree } = await ui.load(api.task, 1, { [name]: ms })
        expect(tree.caught).toEqual([expect.any(RangeError)])
        expect(tree.caught[0].message).toContain(name)
        expect(api.calls).toEqual([])
      },
    )
  })

  test.each(['debounce', 'refreshEvery'])('refuses a bad %s for shared data too', async (name) => {
    const [item, api] = fakeResource()
    const { tree } = await ui.read(item, 1, { [name]: -1 })
    expect([tree.caught, api.calls]).toEqual([[expect.any(RangeError)], []])
  })

  test('refuses a time that turns bad later', async () => {
    const view = await ui.load(fakeApi().task, 1, { debounce: 1 })
    await view.update({ options: { debounce: NaN } })
    expect(view.tree.caught).toEqual([expect.any(RangeError)])
  })

  test('restarts nothing for new options, and uses the latest', async () => {
    const api = fakeApi()
    const view = await ui.load(api.task, 1, { catch: () => 'older', retry: 3 })
    await view.update({ options: { catch: () => 'latest', retry: 0 } })
    await api.last.throw('boom')
    expect(api.aborted).toEqual([false])
    expect(view.history).toEqual(['Pending', 'Failed(latest)'])
  })

  test('restarts nothing for a new task, and reloads with the latest', async () => {
    const [older, latest] = [fakeApi(), fakeApi()]
    const view = await ui.load(older.task, 1)
    await view.update({ task: latest.task })
    expect([older.aborted, latest.aborted]).toEqual([[false], []])
    await view.reload()
    expect([older.aborted, latest.aborted]).toEqual([[true], [false]])
  })
})
