import { createCache, dehydrate, hydrate, Ok, patch, resource, Some } from '@upshot/core'
import { describe, expect, test } from 'vitest'
import { fakeClock, setUp } from './fixtures/harness.js'

fakeClock()

function expectRefusal(call, Kind, message) {
  expect(call).toThrow(Kind)
  expect(call).toThrow(message)
}

describe('resource', () => {
  test.each([
    ['no name', [Ok]],
    ['no task', ['item']],
    ['a name that is not text', [1, Ok]],
    ['a promise for a task', ['item', Promise.resolve()]],
  ])('refuses %s', (_, args) => {
    expectRefusal(() => resource(...args), TypeError, /name.*task/)
  })

  describe.each(['freshFor', 'keepFor', 'timeout', 'retry'])('%s', (option) => {
    test.each([-1, NaN, -Infinity, 'soon'])('of %s is a RangeError that names both', (amount) => {
      const define = () => resource('item', Ok, { [option]: amount })
      expectRefusal(define, RangeError, new RegExp(`${option}.*${amount}`))
    })

    test.each([0, Infinity, undefined])('may be %s', async (amount) => {
      const item = resource('item', Ok, { [option]: amount })
      expect(await createCache().load(item(1))).toEqual(Ok(1))
    })
  })

  test('refuses a negative retry.times', () => {
    expectRefusal(() => resource('item', Ok, { retry: { times: -1 } }), RangeError, /retry.*-1/)
  })

  test('makes queries that show their name and input', () => {
    const item = resource('item', Ok)
    expect(item.name).toBe('item')
    expect(item({ id: 1 })).toMatchObject({ name: 'item', input: { id: 1 } })
  })
})

describe.each([
  ['load', (cache, query) => cache.load(query)],
  ['peek', (cache, query) => cache.peek(query)],
  ['set', (cache, query) => cache.set(query, 'value')],
])('%s says how to make a query', (_, use) => {
  test.each([
    ['a resource that was not called', resource('item', Ok)],
    ['a name', 'item'],
    ['a list', ['item', 1]],
    ['null', null],
    ['undefined', undefined],
  ])('given %s', (_, query) => {
    expectRefusal(() => use(createCache(), query), TypeError, 'Call the resource')
  })
})

test.each([['item'], [['item', 1]], [null], [undefined]])(
  'patch says how to make a query, given %j',
  (target) => expectRefusal(() => patch(target, (old) => old), TypeError, 'Call the resource'),
)

test.each([['item'], [['item', 1]], [undefined]])(
  'invalidate refuses %j, and invalidates none of the other targets',
  async (target) => {
    const { cache, item, requests } = setUp({ freshFor: Infinity })
    cache.set(item(1), 'fresh')
    expectRefusal(() => cache.invalidate(item(1), target), TypeError, 'Expected a query')
    cache.load(item(1))
    expect(requests).toHaveLength(0)
  },
)

test('invalidate refuses a function that is no resource, such as a filter', () => {
  expectRefusal(() => createCache().invalidate(() => true), TypeError, 'Expected a query')
})

test('patch refuses a value in place of a function', () => {
  expectRefusal(() => patch(resource('item', Ok)(1), 'value'), TypeError, 'a function')
})

test.each([undefined, {}, new Map(), createCache])('%s is refused as a cache', (cache) => {
  expectRefusal(() => dehydrate(cache), TypeError, 'createCache()')
  expectRefusal(() => hydrate(cache, { version: 1, entries: [] }), TypeError, 'createCache()')
})

test('the methods of a cache work when taken off it', async () => {
  const { load, peek, set, invalidate, clear, subscribe } = createCache()
  const item = resource('item', Ok, { freshFor: Infinity })
  let seen
  subscribe(() => (seen = peek(item(1))))
  set(item(1), 'set')
  expect(seen).toEqual(Some('set'))
  await invalidate(item)
  expect(await load(item(1))).toEqual(Ok(1))
  clear()
  expect(seen.isNone()).toBe(true)
})

test('subscribe and patch refuse what is no function', () => {
  expectRefusal(() => createCache().subscribe('listener'), TypeError, /subscribe.*function/)
  expectRefusal(() => patch(resource('item', Ok)(1), 2), TypeError, /patch.*function/)
})
