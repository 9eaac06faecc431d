import { createCache, dehydrate, hydrate, match, observe, Ok, patch } from '@upshot/core'
import { expect, test, vi } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeApi, fakeResource } from './support/api.js'
import { recordEvents } from './support/events.js'
import { fire } from './support/page.js'
import { eachReader } from './support/readers.js'
import { sandbox } from './support/sandbox.js'
import { settle, wait } from './support/time.js'

const { takeReports } = sandbox()

const ofRuns = (told) => told.filter((text) => /^(Started|Ended|Dropped)/.test(text))

eachReader((open) => {
  test('says why each run starts, and why it is dropped', async () => {
    const { told } = recordEvents()
    const api = fakeApi()
    const options = { refreshEvery: 100, refreshOnFocus: true, refreshOnReconnect: true }
    const view = await open(api.task, 1, options)
    await view.reload()
    await api.last.ok(1)
    expect(ofRuns(told())).toEqual([
      'Started mount',
      'Dropped reload',
      'Started reload',
      'Ended Ok(1)',
    ])
    for (const [cause, act] of [
      ['poll', () => wait(100)],
      ['focus', () => fire('focus')],
      ['reconnect', () => fire('online')],
    ]) {
      await act()
      await api.last.err(cause)
      expect(ofRuns(told())).toEqual([`Started ${cause}`, `Ended Err(${cause})`])
    }
    await view.update({ input: 2 })
    await view.update({ input: 3 })
    await view.unmount()
    expect(ofRuns(told()).sort()).toEqual([
      'Dropped input',
      'Dropped unmount',
      'Started input',
      'Started input',
    ])
  })

  test('ends a run once, after its retries, under one number', async () => {
    const { events, told } = recordEvents()
    const api = fakeApi()
    await open(api.task, 1, { retry: { times: 1, delay: () => 10 } })
    await api.last.err('busy')
    await wait(10)
    await api.last.err('gone')
    expect(new Set(events.map(({ run }) => run)).size).toBe(1)
    expect(told()).toEqual(['Started mount', 'Started retry', 'Ended Err(gone)'])
  })
})

eachFramework((ui) => {
  test('names the source of a load, a query and an action', async () => {
    const { events } = recordEvents()
    const [item] = fakeResource()
    await ui.load(fakeApi().task, 7, { name: 'search' })
    await ui.read((id) => item(id).using({ token: 'secret' }), { id: 1 })
    await (await ui.action(fakeApi().task, { name: 'save' })).run('draft')
    expect(events.map(({ source }) => source)).toEqual([
      { kind: 'load', name: 'search', input: expect.toBeOneOf([7, [7]]) },
      { kind: 'query', name: item.name, input: { id: 1 }, key: '{"id":1}', cache: ui.cache },
      { kind: 'action', name: 'save', input: 'draft', cache: ui.cache },
    ])
  })

  test('tells of a shared run once, however many read it', async () => {
    const { told } = recordEvents()
    const [item, api] = fakeResource()
    for (let count = 0; count < 3; count++) await ui.read(item, 1)
    await api.last.ok('Ada')
    expect(told()).toEqual(['Started mount', 'Ended Ok(Ada)', 'Stored reply'])
  })

  test('tells of a write, its patch and the refresh after it', async () => {
    const { item } = await ui.loaded('old')
    const { events, told } = recordEvents()
    const writes = fakeApi()
    const action = await ui.action(writes.task, { optimistic: () => [patch(item(1), () => 'new')] })
    await action.run()
    await writes.last.err('no')
    expect(events.flatMap(({ value }) => value ?? [])).toEqual(['new', 'old'])
    expect(told()).toEqual([
      'Patched',
      'Started call',
      'Ended Err(no)',
      'Unpatched',
      'Invalidated',
      'Started write',
    ])
  })

  test('tells of a call that a newer one replaces', async () => {
    const { told } = recordEvents()
    const action = await ui.action(fakeApi().task, { concurrency: 'latest' })
    for (const input of [1, 2]) await action.run(input)
    expect(told()).toEqual(['Started call', 'Dropped call', 'Started call'])
  })
})

test('tells of each change to a cache', async () => {
  const { events, told } = recordEvents()
  const [cache, [item]] = [createCache(), fakeResource({ keepFor: 10 })]
  cache.set(item(1), 'Ada')
  expect(events[0]).toMatchObject({ value: 'Ada', at: Date.now(), stale: false })
  cache.invalidate(item)
  const data = dehydrate(cache)
  cache.remove(item)
  hydrate(cache, data)
  cache.set(item(1), 'Bob')
  await wait(10)
  cache.set(item(2), 'Cy')
  cache.clear()
  expect(told()).toEqual([
    'Stored set',
    'Invalidated',
    'Removed remove',
    'Stored hydrate',
    'Stored set',
    'Removed evict',
    'Stored set',
    'Cleared',
  ])
})

test('calls a listener once the whole change is made, and not inside hydrate', async () => {
  const [cache, [item]] = [createCache(), fakeResource()]
  for (const id of [1, 2]) cache.set(item(id), id)
  const data = dehydrate(cache)
  const sizes = []
  recordEvents(() => sizes.push(cache.entries(item).length))
  cache.remove(item)
  hydrate(cache, data)
  expect(sizes).toEqual([0, 0])
  await settle()
  expect(sizes).toEqual([0, 0, 2, 2])
})

test('a throw in one listener disturbs nobody, and one that has ended hears nothing', async () => {
  const [cache, [item]] = [createCache(), fakeResource()]
  const ended = vi.fn()
  recordEvents(({ value }) => value && (stop(), JSON.parse('{')))
  const stop = observe(ended)
  const { events } = recordEvents()
  cache.set(item(1), 'Ada')
  expect(events.map((event) => match(event).with({ Stored: true, _otherwise: false }))).toEqual([
    true,
  ])
  expect([takeReports(), ended.mock.calls]).toEqual([[expect.any(SyntaxError)], []])
})

test('observe refuses what is no function', () => {
  expect(() => observe(Ok())).toThrow('must be a function')
})
