import { createCache, None, Ok, resource, Some } from '@upshot/core'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { nest } from '../fixtures/harness.js'

const item = resource('item', () => Ok(), { keepFor: Infinity })

function shareAnEntry(a, b) {
  const cache = createCache()
  cache.set(item(a), 'stored')
  return cache.peek(item(b)).isSome()
}

const bare = (fields) => Object.assign(Object.create(null), fields)
const map = (...pairs) => new Map(pairs)
const params = (text) => new URLSearchParams(text)

describe('inputs with equal content share an entry', () => {
  const part = { id: 1 }
  test.each([
    ['fields in another order', { a: 1, b: { c: 2, d: 3 } }, { b: { d: 3, c: 2 }, a: 1 }],
    ['a field that is undefined', { a: 1, b: undefined }, { a: 1 }],
    ['an object with no prototype', bare({ a: 1 }), { a: 1 }],
    ['one part used twice', [part, part], [{ id: 1 }, { id: 1 }]],
    ['NaN', [NaN], [NaN]],
    ['zero and minus zero', 0, -0],
    ['bigints', 2n ** 70n, 2n ** 70n],
    ['dates', new Date(5), new Date(5)],
    ['invalid dates', new Date(NaN), new Date('never')],
    ['sets in another order', new Set([1, { a: 2 }]), new Set([{ a: 2 }, 1])],
    ['maps in another order', map(['a', 1], [{ b: 2 }, 3]), map([{ b: 2 }, 3], ['a', 1])],
    ['two spellings of a URL', new URL('HTTP://a.test:80/x/../y'), new URL('http://a.test/y')],
    ['search parameters in another order', params('a=1&b=2'), params('b=2&a=1')],
  ])('%s', (_, a, b) => {
    expect(shareAnEntry(a, b)).toBe(true)
  })
})

test('inputs that only look alike each have an entry of their own', () => {
  const inputs = [
    ...[undefined, null, 'undefined', 'null', '', ' ', true, 'true', false, NaN, Infinity],
    ...[-Infinity, 0, 1, '1', 1n, '1n', '"1"', 2n ** 70n, 2n ** 70n + 1n, '\ud800', '\ud801'],
    ...['\u00e9', 'e\u0301', [], [[]], [''], [undefined], [null], [1], [1, 2], [2, 1], [12]],
    ...[['1,2'], ['1', '2'], ['1","2'], [[1], 2], [1, [2]], '[]', '{}', {}, { 0: 1 }, { a: null }],
    ...[{ a: 1, b: 2 }, { 'a:1,b': 2 }, { 'a":1,"b': 2 }, { a: { b: 2 } }, { a: {} }],
    ...[JSON.parse('{"__proto__":1}'), JSON.parse('{"__proto__":2}'), { constructor: 1 }],
    ...[{ toJSON: 1 }, new Set(), new Set([1]), new Set(['1']), new Set([1, 2]), new Set([[1, 2]])],
    ...[map(), map([1, 2]), map([2, 1]), map([1, undefined]), map(['a', 1], ['b', 2])],
    ...[new Date(0), new Date(1), new Date(NaN), new Date(0).toJSON(), 'Date(0)'],
    ...[
      new URL('http://a.test/'),
      new URL('http://a.test/#b'),
      'http://a.test/',
      'a=1',
      { a: '1' },
    ],
    ...[params(''), params('a=1'), params('a=1&a=2'), params('a=2&a=1'), params({ a: '1&a=2' })],
  ]
  const cache = createCache()
  inputs.forEach((input, index) => cache.set(item(input), index))
  expect(inputs.map((input) => cache.peek(item(input)).val)).toEqual([...inputs.keys()])
})

test('two JSON inputs share an entry exactly when they are deeply equal', () => {
  // Few leaves, made of the characters that keys are written with, so that near misses are common.
  const text = fc.constantFrom('', '1', ',', '"', ':', '1,1', '[]', '\\')
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 2 },
      fc.oneof(text, fc.constantFrom(1, 11, null)),
      fc.array(tie('json'), { maxLength: 2 }),
      fc.dictionary(text, tie('json'), { maxKeys: 2, noNullPrototype: true }),
    ),
  }))
  const inputs = fc.sample(json, { seed: 1, numRuns: 1000 })
  const cache = createCache()
  for (const input of inputs) cache.set(item(input), input)
  expect(inputs.map((input) => cache.peek(item(structuredClone(input))).val)).toEqual(inputs)
})

