import { createCache, Err, None, Ok, resource, Some } from '@upshot/core'
import { describe, expect, test } from 'vitest'
import { fakeClock, OPEN, setUp, track, wait } from '../fixtures/harness.js'

fakeClock()

describe('load', () => {
  test('gives the task its input, and resolves to its Result', async () => {
    const { requests, answer } = setUp()
    expect(await answer({ id: 1 }, 'ok', 'one')).toEqual(Ok('one'))
    expect(await answer({ id: 2 }, 'err', 'gone')).toEqual(Err('gone'))
    expect(requests.map(({ input }) => input)).toEqual([{ id: 1 }, { id: 2 }])
  })

  test('shares one request between equal queries', async () => {
    const { cache, item, requests } = setUp()
    const loads = [cache.load(item({ a: 1, b: 2 })), cache.load(item({ b: 2, a: 1 }))]
    const value = {}
    await requests[0].ok(value)
    for (const result of await Promise.all(loads)) expect(result.val).toBe(value)
    expect(requests).toHaveLength(1)
  })

  test('gives each query its own answer, in any order', async () => {
    const { cache, item, requests } = setUp()
    const [first, second] = [1, 2].map((id) => track(cache.load(item(id))))
    await requests[1].ok('two')
    expect([first.value, second.value]).toEqual([OPEN, Ok('two')])
    await requests[0].ok('one')
    expect(first.value).toEqual(Ok('one'))
  })

  test('shares nothing between caches', async () => {
    const { cache, item, requests } = setUp({ freshFor: Infinity })
    const other = createCache()
    cache.load(item(1))
    other.load(item(1))
    await requests[0].ok('mine')
    expect(requests).toHaveLength(2)
    expect(other.peek(item(1))).toEqual(None())
  })

  test('lets a task load another query from the same cache', async () => {
    const { cache, item, requests } = setUp()
    const length = resource('length', async (id) =>
      (await cache.load(item(id))).map((s) => s.length),
    )
    const loading = cache.load(length(1))
    await requests[0].ok('four')
    expect(await loading).toEqual(Ok(4))
  })

  test('treats a resource that is defined again as the same one, with the new task', async () => {
    const { cache, answer } = setUp()
    await answer(1, 'ok', 'old task')
    const reloaded = resource('item', () => Ok('new task'))
    expect(cache.peek(reloaded(1))).toEqual(Some('old task'))
    expect(await cache.load(reloaded(1))).toEqual(Ok('new task'))
  })
})

describe('freshness', () => {
  test('by default every load asks again, and waits for the new answer', async () => {
    const { answer } = setUp()
    await answer(1, 'ok', 'old')
    expect(await answer(1, 'ok', 'new')).toEqual(Ok('new'))
  })

  test('a value is fresh for freshFor, counted from the reply', async () => {
    const { cache, item, requests, answer } = setUp({ freshFor: 1000 })
    cache.load(item(1))
    await wait(700)
    await requests[0].ok('old')
    await wait(999)
    expect(await cache.load(item(1))).toEqual(Ok('old'))
    expect(requests).toHaveLength(1)
    await wait(1)
    expect(await answer(1, 'ok', 'new')).toEqual(Ok('new'))
  })

  test('a refresh that brings the same content makes it fresh again', async () => {
    const { cache, item, requests, answer } = setUp({ freshFor: 1000 })
    await answer(1, 'ok', ['same'])
    await wait(1000)
    await answer(1, 'ok', ['same'])
    await wait(999)
    cache.load(item(1))
    expect(requests).toHaveLength(2)
  })

  test('freshFor: Infinity never asks again', async () => {
    const { cache, item, answer } = setUp({ freshFor: Infinity, keepFor: Infinity })
    await answer(1, 'ok', 'for good')
    await wait(2 ** 40)
    expect(await cache.load(item(1))).toEqual(Ok('for good'))
  })

  test.each(['err', 'throw'])('a failure (%s) is never fresh', async (how) => {
    const { answer } = setUp({ freshFor: Infinity })
    await answer(1, how, 'down')
    expect(await answer(1, 'ok', 'up')).toEqual(Ok('up'))
  })
})

describe('peek', () => {
  test('is None until there is a value, and starts nothing', async () => {
    const { cache, item, requests } = setUp()
    expect(cache.peek(item(1))).toEqual(None())
    await wait()
    expect(requests).toHaveLength(0)
    cache.load(item(1))
    expect(cache.peek(item(1))).toEqual(None())
    await requests[0].err('gone')
    expect(cache.peek(item(1))).toEqual(None())
  })

  test('gives the last value while a refresh is under way, and after it fails', async () => {
    const { cache, item, requests, answer } = setUp()
    await answer(1, 'ok', 'last')
    const refresh = cache.load(item(1))
    expect(cache.peek(item(1))).toEqual(Some('last'))
    await requests[1].err('down')
    expect(await refresh).toEqual(Err('down'))
    expect(cache.peek(item(1))).toEqual(Some('last'))
  })

  test.each([undefined, null, 0, '', false, NaN, Math.max])(
    'holds %s as a value',
    async (value) => {
      const { cache, item, answer } = setUp({ freshFor: Infinity })
      await answer(1, 'ok', value)
      expect(cache.peek(item(1))).toEqual(Some(value))
      expect(await cache.load(item(1))).toEqual(Ok(value))
    },
  )
})
