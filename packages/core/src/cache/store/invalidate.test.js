import { None, Ok, resource, Some } from '@upshot/core'
import { describe, expect, test, vi } from 'vitest'
import { fakeClock, OPEN, setUp, track, wait } from '../fixtures/harness.js'

fakeClock()

describe('invalidate', () => {
  test('keeps an unread value and asks for nothing until the next load', async () => {
    const { cache, item, requests, answer } = setUp({ freshFor: Infinity })
    await answer(1, 'ok', 'old')
    expect(await cache.invalidate(item(1))).toBeUndefined()
    expect(requests).toHaveLength(1)
    expect(cache.peek(item(1))).toEqual(Some('old'))
    expect(await answer(1, 'ok', 'new')).toEqual(Ok('new'))
    expect(await cache.load(item(1))).toEqual(Ok('new'))
  })

  test.each([
    ['one query', (a) => [a(1)], ['a1']],
    ['every query of a resource', (a) => [a], ['a1', 'a2']],
    ['several targets', (a, b) => [a(2), b], ['a2', 'b1']],
    ['a resource that was defined again', () => [resource('a', Ok)], ['a1', 'a2']],
    ['nothing, given no target', () => [], []],
    ['nothing, given targets that it has never seen', (a) => [a(3), resource('c', Ok)], []],
  ])('reaches %s', async (_, targets, expected) => {
    const { cache } = setUp()
    const asked = []
    const [a, b] = ['a', 'b'].map((name) =>
      resource(name, (id) => Ok(asked.push(name + id)), { freshFor: Infinity }),
    )
    const queries = [a(1), a(2), b(1)]
    for (const query of queries) cache.set(query, 'stored')
    await cache.invalidate(...targets(a, b))
    await Promise.all(queries.map(cache.load))
    expect(asked).toEqual(expected)
  })

  test.each([
    ['first', [0, 1]],
    ['last', [1, 0]],
  ])('replaces the request under way, whose reply comes %s', async (_, order) => {
    const { cache, item, requests } = setUp({ freshFor: Infinity })
    const loading = cache.load(item(1))
    cache.invalidate(item(1))
    expect(requests.map(({ signal }) => signal.aborted)).toEqual([true, false])
    for (const index of order) await requests[index].ok(['old', 'new'][index])
    expect(await loading).toEqual(Ok('new'))
    expect(await cache.load(item(1))).toEqual(Ok('new'))
  })

  test('resolves once every read query has run again, even to a failure', async () => {
    const { cache, item, requests } = setUp()
    for (const id of [1, 2]) cache.load(item(id))
    const invalidating = track(cache.invalidate(item))
    await requests[2].ok('one')
    expect(invalidating.value).toBe(OPEN)
    await requests[3].throw(new Error('down'))
    expect(invalidating.value).toBeUndefined()
  })

  test('waits for a later invalidation that replaces its request', async () => {
    const { cache, item, requests } = setUp()
    cache.load(item(1))
    const first = track(cache.invalidate(item(1)))
    cache.invalidate(item(1))
    await requests[1].ok('overtaken')
    expect(first.value).toBe(OPEN)
    await requests[2].ok('newest')
    expect(first.value).toBeUndefined()
  })

  test('makes every target stale before any task runs again', async () => {
    const { cache, item, requests } = setUp({ freshFor: Infinity })
    const derived = resource('derived', () => cache.load(item(1)))
    cache.set(item(1), 'old')
    const loading = cache.load(derived())
    cache.invalidate(derived, item)
    await requests.at(-1)?.ok('new')
    expect(await loading).toEqual(Ok('new'))
  })

  test('asks once for a query that is named twice', () => {
    const { cache, item, requests } = setUp()
    cache.load(item(1))
    cache.invalidate(item(1), item, item(1))
    expect(requests).toHaveLength(2)
  })
})

describe('clear', () => {
  test('forgets every value, and leaves no timer', async () => {
    const { cache, item, answer } = setUp({ freshFor: Infinity })
    const other = resource('other', Ok)
    await answer(1, 'ok', 'private')
    cache.set(other(1), 'private')
    cache.clear()
    expect([cache.peek(item(1)), cache.peek(other(1))]).toEqual([None(), None()])
    expect(vi.getTimerCount()).toBe(0)
    expect(await answer(1, 'ok', 'public')).toEqual(Ok('public'))
  })

  test('drops the reply under way, and asks again for its load', async () => {
    const { cache, item, requests } = setUp()
    const loading = track(cache.load(item(1)))
    cache.clear()
    expect(requests[0].signal.aborted).toBe(true)
    await requests[0].ok('private')
    expect([loading.value, cache.peek(item(1))]).toEqual([OPEN, None()])
    await requests[1].ok('public')
    expect(loading.value).toEqual(Ok('public'))
  })

  test('drops a reply that has come but has not been taken in', async () => {
    const { cache, item, requests } = setUp()
    cache.load(item(1))
    requests[0].ok('private')
    cache.clear()
    await wait()
    expect(cache.peek(item(1))).toEqual(None())
  })

  test('has forgotten everything before any listener is called', () => {
    const { cache, item } = setUp()
    const ids = [1, 2, 3]
    for (const id of ids) cache.set(item(id), 'private')
    cache.load(item(1))
    const seen = new Set()
    cache.subscribe(() => ids.forEach((id) => seen.add(cache.peek(item(id))._state)))
    cache.clear()
    expect([...seen]).toEqual(['None'])
  })

  test('does not evict a newer value on the time of a forgotten one', async () => {
    const { cache, item } = setUp({ keepFor: 1000 })
    cache.set(item(1), 'private')
    await wait(600)
    cache.clear()
    cache.set(item(1), 'public')
    await wait(999)
    expect(cache.peek(item(1))).toEqual(Some('public'))
  })
})
