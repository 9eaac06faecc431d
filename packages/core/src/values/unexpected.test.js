import { expect, test, vi } from 'vitest'
import { match, Unexpected } from '../index.js'

test('is an Error with the thrown thing as its cause, and its message', () => {
  const cause = new RangeError('too far')
  const error = new Unexpected(cause)
  expect(error).toBeInstanceOf(Error)
  expect(error).toMatchObject({ _state: 'Unexpected', name: 'Unexpected', message: 'too far' })
  expect(error.cause).toBe(cause)
})

test.each([
  ['text', 'text'],
  [0, '0'],
  [undefined, 'undefined'],
  [null, 'null'],
  [Symbol('s'), 'Symbol(s)'],
  [{ message: 'plain' }, 'plain'],
  [Object.create(null), 'object'],
])('keeps a thrown %o intact', (cause, message) => {
  expect(new Unexpected(cause).cause).toBe(cause)
  expect(new Unexpected(cause).message).toBe(message)
})

test('is never wrapped twice, even by a second copy of the library', async () => {
  vi.resetModules()
  const second = await import('./unexpected.js')
  const error = new Unexpected('boom')
  expect(second.Unexpected).not.toBe(Unexpected)
  expect(new Unexpected(error)).toBe(error)
  expect(new second.Unexpected(error)).toBe(error)
})

test("is not confused with the user's own error of that name", () => {
  const own = Object.assign(new Error('mine'), { _state: 'Unexpected', name: 'Unexpected' })
  expect([own, { _state: 'Unexpected' }, null, 'Unexpected'].some(Unexpected.is)).toBe(false)
  expect(new Unexpected(own).cause).toBe(own)
})

test('is matched by its tag', () => {
  expect(match(new Unexpected('boom')).with({ gone: 1, Unexpected: 2 })).toBe(2)
})
