import { describe, expect, test } from 'vitest'
import { asyncMaybify, asyncResultify, Err, maybify, None, Ok, resultify, Some } from '../index.js'
import { boom, explode } from './fixtures/replies.js'

const rejecting = async () => explode()

describe.each([
  ['resultify', resultify, Ok, Err(boom), Ok],
  ['asyncResultify', asyncResultify, Ok, Err(boom), Ok],
  ['maybify', maybify, Some, None(), None],
  ['asyncMaybify', asyncMaybify, Some, None(), None],
])('%s', (name, wrap, full, onThrow, absent) => {
  test('passes on the arguments and this', async () => {
    const list = Object.assign([1, 2, 3], { part: wrap(Array.prototype.slice) })
    expect(await list.part(1, 2)).toStrictEqual(full([2]))
  })

  test(`gives ${onThrow} for a throw`, async () => {
    expect(await wrap(explode)()).toStrictEqual(onThrow)
  })

  test('tells absent values from falsy ones', async () => {
    const echo = wrap((val) => val)
    for (const val of [0, '', false]) expect(await echo(val)).toStrictEqual(full(val))
    for (const val of [null, undefined, NaN]) expect(await echo(val)).toStrictEqual(absent(val))
  })

  test('names an argument that is no function', () => {
    expect(() => wrap(7)).toThrow(`${name}: the argument must be a function, not 7.`)
  })
})

test('the async wrappers wait, and catch a rejection', async () => {
  expect(await asyncResultify(async () => 1)()).toStrictEqual(Ok(1))
  expect(await asyncResultify(rejecting)()).toStrictEqual(Err(boom))
  expect(await asyncMaybify(async () => null)()).toStrictEqual(None())
  expect(await asyncMaybify(rejecting)()).toStrictEqual(None())
})

test('the synchronous wrappers refuse a promise, whose rejection they would miss', () => {
  expect(resultify(rejecting)).toThrow('Use asyncResultify.')
  expect(maybify(rejecting)).toThrow('Use asyncMaybify.')
})
