// React Native's AbortController is this package's: no `reason`, and no `throwIfAborted`.
import { AbortController, AbortSignal } from 'abort-controller'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { AsyncResult, Err, Ok } from '../index.js'
import { flush, manualTask } from './fixtures/replies.js'

const { retry, timeout, traverse } = AsyncResult

beforeEach(() => {
  vi.useFakeTimers()
  vi.stubGlobal('AbortController', AbortController)
  vi.stubGlobal('AbortSignal', AbortSignal)
  vi.stubGlobal('DOMException', undefined)
})
afterEach(() => {
  const left = vi.getTimerCount()
  vi.unstubAllGlobals()
  vi.useRealTimers()
  expect(left).toBe(0)
})

describe.each([
  ['retry', (task, signal) => retry(task, { times: 1, signal }), Ok(1)],
  ['timeout', (task, signal) => timeout(task, 50, { signal }), Ok(1)],
  ['traverse', (task, signal) => traverse(['a'], task, { signal }), Ok([1])],
])('%s', (_, run, answer) => {
  test('answers when it is given a signal', async () => {
    expect(await run(async () => Ok(1), new AbortController().signal)).toStrictEqual(answer)
  })

  test('rejects with an AbortError when the signal aborts, and aborts the task', async () => {
    const { task, calls } = manualTask()
    const controller = new AbortController()
    const outcome = run(task, controller.signal)
    await flush()
    controller.abort()
    await expect(outcome).rejects.toMatchObject({ name: 'AbortError' })
    expect(calls.map(({ signal }) => signal.aborted)).toEqual([true])
  })

  test('starts nothing if the signal has aborted already', async () => {
    const { task, calls } = manualTask()
    const controller = new AbortController()
    controller.abort()
    await expect(run(task, controller.signal)).rejects.toMatchObject({ name: 'AbortError' })
    expect(calls).toEqual([])
  })
})

test('retry tries again', async () => {
  const replies = [Err('busy'), Ok(1)]
  const outcome = retry(() => replies.shift(), { times: 1, signal: new AbortController().signal })
  await vi.runAllTimersAsync()
  expect(await outcome).toStrictEqual(Ok(1))
})

test('timeout still gives a TimeoutError, which the signal cannot carry', async () => {
  const { task, calls } = manualTask()
  const outcome = timeout(task, 50)
  await vi.advanceTimersByTimeAsync(50)
  expect((await outcome).val.cause.name).toBe('TimeoutError')
  expect(calls[0].signal.aborted).toBe(true)
})

test('traverse aborts the other calls at the first error', async () => {
  const { task, calls } = manualTask()
  const outcome = traverse(['a', 'b', 'c'], task)
  calls[0].resolve(Err('no'))
  expect(await outcome).toStrictEqual(Err('no'))
  expect(calls.map(({ signal }) => signal.aborted)).toEqual([false, true, true])
})
