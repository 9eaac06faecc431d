import { None, Ok, Some } from '@upshot/core'
import { expect, test, vi } from 'vitest'
import { fakeClock, setUp, wait } from '../fixtures/harness.js'

fakeClock()

test('stores the very value at once, for that query alone', () => {
  const { cache, item, requests } = setUp()
  const value = { title: 'Set' }
  cache.set(item(1), value)
  expect(cache.peek(item(1)).val).toBe(value)
  expect(cache.peek(item(2))).toEqual(None())
  expect(requests).toHaveLength(0)
})

test.each([undefined, null, 0, false])('stores %s over a value', (value) => {
  const { cache, item } = setUp()
  cache.set(item(1), 'before')
  cache.set(item(1), value)
  expect(cache.peek(item(1))).toEqual(Some(value))
})

test('makes the value fresh from that moment, even after an invalidation', async () => {
  const { cache, item, answer } = setUp({ freshFor: 1000 })
  await answer(1, 'ok', 'fetched')
  await wait(600)
  await cache.invalidate(item(1))
  cache.set(item(1), 'set')
  await wait(999)
  expect(await cache.load(item(1))).toEqual(Ok('set'))
  await wait(1)
  expect(await answer(1, 'ok', 'later')).toEqual(Ok('later'))
})

test('replaces a failure', async () => {
  const { cache, item, answer } = setUp({ freshFor: 1000 })
  await answer(1, 'err', 'gone')
  cache.set(item(1), 'back')
  expect(await cache.load(item(1))).toEqual(Ok('back'))
})

test.each(['ok', 'err', 'throw'])(
  'outlasts a late reply (%s), and answers its load',
  async (how) => {
    const { cache, item, requests } = setUp({ freshFor: 1000 })
    const loading = cache.load(item(1))
    cache.set(item(1), 'set')
    expect(requests[0].signal.aborted).toBe(true)
    expect(await loading).toEqual(Ok('set'))
    await requests[0][how]('late')
    expect(await cache.load(item(1))).toEqual(Ok('set'))
  },
)

test('stops the retries of the request under way', async () => {
  const { cache, item, requests } = setUp({ retry: 3 })
  cache.load(item(1))
  await requests[0].err('busy')
  cache.set(item(1), 'set')
  await wait(60_000)
  expect(requests).toHaveLength(1)
})

test('hands an updater the stored value, once', () => {
  const { cache, item } = setUp()
  const increment = vi.fn((count) => count + 1)
  cache.set(item(1), 0)
  cache.set(item(1), increment)
  cache.set(item(1), increment)
  expect(increment.mock.calls).toEqual([[0], [1]])
  expect(cache.peek(item(1))).toEqual(Some(2))
})

test('does not call an updater without a value, and lets the request go on', async () => {
  const { cache, item, requests } = setUp()
  const updater = vi.fn()
  const loading = cache.load(item(1))
  cache.set(item(1), updater)
  await requests[0].ok('fetched')
  expect(await loading).toEqual(Ok('fetched'))
  expect(updater).not.toHaveBeenCalled()
})

test('passes on what an updater throws, and changes nothing', async () => {
  const { cache, item, requests } = setUp()
  const mistake = new Error('mistake')
  const failing = () => {
    throw mistake
  }
  cache.set(item(1), 'kept')
  const loading = cache.load(item(1))
  expect(() => cache.set(item(1), failing)).toThrow(mistake)
  expect(cache.peek(item(1))).toEqual(Some('kept'))
  await requests[0].ok('fetched')
  expect(await loading).toEqual(Ok('fetched'))
})

test.each([
  ['set', (cache, query) => cache.set(query, 'later'), Some('later')],
  ['clear', (cache) => cache.clear(), None()],
])('does not undo a %s made by a listener for its abort', (_, change, expected) => {
  const { cache, item, requests } = setUp()
  cache.load(item(1))
  requests[0].signal.addEventListener('abort', () => change(cache, item(1)))
  cache.set(item(1), 'earlier')
  expect(cache.peek(item(1))).toEqual(expected)
})
