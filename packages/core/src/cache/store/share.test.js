import { Ok, Some } from '@upshot/core'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { fakeClock, nest, setUp } from '../fixtures/harness.js'

fakeClock()

/** What the cache holds after the server has answered `old` and then `next`. */
async function refreshed(old, next) {
  const { cache, item, answer } = setUp()
  await answer(1, 'ok', old)
  const { val } = await answer(1, 'ok', next)
  expect(cache.peek(item(1)).val === val).toBe(true)
  return val
}

describe('a refresh with equal content keeps the reference', () => {
  test.each([
    ['objects and arrays', () => ({ list: [{ id: 1 }, null], count: NaN, none: undefined })],
    ['an object with no prototype', () => Object.assign(Object.create(null), { a: [1] })],
    ['dates', () => ({ at: new Date(5) })],
    ['maps and sets', () => new Map([[{ id: 1 }, new Set([[2]])]])],
    ['URLs and their parameters', () => [new URL('http://a.test/'), new URLSearchParams('a=1')]],
    ['Results and Maybes', () => ({ author: Some({ name: 'Ada' }), check: Ok([1]) })],
    ['100 levels', () => nest(100)],
  ])('%s', async (_, make) => {
    const old = make()
    expect(await refreshed(old, make())).toBe(old)
  })
})

test('a refresh keeps the parts that are equal, and changes neither value', async () => {
  const page = (title) =>
    Object.freeze({
      author: { name: 'Ada' },
      rows: Object.freeze([{ title: 'Same' }, Object.freeze({ title, tags: ['a'] })]),
    })
  const [old, next] = [page('Old'), page('New')]
  const value = await refreshed(old, next)
  expect(value).toStrictEqual(page('New'))
  expect(value.author).toBe(old.author)
  expect(value.rows[0]).toBe(old.rows[0])
  expect(value.rows[1].tags).toBe(old.rows[1].tags)
})

test('a Maybe that has changed in part keeps its methods', async () => {
  const old = Some({ same: [1], count: 1 })
  const value = await refreshed(old, Some({ same: [1], count: 2 }))
  expect(value.unwrap()).toEqual({ same: [1], count: 2 })
  expect(value.unwrap().same).toBe(old.val.same)
})

describe('a refresh never hides a change', () => {
  class Secret {
    #value
    constructor(value) {
      this.#value = value
    }
    read = () => this.#value
  }
  const symbol = Symbol()
  test.each([
    ['a field is gone', { a: 1, b: 2 }, { a: 1 }],
    ['an undefined field is renamed', { a: undefined }, { b: undefined }],
    ['a list is shorter', [1, undefined], [1]],
    ['a list becomes an object', [], {}],
    ['zero changes its sign', [0], [-0]],
    ['a date moves', new Date(1), new Date(2)],
    ['a map has another value', new Map([[1, 1]]), new Map([[1, 2]])],
    ['a set has another order', new Set([1, 2]), new Set([2, 1])],
    ['a URL differs', new URL('http://a.test/'), new URL('http://b.test/')],
    ['a field named by a symbol differs', { [symbol]: 1 }, { [symbol]: 2 }],
    ['an instance may differ inside', new Secret(1), new Secret(2)],
    ['bytes differ', new Uint8Array([1]).buffer, new Uint8Array([2]).buffer],
  ])('%s', async (_, old, next) => {
    expect(await refreshed(old, next)).toBe(next)
  })

  test('a record that has changed has its fields in the new order', async () => {
    const ranking = await refreshed({ ada: 1, grace: 1 }, { grace: 1, ada: 1, alan: 0 })
    expect(Object.keys(ranking)).toEqual(['grace', 'ada', 'alan'])
  })

  test('a field named __proto__ stays data', async () => {
    const parse = (count) => JSON.parse(`{"__proto__":{"same":[1]},"count":${count}}`)
    const value = await refreshed(parse(1), parse(2))
    expect(JSON.stringify(value)).toBe('{"__proto__":{"same":[1]},"count":2}')
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype)
  })

  test('one part stands in two places that differed before', async () => {
    const part = { id: 1, tags: ['a'] }
    const value = await refreshed([{ id: 1, tags: ['a'] }, { id: 2 }], [part, part])
    expect(value).toStrictEqual([part, part])
  })

  test('whatever the two values are', async () => {
    const values = [fc.constantFrom(0, 1, null, undefined)]
    const key = fc.constantFrom('a', 'b')
    const anything = fc.anything({ key, values, maxDepth: 3, maxKeys: 2, withMap: true })
    const property = fc.asyncProperty(anything, anything, async (old, next) => {
      expect(await refreshed(old, next)).toStrictEqual(next)
    })
    await fc.assert(property, { seed: 1, numRuns: 200 })
  })
})

describe('a value that cannot be compared is simply stored', () => {
  function ring(label) {
    const parent = { children: [], label }
    parent.children.push({ parent })
    return parent
  }

  test.each([
    ['100,000 levels of objects', (leaf) => nest(100_000, undefined, leaf)],
    ['100,000 levels of maps', (leaf) => nest(100_000, (inner) => new Map([[1, inner]]), leaf)],
    ['a cycle', ring],
    [
      'a getter that throws',
      () => ({
        get broken() {
          throw new Error('not now')
        },
      }),
    ],
  ])('%s', async (_, make) => {
    const [next, stored] = [make('new'), make('set')]
    // Not `toBe`, which would walk the values to describe a failure.
    expect((await refreshed(make('old'), next)) === next).toBe(true)
    const { cache, item } = setUp()
    cache.set(item(1), next)
    cache.set(item(1), stored)
    expect(cache.peek(item(1)).val === stored).toBe(true)
  })

  test('a part that is reached by 2⁶⁰ paths is not walked for each', async () => {
    const diamonds = () => nest(60, (inner) => [inner, inner])
    const old = diamonds()
    expect((await refreshed(old, diamonds())) === old).toBe(true)
  })
})
