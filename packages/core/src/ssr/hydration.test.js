import { dehydrate, Err, hydrate, None, Ok, Some } from '@upshot/core'
import * as devalue from 'devalue'
import { describe, expect, test, vi } from 'vitest'
import { fakeClock, NOW, setUp, wait } from '../cache/fixtures/harness.js'

fakeClock()

const viaJson = (data) => JSON.parse(JSON.stringify(data))

/** A browser's cache that was hydrated from the server's. */
function hydrated(server, options, send = viaJson) {
  const browser = setUp(options)
  hydrate(browser.cache, send(dehydrate(server.cache)))
  return browser
}

describe('dehydrate', () => {
  test('gives plain data with values and expected failures', async () => {
    const { cache, answer } = setUp()
    await answer(1, 'ok', { title: 'One' })
    await answer(2, 'err', 'gone')
    const stamp = { name: 'item', at: NOW, stale: false }
    expect(dehydrate(cache)).toStrictEqual({
      version: 1,
      entries: [
        { ...stamp, key: '1', outcome: { _state: 'Ok', val: { title: 'One' } } },
        { ...stamp, key: '2', outcome: { _state: 'Err', val: 'gone' } },
      ],
    })
  })

  test('leaves out an Unexpected, and a query that has no outcome yet', async () => {
    const { cache, item, answer } = setUp()
    await answer(1, 'throw', new Error('the password is wrong'))
    cache.load(item(2))
    cache.set(item(3), (old) => old)
    expect(dehydrate(cache).entries).toEqual([])
  })

  test("keeps an error of the user's own that is named Unexpected", async () => {
    const server = setUp()
    await server.answer(1, 'err', { _state: 'Unexpected', reason: 'mine' })
    const { cache, item } = hydrated(server, { freshFor: 1000 })
    expect(await cache.load(item(1))).toEqual(Err({ _state: 'Unexpected', reason: 'mine' }))
  })

  test('keeps what catch made of a throw', async () => {
    const server = setUp({ catch: () => 'offline' })
    await server.answer(1, 'throw', new Error('the password is wrong'))
    const { cache, item } = hydrated(server, { freshFor: 1000 })
    expect(await cache.load(item(1))).toEqual(Err('offline'))
  })
})

