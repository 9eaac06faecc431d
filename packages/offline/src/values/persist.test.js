import { dehydrate, hydrate, observe, Ok, patch, resource, Some } from '@upshot/core'
import { Writer } from '@upshot/core/internal'
import { persist } from '@upshot/offline'
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest'
import { DAY, inBrowser, NOW, onDisk, openTab, served, settle } from '../fixtures/browser.js'
import { dropConnections, fillQuota, hang, putOnDisk, takeReports } from '../fixtures/browser.js'

inBrowser()

let note, requests
beforeEach(() => void ([note, requests] = served('note', { freshFor: 60_000, keepFor: 1000 })))

function visit(options) {
  const tab = openTab()
  return Object.assign(tab, { stored: tab.start(persist, { resources: [note], ...options }) })
}

/** An earlier visit, which leaves these `[input, value]` pairs on disk. */
async function leave(pairs, options) {
  const tab = visit(options)
  for (const [input, value] of pairs) tab.cache.set(note(input), value)
  await tab.stored.flush()
  tab.close()
}

const records = async () => Object.values(await onDisk('values'))
const values = async () => (await records()).map(({ value }) => value)
const staleValues = async () =>
  (await records()).flatMap(({ stale, value }) => (stale ? value : []))
const range = (length) => Array.from({ length }, (_, index) => index)

describe('a query that is only on disk', () => {
  beforeEach(() => leave([[1, 'kept']]))

  it('is read with its age, and with no request while it is fresh', async () => {
    vi.setSystemTime(NOW + 59_000)
    const shown = visit().read(note(1))
    await settle()
    expect(shown).toMatchObject({ values: ['kept'], updatedAt: Some(NOW), refreshing: false })
    expect(requests).toEqual([])
  })

  it('shows while it is refreshed, once it is stale', async () => {
    vi.setSystemTime(NOW + 61_000)
    const shown = visit().read(note(1))
    await settle()
    expect(shown).toMatchObject({ values: ['kept'], refreshing: true })
    expect(requests).toHaveLength(1)
    await requests[0].ok('new')
    expect(shown.values).toEqual(['kept', 'new'])
    expect(await values()).toEqual(['new'])
  })

  it('is stale, but kept, if the clock has been set back', async () => {
    vi.setSystemTime(NOW - DAY)
    const shown = visit().read(note(1))
    await settle()
    expect(shown).toMatchObject({ values: ['kept'], refreshing: true })
  })

  it('comes even if a request has failed first', async () => {
    vi.setSystemTime(NOW + DAY)
    const tab = openTab()
    const [plain, keeping] = [tab.read(note(1)), tab.read(note(1), { keepOnFailure: true })]
    await requests[0].err('offline')
    tab.start(persist, { resources: [note] })
    await settle()
    expect(keeping).toMatchObject({ values: ['kept'], failure: Some('offline') })
    expect(plain).toMatchObject({ states: ['Pending', 'Failed'], previous: Some('kept') })
  })

  it('replaces a failure, if it is too fresh to have been asked for', async () => {
    const tab = openTab()
    const shown = tab.read(note(1))
    await requests[0].err('offline')
    tab.start(persist, { resources: [note] })
    await settle()
    expect(shown.states).toEqual(['Pending', 'Failed', 'Done'])
  })

  it('answers ensure however old it is, and load only while it is fresh', async () => {
    expect(await visit().cache.load(note(1))).toEqual(Ok('kept'))
    vi.setSystemTime(NOW + DAY)
    expect(await visit().cache.ensure(note(1))).toEqual(Ok('kept'))
    expect(requests).toEqual([])
    const loading = visit().cache.load(note(1))
    await settle()
    await requests[0].ok('new')
    expect(await loading).toEqual(Ok('new'))
  })

  it('does not stand in for a reload', async () => {
    const reloading = visit().read(note(1)).reload()
    await settle()
    await requests[0].ok('new')
    expect(await reloading).toEqual(Ok('new'))
  })

  it('loses to a value that is set while it is read', async () => {
    const { cache, read } = visit()
    const shown = read(note(1))
    cache.set(note(1), 'new')
    await settle()
    expect(shown.values).toEqual(['new'])
  })

  it.each([
    ['invalidate', (cache) => cache.invalidate(note)],
    ['an updater', (cache) => cache.set(note(1), (text) => `${text}!`)],
  ])('is stale after %s that came while it was read', async (_, change) => {
    const { cache, read } = visit()
    const shown = read(note(1))
    change(cache)
    await settle()
    expect(shown).toMatchObject({ values: ['kept'], refreshing: true })
    expect(requests).toHaveLength(1)
  })

  it.each(['remove', 'clear'])('stays away after a %s that came while it was read', async (how) => {
    const { cache, read } = visit()
    const shown = read(note(1))
    cache[how](note(1))
    await settle()
    expect(shown.states).toEqual(['Pending'])
    expect(requests).toHaveLength(1)
  })

  it('is told of as restored, and is not written again', async () => {
    const events = []
    onTestFinished(observe(({ _state, cause }) => events.push([_state, cause])))
    const put = vi.spyOn(IDBObjectStore.prototype, 'put')
    visit().read(note(1))
    await settle()
    expect(events).toEqual([['Stored', 'restore']])
    expect(put).not.toHaveBeenCalled()
  })

  it('is not replaced on disk by an initial value', async () => {
    visit().read(note(1), { initial: 'placeholder' })
    await settle()
    expect(await values()).toEqual(['kept'])
  })
})

