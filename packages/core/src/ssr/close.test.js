import { action, Err, Ok, Some, watch } from '@upshot/core'
import { expect, test, vi } from 'vitest'
import { fakeClock, setUp, track, wait } from '../cache/fixtures/harness.js'

fakeClock()

const aborted = Err(
  expect.objectContaining({ cause: expect.objectContaining({ name: 'AbortError' }) }),
)

test('close aborts each load, ignores its late reply, and leaves no timer', async () => {
  const { cache, item, requests } = setUp({ timeout: 1000, retry: 3 })
  const loads = [1, 2].map((id) => track(cache.load(item(id))))
  await requests[1].err('busy')
  cache.close()
  await requests[0].ok('late')
  expect(loads.map(({ value }) => value)).toEqual([aborted, aborted])
  expect([requests[0].signal.aborted, cache.peek(item(1)).isNone()]).toEqual([true, true])
  expect(vi.getTimerCount()).toBe(0)
})

test("the abort passes through the resource's catch", async () => {
  const { cache, item } = setUp({ catch: (cause) => cause.name })
  const loading = cache.load(item(1))
  cache.close()
  expect(await loading).toEqual(Err('AbortError'))
})

test('a closed cache keeps its values, and starts nothing more', async () => {
  const { cache, item, requests, answer } = setUp({ refreshEvery: 1000 })
  await answer(1, 'ok', 'kept')
  cache.close()
  cache.close()
  const watcher = watch(cache, item(2))
  watcher.subscribe(() => {})
  expect(await cache.load(item(3))).toEqual(aborted)
  expect(await cache.ensure(item(1))).toEqual(Ok('kept'))
  await cache.invalidateAll()
  expect(cache.peek(item(1))).toEqual(Some('kept'))
  cache.clear()
  await wait(60_000)
  expect([requests.length, watcher.get()[0]._state]).toEqual([1, 'Failed'])
  watcher.close()
})

test('close ends the polls of a reader that is still mounted', async () => {
  const { cache, item, requests } = setUp({ refreshEvery: 1000 })
  const watcher = watch(cache, item(1))
  watcher.subscribe(() => {})
  await requests[0].ok('kept')
  cache.close()
  await wait(1000)
  expect([requests.length, watcher.get()[0].val, vi.getTimerCount()]).toEqual([1, 'kept', 0])
  watcher.close()
})

test('close aborts a call of an action, and no later one is sent', async () => {
  const { cache } = setUp()
  const signals = []
  const save = action('save', (_, { signal }) => new Promise(() => signals.push(signal)))
  const saving = save.run(cache)
  cache.close()
  expect([await saving, await save.run(cache)]).toEqual([aborted, aborted])
  expect(signals.map((signal) => signal.aborted)).toEqual([true])
})
