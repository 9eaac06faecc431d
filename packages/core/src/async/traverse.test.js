import { getEventListeners } from 'node:events'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { AsyncResult, Err, Ok } from '../index.js'
import { boom, explode, flush, manualTask } from './fixtures/replies.js'

const { traverse } = AsyncResult
const aborted = (calls) => calls.map(({ signal }) => signal.aborted)

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

test("starts every call at once, and gives the values in the items' order", async () => {
  const { task, calls } = manualTask()
  const result = traverse(new Set('abc'), task)
  for (const { args, resolve } of calls.toReversed()) resolve(Ok(args[0] + args[1].index))
  expect(await result).toStrictEqual(Ok(['a0', 'b1', 'c2']))
  expect(aborted(calls)).toEqual([false, false, false])
})

test('starts the next call as soon as any one ends, and no sooner', async () => {
  const { task, calls } = manualTask()
  traverse([1, 2, 3, 4, 5, 6], task, { concurrency: 2 })
  await flush()
  expect(calls).toHaveLength(2)
  calls[1].resolve(Ok())
  await flush()
  expect(calls).toHaveLength(3)
  calls[0].resolve(Ok())
  calls[2].resolve(Ok())
  await flush()
  expect(calls).toHaveLength(5)
})

test('at the first error it answers, aborts the calls under way and starts no more', async () => {
  const { task, calls } = manualTask()
  const result = traverse([1, 2, 3, 4], task, { concurrency: 3 })
  calls[0].resolve(Ok())
  calls[2].resolve(Err('no'))
  expect(await result).toStrictEqual(Err('no'))
  calls[1].reject(boom)
  await flush()
  expect(aborted(calls)).toEqual([false, true, false])
})

test('reads a generator only as there is room, and closes it at an error', async () => {
  const log = []
  function* numbers() {
    try {
      for (;;) yield log.push('read')
    } finally {
      log.push('closed')
    }
  }
  const result = traverse(numbers(), (n) => (n < 2 ? Ok() : Err(n)), { concurrency: 1 })
  expect(await result).toStrictEqual(Err(2))
  await flush()
  expect(log).toEqual(['read', 'read', 'closed'])
})

test('a throw rejects, and aborts the calls under way', async () => {
  const { task, calls } = manualTask()
  const result = traverse([task, explode, task], (run, context) => run(context))
  await expect(result).rejects.toBe(boom)
  expect(aborted(calls)).toEqual([true])
})

test('an abort rejects with its reason at once, and starts no more', async () => {
  const { task, calls } = manualTask()
  const controller = new AbortController()
  const result = traverse([1, 2], task, { concurrency: 1, signal: controller.signal })
  controller.abort('left')
  await expect(result).rejects.toBe('left')
  calls[0].resolve(Ok())
  await flush()
  expect(aborted(calls)).toEqual([true])
})

test('starts nothing under a signal that has aborted', async () => {
  const visit = vi.fn()
  await expect(traverse([1], visit, { signal: AbortSignal.abort('left') })).rejects.toBe('left')
  expect(visit).not.toHaveBeenCalled()
})

test('leaves no listener on the signal', async () => {
  const { signal } = new AbortController()
  expect(await traverse([], Ok, { signal })).toStrictEqual(Ok([]))
  expect(getEventListeners(signal, 'abort')).toEqual([])
})

test.each([0, -1, 1.5, NaN, null])('refuses a concurrency of %s', async (concurrency) => {
  await expect(traverse([1], Ok, { concurrency })).rejects.toThrow(
    new RangeError(
      `AsyncResult.traverse: concurrency must be a whole number above 0, not ${concurrency}.`,
    ),
  )
})

test('names the other bad arguments', async () => {
  await expect(traverse(7, Ok)).rejects.toThrow('items must be an array or iterable, not 7')
  await expect(traverse([1])).rejects.toThrow('the second argument must be a function')
  await expect(traverse([Ok(), 7], (item) => item)).rejects.toThrow('item 1 must be Ok or Err')
})

test.each([1, Infinity])('takes a million items, %d at a time', { timeout: 120_000 }, async (n) => {
  const { val } = await traverse(Array(1e6).keys(), Ok, { concurrency: n })
  expect([val.length, val.at(-1)]).toEqual([1e6, 1e6 - 1])
})