test('resources keep equal inputs apart, whatever their names', () => {
  const names = ['a', 'a1', 'a"', '', '__proto__', 'constructor']
  const queries = names.flatMap((name) => [1, 11].map(resource(name, Ok, { keepFor: Infinity })))
  const cache = createCache()
  queries.forEach((query, index) => cache.set(query, index))
  expect(queries.map((query) => cache.peek(query).val)).toEqual([...queries.keys()])
})

test('a query keeps the content that its input had when it was made', () => {
  const cache = createCache()
  const input = { page: 1 }
  const query = item(input)
  input.page = 2
  cache.set(query, 'first page')
  expect(cache.peek(item({ page: 1 }))).toEqual(Some('first page'))
  expect(cache.peek(item(input))).toEqual(None())
})

describe('an input that has no content to compare is a TypeError with its path', () => {
  class Money {}
  const loop = { list: [] }
  loop.list.push(loop)
  const set = new Set()
  set.add(set)
  test.each([
    ['a function', () => {}, 'input is a function'],
    ['a function in a field', { filter: { by: [0, () => {}] } }, 'input.filter.by.1 is a function'],
    ['a symbol', { id: Symbol() }, 'input.id is a symbol'],
    ['a class instance', { price: new Money() }, 'input.price is an instance of Money'],
    ['a regular expression', [/a/], 'input.0 is an instance of RegExp'],
    ['a promise', Promise.resolve(), 'input is an instance of Promise'],
    ['an instance in a set', { tags: new Set([new Money()]) }, 'input.tags.0 is an instance'],
    ['a cycle', loop, 'input.list.0 is a cycle'],
    ['a set that holds itself', set, 'input.0 is a cycle'],
  ])('%s', (_, input, message) => {
    expect(() => item(input)).toThrow(TypeError)
    expect(() => item(input)).toThrow(`resource "item": ${message}`)
  })
})

describe('the depth limit', () => {
  const wrappers = [
    ['objects', (inner) => ({ inner })],
    ['arrays', (inner) => [inner]],
    ['sets', (inner) => new Set([inner])],
  ]

  test.each(wrappers)('64 levels of %s are compared to the last', (_, wrap) => {
    expect(shareAnEntry(nest(64, wrap, 1), nest(64, wrap, 1))).toBe(true)
    expect(shareAnEntry(nest(64, wrap, 1), nest(64, wrap, 2))).toBe(false)
  })

  test.each(wrappers)('65 levels of %s are refused, with the limit', (_, wrap) => {
    expect(() => item(nest(65, wrap))).toThrow(TypeError)
    expect(() => item(nest(65, wrap))).toThrow('nested more than 64 deep')
  })

  test('an input without end is refused after reading little of it', () => {
    let reads = 0
    const endless = () => ({
      get inner() {
        reads++
        return endless()
      },
    })
    expect(() => item(endless())).toThrow('nested more than 64 deep')
    expect(reads).toBeLessThan(64 * 4)
  })

  test('width is not depth', () => {
    const wide = (last) => [...Array.from({ length: 10_000 }, () => []), last]
    expect(shareAnEntry(wide(1), wide(1))).toBe(true)
    expect(shareAnEntry(wide(1), wide(2))).toBe(false)
  })
})

describe('an input that refers to one part twice at every level', () => {
  const doubled = (levels) => nest(levels, (inner) => ({ left: inner, right: inner }))

  test('is refused at 40 levels, as an input and as a target', () => {
    const message = /resource "item": input\..* the repeats pass 1000000 characters/
    expect(() => item(doubled(40))).toThrow(message)
    expect(() => item.where(doubled(40))).toThrow(message)
  })

  test('equals its written-out copy while it is small', () => {
    expect(shareAnEntry(doubled(10), JSON.parse(JSON.stringify(doubled(10))))).toBe(true)
  })

  test('is still refused where the second reference is too deep', () => {
    const part = nest(40)
    expect(() => item([part, nest(40, undefined, part)])).toThrow('nested more than 64 deep')
  })
})
