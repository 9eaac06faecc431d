import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { createCache, Ok, Pending, resource } from '@upshot/core'
import { getCache, loadingStore, resourceStore } from '@upshot/svelte'
import { get } from 'svelte/store'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { dataScript, renderers } from './server.js'

const DAY = 86_400_000

setFlagsFromString('--expose-gc')
const collectGarbage = runInNewContext('gc')

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval'] }))
afterEach(() => void vi.useRealTimers())

describe.each(renderers)('%s', (_, render) => {
  test.each([
    ['a cache', createCache],
    ['no cache', () => undefined],
  ])('starts no task and no timer while it renders with %s', async (_, cacheFor) => {
    const task = vi.fn(Ok)
    const options = { refreshEvery: 10, debounce: 10, refreshOnFocus: true, timeout: 10 }
    const html = render({ cache: cacheFor(), user: resource('user', task), task, options })
    await vi.advanceTimersByTimeAsync(0)
    expect(html.match(/loading|idle/g)).toEqual(['loading', 'loading', 'idle'])
    expect([task.mock.calls, vi.getTimerCount()]).toEqual([[], 0])
  })

  test('shows requests that overlap only their own data', async () => {
    const replies = []
    const user = resource('user', () => new Promise((resolve) => replies.push(resolve)), {
      freshFor: DAY,
    })
    async function respond() {
      const cache = createCache()
      await cache.load(user(1))
      return render({ cache, user, task: Ok }) + dataScript(cache)
    }
    const responses = [respond(), respond()]
    replies[1](Ok('Bob'))
    replies[0](Ok('Ada'))
    const pages = [...(await Promise.all(responses)), render({ user, task: Ok })]
    const names = pages.map((html) => html.match(/Ada|Bob/g))
    expect(names).toEqual([['Ada', 'Ada'], ['Bob', 'Bob'], null])
  })

  test('keeps nothing of 10,000 requests, with keepFor of a day', async () => {
    const outcomes = []
    const user = resource('user', () => Ok([`visitor-${outcomes.length}.`]), {
      freshFor: DAY,
      keepFor: DAY,
      timeout: DAY,
    })
    async function respond(index) {
      const cache = createCache()
      outcomes.push(new WeakRef((await cache.load(user(1))).val))
      return render({ cache, user, task: Ok }).includes(`visitor-${index}.`)
    }
    let own = 0
    for (let index = 0; index < 10_000; index++) own += await respond(index)
    // A weak reference holds its target until the task that made it has ended.
    await new Promise(setImmediate)
    collectGarbage()
    expect([own, vi.getTimerCount()]).toEqual([10_000, 0])
    // The frameworks may remember their last render.
    expect(outcomes.slice(0, -2).filter((outcome) => outcome.deref())).toHaveLength(0)
  }, 120_000)
})

describe('a Svelte store in a module that all requests share', () => {
  test('stays Pending and starts nothing, even when it is reloaded', async () => {
    const task = vi.fn(Ok)
    for (const store of [loadingStore(task), resourceStore(() => resource('user', task)(1))]) {
      const stop = store.subscribe(() => {})
      expect((await store.reload()).isErr()).toBe(true)
      expect([get(store), store.current]).toEqual([Pending(), Pending()])
      stop()
    }
    expect([task.mock.calls, vi.getTimerCount()]).toEqual([[], 0])
  })

  test('cannot get at a default cache', () => {
    expect(getCache).toThrow(/no default cache/)
  })
})
