import { describe, expect, test, vi } from 'vitest'
import { Err, Maybe, None, Ok, Some } from '../../index.js'

const some = Some(2)
const none = None()
const double = (n) => n * 2
const zero = () => 0
const listed = (n) => Some([n])

describe.each([
  ['isSome', [], true, false],
  ['isNone', [], false, true],
  ['unwrapOr', [0], 2, 0],
  ['unwrapOrElse', [zero], 2, 0],
  ['map', [double], Some(4), none],
  ['map', [() => null], Some(null), none],
  ['mapOr', [0, double], 4, 0],
  ['mapOrElse', [zero, double], 4, 0],
  ['flatMap', [listed], Some([2]), none],
  ['andThen', [None], none, none],
  ['and', [Some(3)], Some(3), none],
  ['or', [Some(3)], some, Some(3)],
  ['orElse', [() => Some(3)], some, Some(3)],
  ['xor', [Some(3)], none, Some(3)],
  ['xor', [none], some, none],
  ['filter', [Number.isInteger], some, none],
  ['filterType', [Array.isArray], none, none],
  ['zip', [Some('a')], Some([2, 'a']), none],
  ['zip', [none], none, none],
  ['zipWith', [Some(3), Math.pow], Some(8), none],
  ['match', [{ Some: double, None: zero }], 4, 0],
  ['toResult', [zero], Ok(2), Err(0)],
  ['okOr', ['gone'], Ok(2), Err('gone')],
  ['toNullable', [], 2, null],
  ['toJSON', [], { _state: 'Some', val: 2 }, { _state: 'None', val: undefined }],
  ['toString', [], 'Some(2)', 'None'],
])('%s', (method, args, onSome, onNone) => {
  test(`on Some gives ${onSome}`, () => expect(some[method](...args)).toStrictEqual(onSome))
  test(`on None gives ${onNone}`, () => expect(none[method](...args)).toStrictEqual(onNone))
})

test('unwrap and expect throw on None', () => {
  expect([some.unwrap(), some.expect('need it')]).toEqual([2, 2])
  expect(() => none.unwrap()).toThrow(new Error('Maybe is None'))
  expect(() => none.expect('need it')).toThrow(new Error('need it'))
})

test('flatten removes one level only', () => {
  const flat = [Some(Some(some)), Some(none), none].map((maybe) => maybe.flatten())
  expect(flat).toStrictEqual([Some(some), none, none])
})

test('transpose swaps a Maybe and the Result in it', () => {
  const swapped = [Some(Ok(2)), Some(Err('no')), none].map((maybe) => maybe.transpose())
  expect(swapped).toStrictEqual([Ok(some), Err('no'), Ok(none)])
})

test('inspect sees only a value, and returns the same Maybe', () => {
  const see = vi.fn()
  for (const maybe of [some, none]) expect(maybe.inspect(see)).toBe(maybe)
  expect(see.mock.calls).toEqual([[2]])
})

describe('Maybe', () => {
  test.each([null, undefined, NaN])('from(%s) is None', (val) => {
    expect(Maybe.from(val)).toStrictEqual(none)
  })

  test.each([0, '', false, 'NaN', 0n])('from(%o) is Some', (val) => {
    expect(Maybe.from(val)).toStrictEqual(Some(val))
  })

  test('all needs every value, and keeps the shape', () => {
    expect(Maybe.all([some, Some('a')])).toStrictEqual(Some([2, 'a']))
    expect(Maybe.all({ n: some })).toStrictEqual(Some({ n: 2 }))
    expect(Maybe.all([some, none])).toStrictEqual(none)
  })

  test('any gives the first value', () => {
    expect(Maybe.any([none, some, Some(3)])).toStrictEqual(some)
    expect(Maybe.any([])).toStrictEqual(none)
  })

  test('a Result among Maybes is named', () => {
    expect(() => Maybe.all([some, Ok(1)])).toThrow(
      'Maybe.all: item 1 must be Some or None, not Ok.',
    )
  })

  test('the guards tell Maybes apart, and from everything else', () => {
    expect([some, none, Ok(2), some.toJSON(), null].filter(Maybe.is)).toEqual([some, none])
    expect([some, none].map(Maybe.isSome)).toEqual([true, false])
    expect([some, none].map(Maybe.isNone)).toEqual([false, true])
  })

  test.each([
    ['map', double],
    ['flatMap', listed],
    ['inspect', double],
    ['unwrapOr', 0],
    ['match', { Some: double, None: zero }],
  ])('curried %s is the method, and takes the plain form too', (method, argument) => {
    const inputs = [some, none, some.toJSON()]
    const expected = [some, none, some].map((maybe) => maybe[method](argument))
    expect(inputs.map(Maybe[method](argument))).toStrictEqual(expected)
  })
})
