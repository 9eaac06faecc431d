import { inspect } from 'node:util'
import { runInNewContext } from 'node:vm'
import { chai, expect, test } from 'vitest'
import { isObject, isState, Ok, state, tuple, union } from '../../index.js'

const U = union()

test('copies a record flat, and leaves the original alone', () => {
  const payload = Object.freeze({ channel: 4, retry: Math.random })
  expect(U.On(payload)).toStrictEqual({ _state: 'On', channel: 4, retry: Math.random })
})

test('copies a record from another realm, or with no prototype', () => {
  expect(U.On(runInNewContext('({ n: 1 })'))).toStrictEqual({ _state: 'On', n: 1 })
  expect(U.On({ __proto__: null, n: 1 })).toStrictEqual({ _state: 'On', n: 1 })
})

test('keeps a __proto__ field as data', () => {
  const variant = U.On(JSON.parse('{"__proto__":{"admin":true}}'))
  expect(variant.admin).toBeUndefined()
  expect(Object.keys(variant)).toEqual(['__proto__', '_state'])
})

test("copies an instance of the user's class flat, with its methods", () => {
  class User {
    name = 'ada'
    shout() {
      return this.name.toUpperCase()
    }
  }
  const variant = U.Member(new User())
  expect({ ...variant }).toEqual({ _state: 'Member', name: 'ada' })
  expect(variant.shout()).toBe('ADA')
})

test('the new tag wins over one spread in from another variant', () => {
  expect(U.Published({ ...U.Draft({ id: 1 }), by: 'ada' })).toStrictEqual({
    _state: 'Published',
    id: 1,
    by: 'ada',
  })
})

test('an empty or absent payload gives only the tag', () => {
  expect([U.Off({}), U.Off()]).toStrictEqual([{ _state: 'Off' }, { _state: 'Off' }])
})

test.each(
  Object.entries({
    text: 'abc',
    'empty text': '',
    zero: 0,
    false: false,
    null: null,
    array: [1, 2],
    Date: new Date(0),
    Map: new Map([[1, 2]]),
    Set: new Set([1]),
    Error: new (class Gone extends Error {})('boom'),
    RegExp: /a/,
    URL: new URL('https://example.com'),
    Blob: new Blob(['a']),
    Promise: Promise.resolve(),
    Result: Ok(1),
    function: Math.random,
  }),
)('keeps a payload that is no record whole, under val: %s', (_, payload) => {
  expect(Object.keys(U.Box(payload))).toEqual(['_state', 'val'])
  expect(U.Box(payload).val).toBe(payload)
})

test('gives the same constructor each time, and it needs no receiver', () => {
  const { A } = U
  expect(A).toBe(U.A)
  expect([1, 2].map(A)).toEqual([U.A(1), U.A(2)])
})

test('the constructors can be logged, compared and returned from an async function', async () => {
  expect(await (async () => U)()).toBe(U)
  expect([inspect(U), chai.util.inspect(U), JSON.stringify(U)]).toEqual(['{}', '{}', '{}'])
  expect(`${U}`).toBe('[object Object]')
  expect({ U }).toEqual({ U })
  expect(() => expect(U).toEqual({ A: 1 })).toThrow(/to deeply equal/)
})

test('state is an older name of union', () => {
  expect(state().On({ n: 1 })).toEqual({ _state: 'On', n: 1 })
})

test('tuple gives its arguments', () => expect(tuple(1, 'a')).toEqual([1, 'a']))

test('isObject refuses null and arrays, and isState wants a _state', () => {
  const values = [null, [], 'text', {}, U.Off(), Ok(1)]
  expect(values.map(isObject)).toEqual([false, false, false, true, true, true])
  expect(values.map(isState)).toEqual([false, false, false, false, true, true])
})