describe('records', () => {
  it('are kept only for the listed resources', async () => {
    const { cache, stored } = visit()
    cache.set(note(1), 'kept')
    cache.set(served('secret')[0](1), 'secret')
    await stored.flush()
    expect(await values()).toEqual(['kept'])
  })

  it('are made of what the cache held before, and of what is hydrated', async () => {
    const [server, tab] = [openTab(), openTab()]
    server.cache.set(note(2), 'hydrated')
    tab.cache.set(note(1), 'earlier')
    const stored = tab.start(persist, { resources: [note] })
    hydrate(tab.cache, dehydrate(server.cache))
    await stored.flush()
    expect(await values()).toEqual(['earlier', 'hydrated'])
  })

  it('take one write for one change among 5,000', { timeout: 120_000 }, async () => {
    const { cache, stored } = visit()
    for (const id of range(5000)) cache.set(note(id), id)
    await stored.flush()
    const [put, getAll] = ['put', 'getAll'].map((name) => vi.spyOn(IDBObjectStore.prototype, name))
    cache.set(note(77), 'changed')
    expect(await stored.flush()).toEqual(Ok())
    expect(put.mock.calls.map(([{ value }]) => value)).toEqual(['changed'])
    expect(getAll.mock.results.map(({ value }) => value.result.length)).toEqual([1])
    expect(await records()).toHaveLength(5000)
  })

  it('take one write for a burst of changes to one query', async () => {
    const { cache, stored } = visit()
    const put = vi.spyOn(IDBObjectStore.prototype, 'put')
    for (const count of range(100)) cache.set(note(1), count)
    await stored.flush()
    expect(put.mock.calls.map(([{ value }]) => value)).toEqual([99])
  })

  it('hold no optimistic patch', async () => {
    const { cache, stored } = visit()
    const optimistic = () => [patch(note(1), (text) => `${text}?`)]
    new Writer(Writer.request(cache, () => new Promise(() => {}), { optimistic })).controls.run()
    cache.set(note(1), 'sure')
    await stored.flush()
    expect(cache.peek(note(1))).toEqual(Some('sure?'))
    expect(await values()).toEqual(['sure'])
  })

  it('outlive eviction', async () => {
    const { cache, read } = visit()
    cache.set(note(1), 'kept')
    await settle(1000)
    expect(cache.peek(note(1)).isNone()).toBe(true)
    const shown = read(note(1))
    await settle()
    expect(shown.values).toEqual(['kept'])
  })

  it('outlive a failed refresh, with their own age', async () => {
    await leave([[1, 'kept']])
    vi.setSystemTime(NOW + DAY)
    visit().read(note(1))
    await settle()
    await requests[0].err('offline')
    expect(await records()).toMatchObject([{ value: 'kept', at: NOW }])
  })

  it('are stale after a reload, if the query was evicted and then invalidated', async () => {
    const first = visit()
    first.cache.set(note(1), 'kept')
    await settle(1000)
    await first.cache.invalidate(note(1))
    await first.stored.flush()
    const shown = visit().read(note(1))
    await settle()
    expect(shown).toMatchObject({ values: ['kept'], refreshing: true })
  })

  const write = (cache, invalidates) =>
    new Writer(Writer.request(cache, async () => Ok(), { invalidates })).controls.run()

  describe.each([
    ['a query', () => note({ team: 'a', page: 1 }), ['a1']],
    ['a resource', () => note, ['a1', 'a2', 'b1']],
    ['a part', () => note.where({ team: 'a' }), ['a1', 'a2']],
    ['a test', () => note.where(({ page }) => page === 1), ['a1', 'b1']],
  ])('with no entry, as %s names them', (_, target, named) => {
    const all = ['a1', 'a2', 'b1']
    beforeEach(() => leave(all.map((id) => [{ team: id[0], page: +id[1] }, id])))

    it.each([
      ['invalidate', (cache) => cache.invalidate(target())],
      ['an updater', (cache) => cache.set(target(), (text) => text)],
      ['a write', (cache) => write(cache, () => [target()])],
    ])('go stale at %s', async (_, change) => {
      const { cache, stored } = visit()
      await change(cache)
      await stored.flush()
      expect((await staleValues()).sort()).toEqual(named)
    })

    it('go at remove', async () => {
      const { cache, stored } = visit()
      cache.remove(target())
      await stored.flush()
      expect((await values()).sort()).toEqual(all.filter((id) => !named.includes(id)))
    })
  })

  it('go stale at invalidateAll, but not those that are set after it', async () => {
    await leave([[1, 'old']])
    const { cache, stored } = visit()
    cache.invalidateAll()
    cache.set(note(2), 'new')
    await stored.flush()
    expect(await staleValues()).toEqual(['old'])
  })

  it('go at maxAge', async () => {
    await leave([[1, 'old']])
    vi.setSystemTime(NOW + DAY)
    await leave([[2, 'young']])
    vi.setSystemTime(NOW + 7 * DAY)
    await visit().stored.flush()
    expect(await values()).toEqual(['young'])
  })

  it('are not read past maxAge, in a tab that has stayed open', async () => {
    await leave([[1, 'old']])
    const tab = visit({ maxAge: DAY })
    await tab.stored.flush()
    vi.setSystemTime(NOW + DAY)
    const shown = tab.read(note(1))
    await settle()
    expect(shown.values).toEqual([])
    expect(await values()).toEqual([])
  })

  it('go past maxEntries, the oldest first', async () => {
    const { cache, stored } = visit({ maxEntries: 3 })
    for (const id of [5, 4, 3, 2, 1]) {
      vi.setSystemTime(Date.now() + 1)
      cache.set(note(id), id)
      await stored.flush()
    }
    expect(await values()).toEqual([1, 2, 3])
  })

  it('go when the version changes', async () => {
    await leave([[1, 'one']], { version: 1 })
    const shown = visit({ version: 10 }).read(note(1))
    await settle()
    expect(shown.values).toEqual([])
    expect(await values()).toEqual([])
  })

  it('of an unknown format are left as they are', async () => {
    await leave([[1, 'kept']])
    const [[key, record]] = Object.entries(await onDisk('values'))
    const future = { [key]: { ...record, version: 2 } }
    await putOnDisk('values', future)
    vi.setSystemTime(NOW + 30 * DAY)
    const { cache, read, stored } = visit()
    const shown = read(note(1))
    await settle()
    await requests[0].ok('new')
    cache.invalidate(note)
    cache.remove(note)
    await stored.flush()
    expect(shown.values).toEqual(['new'])
    expect(await onDisk('values')).toEqual(future)
  })

  it('stay after close, which follows nothing more', async () => {
    const { cache, stored } = visit()
    cache.set(note(1), 'kept')
    stored.close()
    cache.set(note(2), 'late')
    cache.clear()
    await settle()
    expect(await values()).toEqual(['kept'])
  })
})

