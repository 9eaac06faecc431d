import { createCache, Ok, pagedResource, resource } from '@upshot/core'
import { PagesReader, QueryReader } from '@upshot/core/internal'
import { expect, test, vi } from 'vitest'
import { fakeClock, wait } from '../cache/fixtures/harness.js'
import { numbers, read } from './fixtures/lists.js'

fakeClock()

test.each([
  [undefined, 'key must be a function, not undefined.'],
  [{ key: 'id' }, 'key must be a function, not "id".'],
  [{ key: String, keepPages: 0 }, 'keepPages must be 1 or more, not 0.'],
  [{ key: String, keepPages: NaN }, 'keepPages must be 1 or more, not NaN.'],
])('refuses the options %o', (options, reason) => {
  expect(() => pagedResource('feed', () => Ok(), options)).toThrow(`resource "feed": ${reason}`)
})

test('`load` gives the first page, and later every page that has been loaded', async () => {
  const cache = createCache()
  const { list } = numbers()
  expect(await cache.load(list())).toEqual(Ok([0, 1]))
  await read(cache, list()).view.loadMore()
  expect(await cache.load(list())).toEqual(Ok([0, 1, 2, 3]))
})

test('asks for the key of each item once, however long the list has grown', async () => {
  const key = vi.fn((n) => n)
  const reader = read(createCache(), numbers({ key }).list())
  for (let page = 0; page < 100; page++) await reader.view.loadMore()
  expect([reader.view.state.val.length, key.mock.calls.length]).toEqual([200, 200])
})

test('lets the task of a later page load another query', async () => {
  const size = resource('size', () => Ok(3))
  const task = async (_, { cursor = 0, cache }) =>
    (await cache.load(size())).map((step) => ({ items: [cursor], next: cursor + step }))
  const reader = read(createCache(), pagedResource('steps', task, { key: String })())
  await wait()
  await reader.view.loadMore()
  expect(reader.view.state.val).toEqual([0, 3])
})

test('loads more of the list that is about to be committed, as a child’s effect asks', async () => {
  const cache = createCache()
  const { list } = numbers({ freshFor: 1000 })
  await Promise.all([cache.load(list('a')), cache.load(list('b'))])
  const reader = new PagesReader()
  for (const input of ['a', 'b']) {
    const request = QueryReader.request(cache, list(input), {})
    const loading = reader.look(request).loadMore()
    reader.commit(request)
    reader.watch(() => {})
    await loading
    expect(cache.peek(list(input)).val).toEqual([0, 1, 2, 3])
  }
})
