import { dehydrate, Err, hydrate, None, Ok, resource, Some } from '@upshot/core'
import { describe, expect, test, vi } from 'vitest'
import { fakeClock, setUp, wait } from '../cache/fixtures/harness.js'

fakeClock()

const news = resource('news', async () => Ok('fetched'), { public: true })

/** What a server sends for `owner`: one private value and one public. */
function sentFor(owner) {
  const { cache, item } = setUp()
  if (owner !== undefined) cache.setOwner(owner)
  cache.set(item(1), `${owner}'s`)
  cache.set(news(), 'for all')
  return JSON.parse(JSON.stringify(dehydrate(cache)))
}

function browserOf(owner) {
  const { cache, item } = setUp()
  if (owner !== undefined) cache.setOwner(owner)
  return { cache, values: () => [cache.peek(item(1)), cache.peek(news())] }
}

describe('dehydrate', () => {
  test('records the owner, and which resources are public', () => {
    expect(sentFor(0)).toMatchObject({ owner: 0, entries: [{ name: 'item' }, { public: true }] })
    expect(sentFor('ann').entries[0]).not.toHaveProperty('public')
    expect(Object.keys(sentFor(undefined))).toEqual(['version', 'entries'])
  })

  test('passes on that a hydrated entry is public', () => {
    const { cache } = browserOf()
    hydrate(cache, sentFor('ann'))
    expect(dehydrate(cache)).toEqual(sentFor('ann'))
  })
})

describe('hydrate', () => {
  test('gives a cache with no owner that of the data, and tells of it after the render', async () => {
    const { cache, values } = browserOf()
    const listener = vi.fn()
    cache.subscribe(listener)
    hydrate(cache, { ...sentFor('ann'), entries: [] })
    expect([cache.owner, values(), listener.mock.calls]).toEqual(['ann', [None(), None()], []])
    await wait()
    expect(listener).toHaveBeenCalledOnce()
  })

  test.each([
    ['ann', 'ann'],
    [7, '7'],
  ])('takes data made for %j into the cache of %j', (sent, own) => {
    const { cache, values } = browserOf(own)
    hydrate(cache, sentFor(sent))
    expect(values()).toEqual([Some(`${sent}'s`), Some('for all')])
  })

  test('takes only the public part of what was made for another owner', () => {
    const { cache, values } = browserOf('bob')
    hydrate(cache, sentFor('ann'))
    expect([cache.owner, values()]).toEqual(['bob', [None(), Some('for all')]])
  })

  test('does not take that data after a log-out either, but does for its own owner', () => {
    const { cache, values } = browserOf('bob')
    const data = sentFor('ann')
    hydrate(cache, data)
    cache.clear()
    hydrate(cache, data)
    expect([cache.owner, values()]).toEqual([undefined, [None(), None()]])
    cache.setOwner('ann')
    hydrate(cache, data)
    expect(values()).toEqual([Some("ann's"), Some('for all')])
  })

  test('keeps a public value that nothing has read through a change of owner', () => {
    const { cache, values } = browserOf()
    hydrate(cache, sentFor('ann'))
    cache.setOwner('bob')
    expect(values()).toEqual([None(), Some('for all')])
  })

  test('warns of private data with no owner in a cache that has one, and takes it', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const data = sentFor(undefined)
    hydrate(browserOf().cache, data)
    hydrate(browserOf('bob').cache, { ...data, entries: data.entries.slice(1) })
    expect(warn).not.toHaveBeenCalled()

    const { cache, values } = browserOf('bob')
    hydrate(cache, data)
    expect(warn.mock.calls).toEqual([[expect.stringContaining('the data of "item" has none')]])
    expect(values()[0].isSome()).toBe(true)
  })

  test.each([null, '', {}, NaN])('refuses the owner %j, and takes nothing', (owner) => {
    const { cache, values } = browserOf()
    expect(() => hydrate(cache, { ...sentFor('ann'), owner })).toThrow('hydrate: owner')
    expect([cache.owner, values()]).toEqual([undefined, [None(), None()]])
  })

  test("keeps another owner's failure out too", async () => {
    const server = setUp()
    server.cache.setOwner('ann')
    await server.answer(1, 'err', 'no access')
    const { cache, answer } = setUp({ freshFor: 1000 })
    cache.setOwner('bob')
    hydrate(cache, dehydrate(server.cache))
    expect(await answer(1, 'err', 'his own')).toEqual(Err('his own'))
  })
})