it('works on another store, with no IndexedDB', async () => {
  vi.stubGlobal('indexedDB', undefined)
  const kept = new Map()
  const under = (prefix) => [...kept].filter(([key]) => key.startsWith(prefix))
  const storage = {
    async edit(prefixes, change) {
      for (const [key, record] of change(new Map(prefixes.flatMap(under)))) {
        if (record) kept.set(key, record)
        else kept.delete(key)
      }
    },
    erase: async (prefix) => under(prefix).forEach(([key]) => kept.delete(key)),
    keys: async (prefix, until) =>
      under(prefix).flatMap(([key, { at }]) => (at <= until ? key : [])),
  }
  await leave([[1, 'kept']], { storage })
  const { cache, stored } = visit({ storage })
  expect(await cache.load(note(1))).toEqual(Ok('kept'))
  cache.clear()
  expect([await stored.flush(), kept.size]).toEqual([Ok(), 0])
})

describe('owners', () => {
  it('are kept apart, even if one name starts with the other', async () => {
    await leave([[1, 'of ada2']], { owner: 'ada2' })
    const { cache, read, stored } = visit({ owner: 'ada' })
    const shown = read(note(1))
    await settle()
    cache.clear()
    await stored.flush()
    expect(shown.values).toEqual([])
    expect(await values()).toEqual(['of ada2'])
  })

  it('leave nothing on disk at a log-out: no unsaved change, and no late reply', async () => {
    await leave([[1, 'of ada']])
    const tab = visit()
    tab.read(note(2))
    await settle()
    tab.cache.set(note(3), 'of ada')
    tab.cache.clear()
    tab.start(persist, { owner: 'bob', resources: [note] })
    await requests[0].ok('of ada')
    await requests[1].ok('of bob')
    expect(Object.keys(await onDisk('values'))).toEqual(['"values"/"bob"/"note"/"0"/"2"/'])
    expect(await values()).toEqual(['of bob'])
  })

  it('get nothing back from before a clear, if they start again at once', async () => {
    await leave([[1, 'old']])
    const tab = visit()
    tab.cache.clear()
    tab.start(persist, { resources: [note] })
    const shown = tab.read(note(1))
    await settle()
    expect(shown.values).toEqual([])
  })

  it('cannot take over a cache that has not been cleared', () => {
    const tab = visit()
    tab.stored.close()
    expect(() => tab.start(persist, { owner: 'bob', resources: [note] })).toThrow(
      'persist: the cache has another owner. Call cache.clear() first.',
    )
  })
})

