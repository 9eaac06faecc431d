import { describe, expect, test, vi } from 'vitest'
import { Done, Err, Failed, None, Ok, Some } from '../../index.js'

const ok = Ok(2)
const err = Err('no')
const half = (n) => (n % 2 ? Err('odd') : Ok(n / 2))
const double = (n) => n * 2
const shout = (text) => `${text}!`
const big = (n) => n > 5
const small = (n) => `${n} is small`

describe.each([
  ['isOk', [], true, false],
  ['isErr', [], false, true],
  ['unwrapOr', [0], 2, 0],
  ['unwrapOrElse', [shout], 2, 'no!'],
  ['map', [double], Ok(4), err],
  ['mapErr', [shout], ok, Err('no!')],
  ['mapOr', [0, double], 4, 0],
  ['mapOrElse', [shout, double], 4, 'no!'],
  ['flatMap', [half], Ok(1), err],
  ['andThen', [half], Ok(1), err],
  ['flatMapErr', [Ok], ok, Ok('no')],
  ['orElse', [Ok], ok, Ok('no')],
  ['and', [Ok(3)], Ok(3), err],
  ['or', [Err('other')], ok, Err('other')],
  ['filter', [big, small], Err('2 is small'), err],
  ['filter', [Number.isInteger, small], ok, err],
  ['filterType', [big, small], Err('2 is small'), err],
  ['match', [{ Ok: double, Err: shout }], 4, 'no!'],
  ['toMaybe', [], Some(2), None()],
  ['ok', [], Some(2), None()],
  ['err', [], None(), Some('no')],
  ['toLoading', [], Done(2), Failed('no')],
  ['toJSON', [], { _state: 'Ok', val: 2 }, { _state: 'Err', val: 'no' }],
  ['toString', [], 'Ok(2)', 'Err(no)'],
])('%s', (method, args, onOk, onErr) => {
  test(`on Ok gives ${onOk}`, () => expect(ok[method](...args)).toStrictEqual(onOk))
  test(`on Err gives ${onErr}`, () => expect(err[method](...args)).toStrictEqual(onErr))
})

test('Ok() holds undefined', () => expect(Ok()).toStrictEqual(Ok(undefined)))

test.each([0, '', false, null, undefined, NaN, double])('carries %s on either side', (val) => {
  expect(Ok(val).unwrapOr('fallback')).toBe(val)
  expect(Err(val).unwrapErr()).toBe(val)
  expect(Ok(val).toMaybe()).toStrictEqual(Some(val))
})

test('unwrap throws the error itself', () => {
  const error = { code: 404 }
  expect(ok.unwrap()).toBe(2)
  expect(() => Err(error).unwrap()).toThrow(expect.toSatisfy((thrown) => thrown === error))
})

test('expect, expectErr and unwrapErr throw an Error with the other side as its cause', () => {
  expect([ok.expect('need it'), err.expectErr('need it')]).toEqual([2, 'no'])
  expect(() => err.expect('need it')).toThrow(new Error('need it', { cause: 'no' }))
  expect(() => ok.expectErr('need it')).toThrow(new Error('need it', { cause: 2 }))
  expect(() => ok.unwrapErr()).toThrow(new Error('Result is Ok', { cause: 2 }))
})

test('flatten removes one level only', () => {
  expect(Ok(Ok(ok)).flatten()).toStrictEqual(Ok(ok))
  expect(Ok(err).flatten()).toStrictEqual(err)
  expect(Err(ok).flatten()).toStrictEqual(Err(ok))
})

test('transpose swaps a Result and the Maybe in it', () => {
  expect(Ok(Some(2)).transpose()).toStrictEqual(Some(ok))
  expect(Ok(None()).transpose()).toStrictEqual(None())
  expect(err.transpose()).toStrictEqual(Some(err))
})

test('inspect and inspectErr each see their own side, and return the same result', () => {
  const see = vi.fn()
  for (const result of [ok, err]) expect(result.inspect(see).inspectErr(see)).toBe(result)
  expect(see.mock.calls).toEqual([[2], ['no']])
})

test('the async steps give a promise on both sides', async () => {
  const later = async (val) => Ok([val])
  await expect(ok.flatMapAsync(later)).resolves.toStrictEqual(Ok([2]))
  await expect(err.flatMapAsync(later)).resolves.toBe(err)
  await expect(ok.flatMapErrAsync(later)).resolves.toBe(ok)
  await expect(err.flatMapErrAsync(later)).resolves.toStrictEqual(Ok(['no']))
})

test('a throw in a callback propagates, or rejects the promise of an async step', async () => {
  const bug = () => JSON.parse('{')
  expect(() => ok.map(bug)).toThrow(SyntaxError)
  expect(() => ok.flatMap(bug)).toThrow(SyntaxError)
  expect(() => err.inspectErr(bug)).toThrow(SyntaxError)
  await expect(ok.flatMapAsync(bug)).rejects.toThrow(SyntaxError)
})
