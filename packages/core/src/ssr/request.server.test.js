import { setImmediate } from 'node:timers/promises'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { createCache, dehydrate, Err, hydrate, None, Ok, resource, Some } from '@upshot/core'
import { expect, test, vi } from 'vitest'
import { fakeClock, setUp, wait } from '../cache/fixtures/harness.js'

fakeClock()

const DAY = 86_400_000

setFlagsFromString('--expose-gc')
const collectGarbage = runInNewContext('gc')

async function survivors(references) {
  // A WeakRef holds its target until the task that made it ends.
  await setImmediate()
  collectGarbage()
  return references.filter((reference) => reference.deref()).length
}

const options = { freshFor: DAY, keepFor: DAY, timeout: DAY }
let visitor
const profile = resource('profile', async () => Ok({ visitor }), options)
const missing = resource('missing', async () => Err({ visitor }), options)
const broken = resource('broken', () => Promise.reject(new Error('down')), options)

/** Uses a cache in each way that a request might. Gives it, and the objects that went into it. */
async function serve(id) {
  visitor = id
  const cache = createCache()
  const listener = () => {}
  cache.subscribe(listener)
  const results = await Promise.all([profile(), missing(), broken()].map(cache.load))
  const [stored, hydrated] = [{}, {}]
  cache.set(profile('stored'), stored)
  await cache.invalidate(missing)
  const [entry] = dehydrate(cache).entries
  hydrate(cache, { version: 1, entries: [{ ...entry, key: '1', outcome: Ok(hydrated) }] })
  return { cache, held: [cache, listener, stored, hydrated, ...results.map(({ val }) => val)] }
}

test('10,000 requests each see their own data, and leave nothing behind', async () => {
  const references = []
  async function request(id) {
    const { cache, held } = await serve(id)
    references.push(...held.map((object) => new WeakRef(object)))
    return cache.peek(profile()).unwrap().visitor
  }
  const ids = Array.from({ length: 10_000 }, (_, id) => id)
  const seen = []
  for (const id of ids) seen.push(await request(id))
  expect(seen).toEqual(ids)
  expect(vi.getTimerCount()).toBe(0)
  expect(await survivors(references)).toBe(0)
}, 120_000)

test('a cache that is still in use keeps its data through a collection', async () => {
  const { cache, held } = await serve(1)
  const references = held.splice(0).map((object) => new WeakRef(object))
  expect(await survivors(references)).toBe(references.length)
  expect(cache.peek(profile())).toEqual(Some({ visitor: 1 }))
})

test('nothing is evicted in the middle of a request, even with keepFor: 0', async () => {
  const { cache, item, answer } = setUp({ keepFor: 0 })
  await answer(1, 'ok', 'value')
  await wait(DAY)
  expect(cache.peek(item(1))).toEqual(Some('value'))
})

test('two requests at once share neither a call nor a value', async () => {
  const { cache, item, requests } = setUp({ freshFor: DAY })
  const other = createCache()
  const loads = [cache.load(item('me')), other.load(item('me'))]
  await requests[1].ok('Grace')
  expect(cache.peek(item('me'))).toEqual(None())
  await requests[0].ok('Ada')
  expect(await Promise.all(loads)).toEqual([Ok('Ada'), Ok('Grace')])
})

test("two requests at once never get each other's client, and let go of it", async () => {
  const me = resource('me', async (_, __, client) => Ok(client.name), options)
  const caches = [createCache(), createCache()]
  const references = []
  const names = await Promise.all(
    ['Ada', 'Grace'].map((name, index) => {
      const client = { name }
      references.push(new WeakRef(client))
      return caches[index].load(me().using(client))
    }),
  )
  expect(names).toEqual([Ok('Ada'), Ok('Grace')])
  expect(await survivors(references)).toBe(0)
  expect(caches.map((cache) => cache.peek(me()).val)).toEqual(['Ada', 'Grace'])
})
