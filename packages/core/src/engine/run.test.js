// One run of a task, as `cache.load` shows it with no framework.
import { createCache, Err, Ok, resource, Unexpected } from '@upshot/core'
import { describe, expect, test, vi } from 'vitest'
import { fakeClock, OPEN, setUp, track, wait } from '../cache/fixtures/harness.js'

fakeClock()

const run = (task, options) => createCache().load(resource('item', task, options)())
const throwing = (cause) => () => {
  throw cause
}

describe('the outcome', () => {
  test('may be returned at once, and in plain form', async () => {
    expect((await run(() => ({ _state: 'Ok', val: 1 }))).unwrap()).toBe(1)
    expect((await run(() => ({ _state: 'Err', val: 'no' }))).unwrapErr()).toBe('no')
  })

  test.each([new Error('down'), 'text', 0, undefined])(
    'of a throw of %s has it as cause',
    async (cause) => {
      for (const task of [throwing(cause), () => Promise.reject(cause)]) {
        const error = (await run(task)).unwrapErr()
        expect(Unexpected.is(error)).toBe(true)
        expect(error.cause).toBe(cause)
      }
    },
  )

  test('of a task that gives no Result says what it must give', async () => {
    expect((await run(async () => 'bare')).unwrapErr().message).toMatch('Ok or Err')
  })

  test('goes through catch only for a throw', async () => {
    const options = { catch: (cause) => `caught ${cause}` }
    expect(await run(throwing('down'), options)).toEqual(Err('caught down'))
    expect(await run(() => Err('gone'), options)).toEqual(Err('gone'))
  })

  const mistake = new Error('mistake')
  test.each([
    ['catch', { catch: throwing(mistake) }],
    ['retry.when', { retry: { times: 1, when: throwing(mistake) } }],
    ['retry.delay', { retry: { times: 1, delay: throwing(mistake) } }],
  ])('is an Unexpected, not a rejection, if %s throws', async (_, options) => {
    expect((await run(throwing('down'), options)).unwrapErr().cause).toBe(mistake)
  })
})

describe('the input', () => {
  test('reaches the task as it was when the query was made', async () => {
    const { cache, item, requests } = setUp()
    const make = () => ({ list: [{}], tags: new Set(), by: new Map(), at: new Date(5) })
    const input = make()
    const query = item(input)
    input.list[0].changed = true
    input.tags.add(1)
    input.by.set(1, 1)
    input.at.setTime(6)
    cache.load(query)
    expect(requests[0].input).toStrictEqual(make())
  })

  test('keeps a field named __proto__ as data', () => {
    const { cache, item, requests } = setUp()
    cache.load(item(JSON.parse('{"__proto__":{"admin":true}}')))
    expect(requests[0].input.admin).toBeUndefined()
    expect(JSON.stringify(requests[0].input)).toBe('{"__proto__":{"admin":true}}')
  })
})

describe('retry', () => {
  test('waits as delay says, and ends with the last error', async () => {
    const { cache, item, requests } = setUp({ retry: { times: 2, delay: (n) => n * 100 } })
    const loading = track(cache.load(item(1)))
    for (const tries of [1, 2]) {
      await requests.at(-1).err(tries)
      await wait(tries * 100 - 1)
      expect([requests.length, loading.value]).toEqual([tries, OPEN])
      await wait(1)
    }
    await requests[2].err(3)
    expect(loading.value).toEqual(Err(3))
  })

  test.each([
    [0, [250, 500, 1000, 2000, 4000, 8000, 15_000, 15_000]],
    [1, [500, 1000, 2000, 4000, 8000, 16_000, 30_000, 30_000]],
  ])('backs off by doubling up to a limit, with a jitter of %d', async (random, expected) => {
    vi.spyOn(Math, 'random').mockReturnValue(random)
    const times = []
    run(() => Err(times.push(Date.now())), { retry: 8 })
    await wait(120_000)
    expect(times.slice(1).map((time, index) => time - times[index])).toEqual(expected)
  })

  test('starts its count again after an invalidation', async () => {
    const { cache, item, requests } = setUp({ retry: { times: 1, delay: () => 100 } })
    const loading = cache.load(item(1))
    await requests[0].err('busy')
    cache.invalidate(item)
    await requests[1].err('busy')
    await wait(100)
    expect(requests).toHaveLength(3)
    await requests[2].ok('at last')
    expect(await loading).toEqual(Ok('at last'))
  })
})

describe('timeout', () => {
  test('aborts each try, drops its late reply, and counts as a thrown TimeoutError', async () => {
    const { cache, item, requests } = setUp({ timeout: 100, retry: { times: 1, delay: () => 10 } })
    const loading = cache.load(item(1))
    await wait(110)
    expect(requests.map(({ signal }) => signal.aborted)).toEqual([true, false])
    await requests[0].ok('late')
    await wait(100)
    expect((await loading).unwrapErr().cause.name).toBe('TimeoutError')
  })

  test('leaves no timer, and does not abort, once the reply has come', async () => {
    const { requests, answer } = setUp({ timeout: 100, keepFor: Infinity })
    await answer(1, 'ok', 'in time')
    expect(vi.getTimerCount()).toBe(0)
    expect(requests[0].signal.aborted).toBe(false)
  })
})

test('our own abort reaches neither catch nor the load', async () => {
  const options = { catch: vi.fn() }
  const { cache, item, requests } = setUp(options)
  const loading = cache.load(item(1))
  cache.invalidate(item)
  await requests[0].throw(requests[0].signal.reason)
  await requests[1].ok('new')
  expect(await loading).toEqual(Ok('new'))
  expect(options.catch).not.toHaveBeenCalled()
})
