import { dehydrate, hydrate, None, Some } from '@upshot/core'
import { expect, test, vi } from 'vitest'
import { fakeClock, setUp, wait } from './fixtures/harness.js'

fakeClock()

test('a listener is called after a reply, a set, a clear, a hydration and an eviction', async () => {
  const { cache, item, answer } = setUp()
  let seen
  cache.subscribe(() => (seen = cache.peek(item(1))))
  await answer(1, 'ok', 'fetched')
  expect(seen).toEqual(Some('fetched'))
  cache.set(item(1), 'set')
  expect(seen).toEqual(Some('set'))
  const data = dehydrate(cache)
  cache.clear()
  expect(seen).toEqual(None())
  hydrate(cache, data)
  await wait()
  expect(seen).toEqual(Some('set'))
  await wait(300_000)
  expect(seen).toEqual(None())
})

test('a listener is not called for subscribing, for reading, or for another cache', async () => {
  const { cache, item } = setUp({ freshFor: Infinity })
  const listener = vi.fn()
  cache.set(item(1), 'value')
  cache.subscribe(listener)
  cache.peek(item(1))
  await cache.load(item(1))
  dehydrate(cache)
  setUp().cache.set(item(1), 'elsewhere')
  expect(listener).not.toHaveBeenCalled()
})

test('each subscription of one function ends on its own, however often it is ended', () => {
  const { cache, item } = setUp()
  const listener = vi.fn()
  const [first, second] = [cache.subscribe(listener), cache.subscribe(listener)]
  first()
  first()
  cache.set(item(1), 'heard')
  second()
  cache.set(item(1), 'unheard')
  expect(listener).toHaveBeenCalledTimes(1)
})

test('a listener that another has just removed is not called', () => {
  const { cache, item } = setUp()
  const [removed, last] = [vi.fn(), vi.fn()]
  cache.subscribe(() => remove())
  const remove = cache.subscribe(removed)
  cache.subscribe(last)
  cache.set(item(1), 'value')
  expect(removed).not.toHaveBeenCalled()
  expect(last).toHaveBeenCalledTimes(1)
})

test.each([
  ['reportError', (report) => vi.stubGlobal('reportError', report)],
  [
    'the console, where there is no reportError,',
    (report) => {
      vi.stubGlobal('reportError', undefined)
      vi.spyOn(console, 'error').mockImplementation(report)
    },
  ],
])('what a listener throws goes to %s and disturbs nobody', (_, install) => {
  const { cache, item } = setUp()
  const [report, next, mistake] = [vi.fn(), vi.fn(), new Error('mistake')]
  install(report)
  cache.subscribe(() => {
    throw mistake
  })
  cache.subscribe(next)
  cache.set(item(1), 'value')
  expect(report.mock.calls).toEqual([[mistake]])
  expect(next).toHaveBeenCalledTimes(1)
  expect(cache.peek(item(1))).toEqual(Some('value'))
})

test('a listener may change the cache, 20,000 times in a row', () => {
  const { cache, item } = setUp({ keepFor: Infinity })
  const count = () => cache.peek(item(1)).unwrap()
  let seen
  cache.subscribe(() => (seen = count()))
  cache.subscribe(() => count() < 20_000 && cache.set(item(1), (n) => n + 1))
  cache.set(item(1), 0)
  expect(seen).toBe(20_000)
})

test('a listener may load the query whose reply it is told of', async () => {
  const { cache, item, requests } = setUp()
  const first = cache.load(item(1))
  let second
  const stop = cache.subscribe(() => {
    stop()
    second = cache.load(item(1))
  })
  await requests[0].ok('first')
  await requests[1].ok('second')
  expect([(await first).val, (await second).val]).toEqual(['first', 'second'])
})
