import { describe, expect, test, vi } from 'vitest'
import { Err, match, Ok, union } from '../index.js'

const Tv = union()

test('with picks the value for a tag, a string, a number or a boolean', () => {
  const table = { On: 'tag', cat: 'string', 2: 'number', true: 'yes', false: 'no' }
  const picked = [Tv.On(), 'cat', 2, true, false].map((value) => match(value).with(table))
  expect(picked).toEqual(['tag', 'string', 'number', 'yes', 'no'])
})

test('with hands back a function without calling it', () => {
  const handler = vi.fn()
  expect(match('cat').with({ cat: handler })).toBe(handler)
  expect(handler).not.toHaveBeenCalled()
})

test('case calls only its branch, with the whole variant', () => {
  const branches = { Ok: vi.fn(() => 'chosen'), Err: vi.fn(), _otherwise: vi.fn() }
  expect(match(Ok(1)).case(branches)).toBe('chosen')
  expect(Object.values(branches).map(({ mock }) => mock.calls)).toEqual([[[Ok(1)]], [], []])
})

test('_otherwise is handed the value', () => {
  expect(match(Err(1)).case({ Ok: () => 0, _otherwise: (rest) => rest })).toEqual(Err(1))
})

test('returnType changes nothing at run time', () => {
  expect(match('a').returnType().with({ a: 1 })).toBe(1)
})

test('another discriminant can be named', () => {
  expect(match({ _state: 'a', kind: 'b' }, 'kind').with({ a: 1, b: 2 })).toBe(2)
  expect(match({ status: 404 }, 'status').with({ '400..499': 1, _otherwise: 2 })).toBe(1)
})

test('null and undefined have branches of those names', () => {
  const table = { null: 1, undefined: 2, _otherwise: 3 }
  expect([match(null).with(table), match(undefined).with(table)]).toEqual([1, 2])
})

test.each([undefined, null, 0, false, ''])('a branch whose value is %o is still taken', (value) => {
  expect(match('a').with({ a: value, _otherwise: 'rest' })).toBe(value)
  expect(match(1).with({ '0..2': value, _otherwise: 'rest' })).toBe(value)
  expect(match('b').with({ a: 'a', _otherwise: value })).toBe(value)
})

test.each(Object.getOwnPropertyNames(Object.prototype))('the text %s is ordinary', (text) => {
  expect(match(text).with({ a: 1, _otherwise: 'rest' })).toBe('rest')
  expect(match({ _state: text }).case({ _otherwise: () => 'rest' })).toBe('rest')
  expect(match(text).with({ [text]: 'own' })).toBe('own')
})

test('an inherited _otherwise does not count', () => {
  expect(() => match('b').with({ __proto__: { _otherwise: 0 }, a: 1 })).toThrow(TypeError)
})

describe('numbers', () => {
  const table = { '-1.5..4': 'low', '4..9': 'high', 3: 'three', '-7': 'minus', _otherwise: 'out' }

  test.each([
    [-1.5, 'low'],
    [-0, 'low'],
    [3, 'three'],
    [4, 'low'],
    [4.01, 'high'],
    [9, 'high'],
    [-7, 'minus'],
    [-1.51, 'out'],
    [NaN, 'out'],
    [Infinity, 'out'],
  ])('%d takes %s: an exact key, else the first range that fits', (n, expected) => {
    expect(match(n).with(table)).toBe(expected)
  })

  test('text that looks like a number is in no range', () => {
    expect(match('5').with(table)).toBe('out')
  })
})

test('with no branch, the error names the value and the branches', () => {
  expect(() => match(Tv.Archived()).with({ Draft: 1, Published: 2 })).toThrow(
    new TypeError(
      'match: no branch for "Archived". Branches: Draft, Published. Add one, or _otherwise.',
    ),
  )
  expect(() => match(Symbol('s')).with({ a: 1 })).toThrow('no branch for "Symbol(s)"')
})
