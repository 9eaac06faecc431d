import { activity, dehydrate, group, Ok, resource } from '@upshot/core'
import { describe, expect, test, vi } from 'vitest'
import { fakeClock, setUp, wait } from '../cache/fixtures/harness.js'

fakeClock()

const namesIn = (list) => list.map(({ name, key }) => `${name}(${key})`)

describe('only', () => {
  const others = group('others')
  const other = resource('other', async () => Ok(0), { groups: [others] })

  test.each([
    ['a query', (item) => [item(2)], ['item(2)'], []],
    ['a resource', (item) => [item], ['item(1)', 'item(2)'], ['item(3)']],
    ['a selection', (item) => [item.where((id) => id > 1)], ['item(2)'], ['item(3)']],
    ['each query once', (item) => [other, item(1), item(1)], ['other(0)', 'item(1)'], []],
    ['a group', () => [others], ['other(0)'], []],
    ['nothing', () => [], [], []],
  ])('takes %s', (_, only, entries, underWay) => {
    const { cache, item } = setUp()
    for (const query of [item(1), item(2), other(0)]) cache.set(query, 'value')
    cache.load(item(3))
    const data = dehydrate(cache, { only: only(item), underWay: true })
    expect([namesIn(data.entries), namesIn(data.underWay)]).toEqual([entries, underWay])
  })

  test.each([
    [other, 'only must be an array of targets'],
    [null, 'only must be an array of targets'],
    [['other'], 'Expected a query'],
  ])('refuses %o', (only, message) => {
    expect(() => dehydrate(setUp().cache, { only })).toThrow(message)
  })
})

test('leaves out the queries that describe this process, even if they are named', async () => {
  const { cache } = setUp()
  await cache.load(activity())
  expect([dehydrate(cache).entries, dehydrate(cache, { only: [activity()] }).entries]).toEqual([
    [],
    [],
  ])
})

describe('a failure is stale', () => {
  const status = (status) => ({ _state: 'Status', status })
  const busy = { retry: { times: 0, when: (error) => error === 'busy' } }

  test.each([
    [true, status(503), undefined],
    [true, { _state: 'Network' }, undefined],
    [false, status(404), undefined],
    [false, status(404), { retry: 0 }],
    [true, 'busy', busy],
    [false, 'gone', busy],
  ])('%s for %j with %j', async (stale, error, options) => {
    const { cache, answer } = setUp(options)
    await answer(1, 'err', error)
    expect(dehydrate(cache).entries).toMatchObject([{ stale, outcome: { val: error } }])
  })

  test('not if retry.when throws, which is reported', async () => {
    const reportError = vi.fn()
    vi.stubGlobal('reportError', reportError)
    const { cache, answer } = setUp({ retry: { times: 0, when: (error) => error.no.field } })
    await answer(1, 'err', 'gone')
    expect(dehydrate(cache).entries).toMatchObject([{ stale: false }])
    expect(reportError).toHaveBeenCalledOnce()
  })
})

describe('the promise of a request under way', () => {
  function start(options) {
    const server = setUp(options)
    server.cache.load(server.item(1))
    const [{ reply }] = dehydrate(server.cache, { underWay: true }).underWay
    return { ...server, reply }
  }

  test('is there only if asked for', () => {
    expect(dehydrate(start().cache)).toStrictEqual({ version: 1, entries: [] })
  })

  test.each(['ok', 'err'])('gives the entry as plain data after an %s', async (how) => {
    const { cache, requests, reply } = start()
    await requests[0][how]('answer')
    expect(await reply).toStrictEqual(dehydrate(cache).entries[0])
  })

  test('waits through retries', async () => {
    const { requests, reply } = start({ retry: { times: 1, delay: () => 10 } })
    await requests[0].err('busy')
    await wait(10)
    await requests[1].ok('second')
    expect((await reply).outcome).toEqual({ _state: 'Ok', val: 'second' })
  })

  test.each([
    ['a throw', ({ requests }) => requests[0].throw(new Error('password'))],
    ['a time-out', () => wait(100)],
    ['cancel', ({ cache, item }) => cache.cancel(item)],
    ['close', ({ cache }) => cache.close()],
    ['clear', ({ cache, requests }) => (cache.clear(), wait().then(() => requests[1].ok("Bob's")))],
  ])('gives null after %s', async (_, end) => {
    const server = start({ timeout: 100 })
    await end(server)
    expect(await server.reply).toBe(null)
  })

  test('gives null after close, even where catch makes an error of the abort', async () => {
    const { cache, reply } = start({ catch: () => 'offline' })
    cache.close()
    expect(await reply).toBe(null)
  })
})