describe('hydrate', () => {
  test.each([
    ['JSON', viaJson, { text: '</script> "é" 🙂', list: [null] }],
    ['JSON, which drops undefined', viaJson, undefined],
    ['structuredClone', structuredClone, { big: 1n }],
    ['devalue', (data) => devalue.parse(devalue.stringify(data)), new Map([[1, new Date(5)]])],
  ])('restores a value sent through %s, and asks for nothing', async (_, send, value) => {
    const server = setUp()
    await server.answer({ id: 1n }, 'ok', value)
    const { cache, item, requests } = hydrated(server, { freshFor: 1000 }, send)
    expect(await cache.load(item({ id: 1n }))).toEqual(Ok(value))
    expect(requests).toHaveLength(0)
  })

  test.each(['ok', 'err'])('ages an outcome (%s) from when the server got it', async (how) => {
    const server = setUp()
    await server.answer(1, how, 'served')
    await wait(600)
    const { cache, item, answer } = hydrated(server, { freshFor: 1000 })
    await wait(399)
    expect((await cache.load(item(1))).val).toBe('served')
    await wait(1)
    expect(await answer(1, 'ok', 'new')).toEqual(Ok('new'))
  })

  test('keeps an invalidated value stale', async () => {
    const server = setUp()
    await server.answer(1, 'ok', 'old')
    await server.cache.invalidate(server.item)
    const { cache, item, answer } = hydrated(server, { freshFor: Infinity })
    expect(cache.peek(item(1))).toEqual(Some('old'))
    expect(await answer(1, 'ok', 'new')).toEqual(Ok('new'))
  })

  test('replaces what is older, and leaves what is newer or not named', async () => {
    const [server, { cache, item }] = [setUp(), setUp()]
    for (const id of ['older', 'other']) cache.set(item(id), 'browser')
    await wait(1)
    for (const id of ['older', 'newer']) server.cache.set(item(id), 'server')
    await wait(1)
    cache.set(item('newer'), 'browser')
    hydrate(cache, dehydrate(server.cache))
    const values = ['older', 'newer', 'other'].map((id) => cache.peek(item(id)).val)
    expect(values).toEqual(['server', 'browser', 'browser'])
  })

  test('does not undo an invalidation when it is given the same data again', async () => {
    const server = setUp()
    await server.answer(1, 'ok', 'old')
    const { cache, item, answer } = hydrated(server, { freshFor: Infinity })
    await cache.invalidate(item)
    hydrate(cache, dehydrate(server.cache))
    expect(await answer(1, 'ok', 'new')).toEqual(Ok('new'))
  })

  describe("when the server's clock is an hour ahead", () => {
    function ahead() {
      const server = setUp()
      vi.setSystemTime(NOW + 3_600_000)
      server.cache.set(server.item(1), 'served')
      vi.setSystemTime(NOW)
      return [server, hydrated(server, { freshFor: 1000 })]
    }

    test('a value is fresh for no longer than freshFor', async () => {
      const [, { answer }] = ahead()
      await wait(1000)
      expect(await answer(1, 'ok', 'new')).toEqual(Ok('new'))
    })

    test('the same data again does not undo a set', () => {
      const [server, { cache, item }] = ahead()
      cache.set(item(1), 'set')
      hydrate(cache, dehydrate(server.cache))
      expect(cache.peek(item(1))).toEqual(Some('set'))
    })
  })

  test('lets a request under way go on to its answer', async () => {
    const [server, { cache, item, requests }] = [setUp(), setUp()]
    server.cache.set(item(1), 'served')
    await wait(1)
    const loading = cache.load(item(1))
    hydrate(cache, dehydrate(server.cache))
    await requests[0].ok('fetched')
    expect(await loading).toEqual(Ok('fetched'))
  })
})

describe('hydrate refuses, with the reason, and leaves the cache as it was', () => {
  const good = { name: 'item', key: '1', at: NOW + 1, stale: false, outcome: Ok('new').toJSON() }
  const withEntry = (entry) => ({ version: 1, entries: [good, { ...good, key: '2' }, entry] })
  const withFields = (fields) => withEntry({ ...good, ...fields })

  test.each([
    ['undefined', undefined, 'expected the object'],
    ['null', null, 'expected the object'],
    ['JSON that was not parsed', '{"version":1,"entries":[]}', 'expected the object'],
    ['a list', [good], 'expected the object'],
    ['a later version', { version: 2, entries: [good] }, 'version 2 is unknown'],
    ['a version as text', { version: '1', entries: [good] }, 'version "1" is unknown'],
    ['no version', { queries: [] }, 'version undefined is unknown'],
    ['no entries', { version: 1 }, 'entries is not an array'],
    ['an entry that is null', withEntry(null), 'entries[2]'],
    ['no name', withFields({ name: undefined }), 'entries[2].name'],
    ['a key that is not text', withFields({ key: 1 }), 'entries[2].key'],
    ['a time as text', withFields({ at: '2026-01-01' }), 'entries[2].at'],
    ['a time that is NaN', withFields({ at: NaN }), 'entries[2].at'],
    ['a time that never comes', withFields({ at: Infinity }), 'entries[2].at'],
    ['a flag that is a number', withFields({ stale: 0 }), 'entries[2].stale'],
    ['no outcome', withFields({ outcome: undefined }), 'entries[2].outcome'],
    ['an outcome that is no Result', withFields({ outcome: Some(1) }), 'entries[2].outcome'],
  ])('%s', (_, data, reason) => {
    const { cache, item } = setUp()
    const listener = vi.fn()
    cache.set(item(1), 'kept')
    cache.subscribe(listener)
    expect(() => hydrate(cache, data)).toThrow(TypeError)
    expect(() => hydrate(cache, data)).toThrow(reason)
    expect([cache.peek(item(1)), cache.peek(item(2))]).toEqual([Some('kept'), None()])
    expect(listener).not.toHaveBeenCalled()
  })
})