describe('when storage fails', () => {
  it('goes on from memory with the quota full, and keeps no outdated record', async () => {
    await leave([
      [1, 'old'],
      [2, 'other'],
    ])
    const { cache, stored } = visit()
    fillQuota()
    cache.set(note(1), 'new')
    expect((await stored.flush()).val).toMatchObject({ _state: 'Full' })
    expect(cache.peek(note(1))).toEqual(Some('new'))
    expect(await values()).toEqual(['other'])
    expect(takeReports()).toEqual(['persist: storage: The quota has been exceeded.'])
  })

  it('goes on without IndexedDB, and says so once', async () => {
    vi.stubGlobal('indexedDB', undefined)
    const { read, stored } = visit()
    const shown = read(note(1))
    await settle()
    await requests[0].ok('new')
    expect(shown.values).toEqual(['new'])
    expect((await stored.flush()).val).toMatchObject({ _state: 'Unavailable' })
    expect(takeReports()).toHaveLength(1)
  })

  it('holds up only the first request while IndexedDB hangs, and recovers', async () => {
    const recover = hang()
    const { cache, read, stored } = visit()
    read(note(1))
    await settle(500)
    read(note(2))
    expect(requests.map(({ input }) => input)).toEqual([1, 2])
    await settle(10_000)
    expect((await stored.flush()).val).toMatchObject({ _state: 'Unavailable' })
    expect(takeReports()).toEqual(['persist: storage: The store does not answer.'])
    recover()
    cache.set(note(3), 'kept')
    expect(await stored.flush()).toEqual(Ok())
    expect(await values()).toEqual(['kept'])
  })

  it('opens again a connection that the browser has closed', async () => {
    const { cache, stored } = visit()
    await stored.flush()
    dropConnections()
    cache.set(note(1), 'kept')
    expect(await stored.flush()).toEqual(Ok())
    expect(await values()).toEqual(['kept'])
  })

  it.each([null, 'text', { version: 1 }, { version: 1, key: '1', at: NOW, stale: false }])(
    'skips only a damaged record, and names it: %j',
    async (damaged) => {
      await leave([[2, 'whole']])
      await putOnDisk('values', { '"values"/"ada"/"note"/"0"/"1"/': damaged })
      const { read } = visit()
      const [one, two] = [read(note(1)), read(note(2))]
      await settle()
      expect([one.values, two.values]).toEqual([[], ['whole']])
      expect(takeReports()).toEqual(['persist: the record of note(1) is damaged.'])
    },
  )

  it('skips only a value that cannot be stored, names it, and drops the one before', async () => {
    await leave([[1, 'old']])
    const { cache, stored } = visit()
    cache.set(note(1), { rows: [{ format() {} }] })
    cache.set(note(2), 'fine')
    expect((await stored.flush()).val).toMatchObject({ path: 'value.rows.0.format' })
    expect(await values()).toEqual(['fine'])
    expect(takeReports()).toEqual([
      'persist: note(1): value.rows.0.format cannot be stored: it is a function.',
    ])
  })
})

it.each([
  [{ owner: undefined }, 'persist: owner must be a string or a number, not undefined.'],
  [{ owner: '' }, 'persist: owner must be a string or a number, not "".'],
  [{ resources: undefined }, 'persist: resources must be an array, not undefined.'],
  [{ resources: [resource('one', Ok)(1)] }, 'resources[0] must be a whole resource'],
  [{ resources: [resource('some', Ok).where({})] }, 'resources[0] must be a whole resource'],
  [{ maxAge: -1 }, 'maxAge must be 0 or more, not -1.'],
  [{ storage: localStorage }, 'storage.edit must be a function, not undefined.'],
])('refuses a bad option by its name: %#', (options, message) => {
  expect(() => visit(options)).toThrow(message)
})
