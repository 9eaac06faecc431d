import { Ok, Unexpected } from '@upshot/core'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { differences } from './differences.js'
import { fieldsOf } from './fields.js'
import { preview } from './preview.js'

const refuse = () => {
  throw new Error('no')
}
const hostile = new Proxy({}, new Proxy({}, { get: () => refuse }))

describe('a preview', () => {
  class Point {
    x = 1
  }

  test.each([
    [-0, '-0'],
    [Symbol('s'), 'Symbol(s)'],
    [refuse, 'function refuse'],
    [new Date(NaN), 'Invalid Date'],
    [new Map([['a', 1]]), 'Map {a: 1}'],
    [new Set([1]), 'Set(1) [1]'],
    [new Uint8Array(9), 'Uint8Array(9) [0, 0, 0, 0, …]'],
    [new Point(), 'Point {x: 1}'],
    [Object.create(null), '{}'],
    [Ok([1]), 'Ok {val: [1]}'],
    [{ _state: 'Gone' }, 'Gone'],
    [new Unexpected('boom'), 'Unexpected: boom'],
    [{ a: { b: { c: 1 } } }, '{a: {b: {…}}}'],
    [Object.defineProperty({}, 'a', { get: refuse, enumerable: true }), '{a: (…)}'],
  ])('of value %# is short, and says what it is', (value, text) => {
    expect(preview(value)).toBe(text)
  })

  test('of a proxy that refuses everything says so', () => {
    expect([preview(hostile), fieldsOf(hostile, 9).count]).toEqual(['(unreadable)', 0])
  })

  test('of anything has a bounded length', () => {
    const all = { withBigInt: true, withDate: true, withMap: true, withSet: true }
    const anything = fc.anything({ ...all, withTypedArray: true, withSparseArray: true })
    const isSound = (value) => preview(value).length < 4000 && preview(value) !== '(unreadable)'
    fc.assert(fc.property(anything, isSound), { seed: 1 })
  })
})

describe('the differences', () => {
  const [a, b, c] = [{ id: 1 }, { id: 2 }, { id: 3 }]

  test.each([
    ['a scalar', 1, 2, [{ path: '', before: 1, after: 2 }]],
    ['an item put first', [a, b], [c, a, b], [{ path: '[0]', after: c }]],
    ['an item put last', [a, b], [a, b, c], [{ path: '[2]', after: c }]],
    ['an item taken out', [a, b, c], [a, c], [{ path: '[1]', before: b }]],
    ['an edit', { to: [a, b] }, { to: [a, c] }, [{ path: 'to[1].id', before: 2, after: 3 }]],
    ['a new field', a, { ...a, to: 1 }, [{ path: 'to', after: 1 }]],
    ['a copy', [a], [{ ...a }], []],
  ])('show %s', (_, before, after, found) => {
    expect(differences(before, after, 9)).toStrictEqual(found)
  })

  test('end for cycles, for hostile values, and at the limit', () => {
    const cycle = (value) => Object.assign(value, { self: value })
    expect(differences(cycle({}), cycle({}), 9)).toHaveLength(1)
    expect(differences(a, hostile, 9)).toHaveLength(1)
    expect(differences([], [a, b, c], 2)).toHaveLength(2)
  })
})
