// A query builder does its work when `then` is called, so to call that is to run the query.
import { runInNewContext } from 'node:vm'
import { describe, expect, test, vi } from 'vitest'
import { AsyncResult, Err, None, Ok, pendingMaybe, pendingResult } from '../index.js'
import { Result, resultify, Some } from '../index.js'

class LazyPromise extends Promise {
  constructor(work) {
    super((resolve) => resolve())
    this.work = work
  }
  then(...handlers) {
    return Promise.resolve(this.work()).then(...handlers)
  }
}

const thenable = (work) => ({ then: (resolve) => resolve(work()) })
const nextTurn = () => new Promise((resolve) => setImmediate(resolve))

describe.each([
  ['a lazy thenable', thenable],
  ['one tagged as a promise', (work) => ({ ...thenable(work), [Symbol.toStringTag]: 'Promise' })],
  ['a lazy subclass of Promise', (work) => new LazyPromise(work)],
])('%s', (_, lazy) => {
  test.each([
    ['or', pendingResult, Ok(1)],
    ['and', pendingResult, Err('no')],
    ['or', pendingMaybe, Some(1)],
    ['and', pendingMaybe, None()],
    ['zip', pendingMaybe, None()],
    ['zipWith', pendingMaybe, None()],
  ])('is left alone by an unneeded %s (%#)', async (method, pending, first) => {
    const work = vi.fn()
    expect(await pending(first)[method](lazy(work), Math.max)).toStrictEqual(first)
    await nextTurn()
    expect(work).not.toHaveBeenCalled()
  })

  test('is started once where it is needed', async () => {
    const work = vi.fn(() => Ok(2))
    expect(await pendingResult(Err('no')).or(lazy(work))).toStrictEqual(Ok(2))
    expect(await AsyncResult.timeout(lazy(work), 60_000)).toStrictEqual(Ok(2))
    expect(work).toHaveBeenCalledTimes(2)
  })

  test('is left alone by a call that refuses it, or has been aborted', async () => {
    const work = vi.fn()
    expect(() => Result.from(() => lazy(work))).toThrow('Use AsyncResult.from')
    expect(resultify(() => lazy(work))).toThrow('Use asyncResultify')
    const signal = AbortSignal.abort('left')
    await expect(AsyncResult.timeout(lazy(work), 1, { signal })).rejects.toBe('left')
    await nextTurn()
    expect(work).not.toHaveBeenCalled()
  })
})

test('an unneeded promise from another realm rejects unnoticed', async () => {
  const unhandled = vi.fn()
  process.once('unhandledRejection', unhandled)
  await pendingResult(Ok(1)).or(runInNewContext('Promise.reject(new Error("late"))'))
  await nextTurn()
  process.off('unhandledRejection', unhandled)
  expect(unhandled).not.toHaveBeenCalled()
})
