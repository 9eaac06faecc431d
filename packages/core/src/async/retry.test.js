import { getEventListeners } from 'node:events'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { AsyncResult, Err, Ok, Unexpected } from '../index.js'
import { boom, deferred, explode, flush, manualTask } from './fixtures/replies.js'

const { retry, timeout } = AsyncResult
const replying = (...replies) => vi.fn(async () => replies.shift())

beforeEach(() => void vi.useFakeTimers())
afterEach(() => {
  const left = vi.getTimerCount()
  vi.useRealTimers()
  expect(left).toBe(0)
})

describe('retry', () => {
  test('tries again after each delay, until there is a value', async () => {
    const task = replying(Err(1), Err(2), Ok('third'))
    const result = retry(task, { times: 5, delay: (attempt) => attempt * 100 })
    await vi.advanceTimersByTimeAsync(299)
    expect(task).toHaveBeenCalledTimes(2)
    await vi.advanceTimersByTimeAsync(1)
    expect(await result).toStrictEqual(Ok('third'))
  })

  test('gives the last error when the tries run out', async () => {
    const result = retry(replying(Err(1), Err(2), Err(3), Ok()), 2)
    await vi.runAllTimersAsync()
    expect(await result).toStrictEqual(Err(3))
  })

  test('stops at an error that when refuses', async () => {
    const task = replying(Err('busy'), Err('gone'), Ok())
    const result = retry(task, { times: 5, when: (error) => error === 'busy' })
    await vi.runAllTimersAsync()
    expect(await result).toStrictEqual(Err('gone'))
  })

  test('rejects at a throw, in the task or in when, and tries no more', async () => {
    const task = vi.fn(explode)
    await expect(retry(task, 3)).rejects.toBe(boom)
    await expect(retry(replying(Err()), { times: 3, when: explode })).rejects.toBe(boom)
    await vi.runAllTimersAsync()
    expect(task).toHaveBeenCalledOnce()
  })

  test('an abort during the back-off rejects, and tries no more', async () => {
    const controller = new AbortController()
    const task = replying(Err())
    const result = retry(task, { times: 3, signal: controller.signal })
    await flush()
    controller.abort('left')
    await expect(result).rejects.toBe('left')
    expect(task).toHaveBeenCalledOnce()
  })

  test('names a bad argument', async () => {
    await expect(retry(Promise.resolve(), 1)).rejects.toThrow('must be a function, not a promise')
    await expect(retry(Ok, -1)).rejects.toThrow('retry: times must be 0 or more, not -1')
    await expect(retry(Ok, {})).rejects.toThrow('retry: times must be a number, not undefined')
    await expect(retry(() => 7, 1)).rejects.toThrow('what the task gives must be Ok or Err, not 7')
  })
})

describe('timeout', () => {
  test('passes on an answer in time, and leaves its signal alone', async () => {
    const { task, calls } = manualTask()
    const { signal } = new AbortController()
    const result = timeout(task, 100, { signal })
    await vi.advanceTimersByTimeAsync(99)
    calls[0].resolve(Err('gone'))
    expect(await result).toStrictEqual(Err('gone'))
    expect(calls[0].signal.aborted).toBe(false)
    expect(getEventListeners(signal, 'abort')).toEqual([])
  })

  test('aborts a slow task, and gives an Unexpected caused by a TimeoutError', async () => {
    const { task, calls } = manualTask()
    const result = timeout(task, 100)
    await vi.advanceTimersByTimeAsync(100)
    const { val } = await result
    expect(Unexpected.is(val)).toBe(true)
    expect([val.cause.name, calls[0].signal.reason.name]).toEqual(['TimeoutError', 'TimeoutError'])
    calls[0].reject(boom)
  })

  test('takes a promise, and an error of your own', async () => {
    const result = timeout(deferred().promise, 100, { otherwise: () => 'slow' })
    await vi.advanceTimersByTimeAsync(100)
    expect(await result).toStrictEqual(Err('slow'))
  })

  test("rejects with the task's own throw", async () => {
    await expect(timeout(explode, 100, { otherwise: () => 'slow' })).rejects.toBe(boom)
  })

  test('passes an abort on to the task', async () => {
    const { task, calls } = manualTask()
    const controller = new AbortController()
    const result = timeout(task, 100, { signal: controller.signal })
    controller.abort('left')
    await expect(result).rejects.toBe('left')
    expect(calls[0].signal.aborted).toBe(true)
  })

  test('waits out a time above 2³¹ ms', async () => {
    const answered = vi.fn()
    timeout(deferred().promise, 2 ** 32).then(answered)
    await vi.advanceTimersByTimeAsync(2 ** 32 - 1)
    expect(answered).not.toHaveBeenCalled()
    await vi.advanceTimersByTimeAsync(1)
    expect(answered).toHaveBeenCalled()
  })

  test('names a bad argument, and absorbs the promise', async () => {
    await expect(timeout(Promise.reject(boom), NaN)).rejects.toThrow('ms must be 0 or more')
    await expect(timeout(7, 1)).rejects.toThrow('a promise or a task, not 7')
  })
})

test('a time-out inside retry bounds each try', async () => {
  const { task, calls } = manualTask()
  const result = retry(({ signal }) => timeout(task, 100, { signal }), { times: 1, delay: () => 5 })
  await vi.advanceTimersByTimeAsync(105)
  calls[1].resolve(Ok('second'))
  expect(await result).toStrictEqual(Ok('second'))
  expect(calls.map(({ signal }) => signal.aborted)).toEqual([true, false])
})
