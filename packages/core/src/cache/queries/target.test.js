import { createCache, dehydrate, hydrate, None, Ok, resource, Some } from '@upshot/core'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { fakeClock, setUp, wait } from '../fixtures/harness.js'

fakeClock()

class Day {
  constructor(text) {
    this.text = text
  }
  toJSON() {
    return this.text
  }
}

const inputs = [
  { team: 'a', filter: { open: true, tags: ['x'] } },
  { team: 'a', filter: { open: false, tags: ['x', 'y'] }, since: new Date(5) },
  { team: 'b', day: new Day('Monday') },
  'a',
  undefined,
]

function throughJson(cache) {
  const other = createCache()
  hydrate(other, JSON.parse(JSON.stringify(dehydrate(cache))))
  return other
}

describe.each([
  ['entries that were set', (cache) => cache],
  ['entries from dehydrated data', throughJson],
])('on %s', (_, open) => {
  function filled() {
    const { cache, item, requests } = setUp({ freshFor: Infinity })
    inputs.forEach((input, index) => cache.set(item(input), index))
    return { cache: open(cache), item, requests }
  }

  test.each([
    [{ team: 'a' }, [0, 1]],
    [{ team: 'a', filter: { open: false } }, [1]],
    [{ filter: { tags: ['x'] } }, [0]],
    [{ since: new Date(5) }, [1]],
    [{ day: new Day('Monday') }, [2]],
    [{ since: undefined }, [0, 2]],
    [{ constructor: undefined, team: 'b' }, [2]],
    [{}, [0, 1, 2]],
    ['a', [3]],
    [{ team: 'c' }, []],
    [(input) => input?.since?.getTime() === 5, [1]],
  ])('where(%o) picks %j', (part, expected) => {
    const { cache, item } = filled()
    expect(cache.entries(item.where(part)).map(([, value]) => value)).toEqual(expected)
  })

  test('set, invalidate and remove reach what where picks, and nothing else', async () => {
    const { cache, item, requests } = filled()
    cache.set(item.where({ team: 'a' }), (n) => n + 10)
    await cache.invalidate(item.where({ team: 'b' }))
    cache.remove(item.where('a'))
    expect(inputs.map((input) => cache.peek(item(input)).val)).toEqual([10, 11, 2, undefined, 4])
    for (const input of inputs) cache.load(item(input))
    expect(requests.map(({ input }) => input)).toEqual([inputs[2], inputs[3]])
  })
})

test('any input comes back from its key', () => {
  const item = resource('item', Ok)
  const anything = fc.anything({ withBigInt: true, withDate: true, withMap: true, withSet: true })
  const exotic = fc.oneof(
    fc.webUrl().map((url) => new URL(url)),
    fc.string({ unit: 'binary' }).map((text) => new URLSearchParams({ [text]: text })),
    fc.string({ unit: 'binary' }).map((text) => new Day(text)),
  )
  const property = fc.property(fc.oneof(anything, fc.tuple(exotic, anything)), (input) => {
    const server = createCache()
    server.set(item(input), 'value')
    const cache = throughJson(server)
    const [[readBack]] = cache.entries(item)
    expect(cache.peek(item(readBack))).toEqual(Some('value'))
    server.clear()
    cache.clear()
  })
  fc.assert(property, { seed: 1, numRuns: 1000 })
})

test('instances with toJSON are equal by it, and reach the task as they are', () => {
  const { cache, item, requests } = setUp()
  const day = new Day('Monday')
  for (const input of [day, new Day('Monday'), new Day('Friday'), 'Monday'])
    cache.load(item({ input }))
  expect(requests).toHaveLength(3)
  expect(requests[0].input.input).toBe(day)
})

test('entries gives inputs and values, and leaves out what has no value', () => {
  const { cache, item } = setUp()
  cache.set(item({ id: 1 }), 'one')
  cache.load(item({ id: 2 }))
  expect([cache.entries(item), cache.entries(item({ id: 2 }))]).toEqual([[[{ id: 1 }, 'one']], []])
})

describe('ensure', () => {
  test('takes a value however old, and keeps it for longer', async () => {
    const { cache, item, requests } = setUp({ keepFor: 1000 })
    cache.set(item(1), 'old')
    await cache.invalidate(item)
    await wait(900)
    expect(await cache.ensure(item(1))).toEqual(Ok('old'))
    await wait(900)
    expect([cache.peek(item(1)), requests]).toEqual([Some('old'), []])
  })

  test('loads where there is none', async () => {
    const { cache, item, requests } = setUp()
    const ensuring = cache.ensure(item(1))
    await requests[0].ok('new')
    expect(await ensuring).toEqual(Ok('new'))
  })
})

test('remove drops the reply under way', async () => {
  const { cache, item, requests } = setUp()
  const loading = cache.load(item(1))
  cache.remove(item(1))
  await requests[0].ok('removed')
  expect(cache.peek(item(1))).toEqual(None())
  await requests[1].ok('new')
  expect(await loading).toEqual(Ok('new'))
})

test.each([
  ['a name', (cache, item) => cache.remove(item, 'item'), 'not "item"'],
  ['a part with a function', (_, item) => item.where({ by: [Ok] }), 'input.by.0 is a function'],
  ['a value for many', (cache, item) => cache.set(item, 0), 'Expected a query'],
  ['a where as a query', (cache, item) => cache.load(item.where(1)), 'Expected a query'],
  ['a test that throws', (cache, item) => cache.remove(item, item.where(JSON.parse)), 'JSON'],
  ['an updater that throws', (cache, item) => cache.set(item, JSON.parse), 'JSON'],
  ['a missing client', (_, item) => item(1).using(), 'client'],
])('%s is an error, and changes nothing', (_, misuse, message) => {
  const { cache, item } = setUp()
  const pairs = [
    ['1', '1'],
    ['{', '{'],
  ]
  for (const [input, value] of pairs) cache.set(item(input), value)
  expect(() => misuse(cache, item)).toThrow(message)
  expect(cache.entries(item)).toEqual(pairs)
})
