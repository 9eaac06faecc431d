import { describe, expect, test } from 'vitest'
import { Err, Ok, Result } from '../../index.js'

const mixed = [Err('a'), Ok(1), Err('b'), Ok(2)]

test('all gives every value in the shape given, or the first error', () => {
  expect(Result.all([Ok(1), Ok('a')])).toStrictEqual(Ok([1, 'a']))
  expect(Result.all({ id: Ok(1), name: Ok('a') })).toStrictEqual(Ok({ id: 1, name: 'a' }))
  expect(Result.all(new Set([Ok(1)]))).toStrictEqual(Ok([1]))
  expect(Result.all(mixed)).toStrictEqual(Err('a'))
})

test('collect gives every value, or every error', () => {
  expect(Result.collect({ id: Ok(1) })).toStrictEqual(Ok({ id: 1 }))
  expect(Result.collect(mixed)).toStrictEqual(Err(['a', 'b']))
})

test('any gives the first value, or every error', () => {
  expect(Result.any(mixed)).toStrictEqual(Ok(1))
  expect(Result.any([Err('a'), Err('b')])).toStrictEqual(Err(['a', 'b']))
})

test('partition keeps the order on both sides', () => {
  expect(Result.partition(mixed)).toEqual([
    [1, 2],
    ['a', 'b'],
  ])
})

test('all reads a generator no further than its first error, and closes it', () => {
  const log = []
  function* results() {
    try {
      yield Err('stop')
      log.push('went on')
    } finally {
      log.push('closed')
    }
  }
  expect(Result.all(results())).toStrictEqual(Err('stop'))
  expect(log).toEqual(['closed'])
})

test("a record's odd keys stay data", () => {
  const keys = ['__proto__', 'constructor', 'length', '_state', '', Symbol('s')]
  const { val } = Result.all(Object.fromEntries(keys.map((key) => [key, Ok({ key })])))
  expect(Object.getPrototypeOf(val)).toBe(Object.prototype)
  expect(Reflect.ownKeys(val).map((key) => val[key].key)).toEqual(keys)
})

describe.each([
  ['all', Ok([]), Ok, ({ val }) => val],
  ['collect', Ok([]), Err, ({ val }) => val],
  ['any', Err([]), Err, ({ val }) => val],
  ['partition', [[], []], Ok, ([values]) => values],
])('%s', (name, ofNothing, make, payloads) => {
  const combine = Result[name]

  test('answers for an empty list', () => expect(combine([])).toStrictEqual(ofNothing))

  test('takes the plain form', () => {
    expect(combine(structuredClone(mixed))).toStrictEqual(combine(mixed))
  })

  test('takes a million items', { timeout: 120_000 }, () => {
    const list = payloads(combine(Array.from({ length: 1e6 }, (_, index) => make(index))))
    expect([list.length, list.at(-1)]).toEqual([1e6, 1e6 - 1])
  })

  test('names an item that is no Result', () => {
    const fault = (words) => new TypeError(`Result.${name}: item ${words}.`)
    expect(() => combine([make(1), 42])).toThrow(fault('1 must be Ok or Err, not 42'))
    expect(() => combine(Array(1))).toThrow(fault('0 must be Ok or Err, not undefined'))
    expect(() => combine({ user: Promise.resolve() })).toThrow(
      fault('"user" must be Ok or Err, not a promise'),
    )
  })

  test.each([undefined, 'text', Ok(1)])('refuses %s in place of a group', (group) => {
    expect(() => combine(group)).toThrow(/the argument must be an array, an iterable or a record/)
  })
})
