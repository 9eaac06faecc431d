import { dehydrate, hydrate, None, Ok, Some } from '@upshot/core'
import { expect, test, vi } from 'vitest'
import { fakeClock, setUp, wait } from '../fixtures/harness.js'

fakeClock()

async function expectKeptFor(ms, cache, query) {
  await wait(ms - 1)
  expect(cache.peek(query).isSome()).toBe(true)
  await wait(1)
  expect(cache.peek(query)).toEqual(None())
}

test.each([
  ['five minutes by default', undefined, 300_000],
  ['keepFor', 1000, 1000],
  ['a time too long for one timer', 2 ** 32, 2 ** 32],
])('an unread value goes after %s, even if it is fresh', async (_, keepFor, ms) => {
  const { cache, item, answer } = setUp({ keepFor, freshFor: Infinity })
  await answer(1, 'ok', 'value')
  await expectKeptFor(ms, cache, item(1))
  expect(dehydrate(cache).entries).toEqual([])
  expect(vi.getTimerCount()).toBe(0)
})

test('keepFor: Infinity keeps a value with no timer', async () => {
  const { cache, item, answer } = setUp({ keepFor: Infinity })
  await answer(1, 'ok', 'value')
  expect(vi.getTimerCount()).toBe(0)
  await wait(2 ** 40)
  expect(cache.peek(item(1))).toEqual(Some('value'))
})

test('keepFor: 0 still gives a load its answer', async () => {
  const { cache, item, answer } = setUp({ keepFor: 0 })
  expect(await answer(1, 'ok', 'value')).toEqual(Ok('value'))
  await wait(1)
  expect(cache.peek(item(1))).toEqual(None())
})

test('an entry stays while a load waits for it, and its time starts after that', async () => {
  const { cache, item, requests } = setUp({ keepFor: 1000 })
  cache.set(item(1), 'old')
  cache.load(item(1))
  await wait(5000)
  expect(cache.peek(item(1))).toEqual(Some('old'))
  await requests[0].ok('new')
  await expectKeptFor(1000, cache, item(1))
})

test.each([
  ['a set', (cache, query) => cache.set(query, 'again')],
  ['a load that the cache answers', (cache, query) => cache.load(query)],
])('%s starts the time afresh', async (_, use) => {
  const { cache, item } = setUp({ keepFor: 1000, freshFor: Infinity })
  cache.set(item(1), 'value')
  await wait(600)
  use(cache, item(1))
  await expectKeptFor(1000, cache, item(1))
})

test('each entry has its own time', async () => {
  const { cache, item } = setUp({ keepFor: 1000 })
  cache.set(item(1), 'first')
  await wait(400)
  cache.set(item(2), 'second')
  await expectKeptFor(600, cache, item(1))
  await expectKeptFor(400, cache, item(2))
})

test('a failure goes too', async () => {
  const { cache, answer } = setUp({ keepFor: 1000 })
  await answer(1, 'err', 'gone')
  expect(dehydrate(cache).entries).toHaveLength(1)
  await wait(1000)
  expect(dehydrate(cache).entries).toEqual([])
})

test('a hydrated value that nobody reads goes after five minutes', async () => {
  const [server, { cache, item }] = [setUp(), setUp()]
  server.cache.set(item(1), 'value')
  hydrate(cache, dehydrate(server.cache))
  await expectKeptFor(300_000, cache, item(1))
})
