// The panel itself, over what is built on the cache: lists, streams and the outbox.
import { act, cleanup, renderHook } from '@testing-library/react'
import {
  action,
  createCache,
  entity,
  Err,
  liveResource,
  Ok,
  pagedResource,
  patch,
  resource,
  streamOf,
} from '@upshot/core'
import { defaultCache } from '@upshot/core/internal'
import { createOutbox, durable, persist } from '@upshot/offline'
import { usePages, useResource, useStream } from '@upshot/react'
import 'fake-indexeddb/auto'
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { mountDevtools } from './index.js'

vi.setConfig({ testTimeout: 120_000 })

const all = (selector) => [
  ...document.querySelector('upshot-devtools').shadowRoot.querySelectorAll(selector),
]
const eventually = (read) => expect.poll(read, { timeout: 30_000 })
const texts = (selector) => all(selector).map(({ textContent }) => textContent)

/** Waits until the rows are these, from the top. */
const seeRows = (...rows) =>
  eventually(() => texts('[role=option]')).toEqual(rows.map((row) => expect.stringMatching(row)))

async function press(start) {
  const find = () => all('button, [role=option]').find((it) => it.textContent.startsWith(start))
  await eventually(find).toBeDefined()
  const click = async () => find().click()
  await (globalThis.IS_REACT_ACT_ENVIRONMENT ? act(click) : click())
}

let remove
beforeEach(() => {
  globalThis.IS_REACT_ACT_ENVIRONMENT = true
  sessionStorage.clear()
  remove = mountDevtools()
  all('button')[0].click()
})
afterEach(async () => {
  await act(async () => cleanup())
  remove()
  defaultCache().clear()
})

const mounted = async (hook) => (await act(async () => renderHook(hook))).result

function socket() {
  const wire = { task: () => streamOf((push, end) => void Object.assign(wire, { push, end })) }
  return wire
}

test('a paged list shows its failed edge, has a run for each page, and takes a forced state', async () => {
  const page = async (_, { cursor }) => (cursor ? Err('down') : Ok({ items: ['a'], next: 2 }))
  const feed = pagedResource('feed', page, { key: (item) => item })
  const list = await mounted(() => usePages(feed()))
  await act(() => list.current[1].loadMore())
  await seeRows(/^feed Done1 reader.*more: Failed$/)

  await press('feed')
  await eventually(() => texts('[aria-label="Error of the next page"] .tree')).toEqual(['"down"'])
  await press('Pending')
  expect(list.current[0]._state).toBe('Pending')
  await press('Real')
  expect([list.current[0].val, list.current[1].more._state]).toEqual([['a'], 'Failed'])
  await press('Timeline')
  await seeRows(/^feed Failedmore · query/, /^feed Donemount · query/)
})

test('a live query shows its phase and its latest value, and takes a forced state', async () => {
  const wire = socket()
  const price = liveResource('price', wire.task)
  const stream = await mounted(() => useStream(price()))
  await seeRows(/^price Pending.*Connecting$/)
  await act(async () => wire.push(Ok(1)))
  await seeRows(/^price Done1 reader · \d+ s oldOpen$/)

  await press('price')
  await press('Failed')
  await act(async () => wire.push(Ok(2)))
  await eventually(() => texts('[aria-label=Value] .tree')).toEqual(['2'])
  expect([stream.current[0]._state, stream.current[1].phase._state]).toEqual(['Failed', 'Ended'])
  await press('Real')
  expect([stream.current[0].val, stream.current[1].phase._state]).toEqual([2, 'Open'])
})

test('a stream has a row in the timeline for each phase, and one for its failure', async () => {
  const wire = socket()
  await mounted(() => useStream(wire.task, [], { name: 'answer' }))
  await act(async () => wire.push(Ok('a')))
  await act(async () => wire.push(Err('cut off')))
  await press('Timeline')
  await seeRows(
    /^answer Endedstream/,
    /^answer Failedcut · load/,
    /^answer Openstream/,
    /^answer Connectingstream/,
    /^answer Donemount · load/,
  )
})

test('the outbox shows its queue, its patches and each try', async () => {
  const notes = resource('notes', async () => Ok([]))
  const add = durable('add', async (text) => Err(text === 'rude' ? 'refused' : 'offline'), {
    optimistic: (text) => [patch(notes(), (all) => [...all, text])],
    again: (error) => error === 'offline',
  })
  await mounted(() => useResource(notes()))
  // The disk answers when it will, and so outside any `act`.
  globalThis.IS_REACT_ACT_ENVIRONMENT = false
  const outbox = createOutbox(defaultCache(), { owner: 'ada', writes: [add] })
  onTestFinished(() => outbox.close())
  await outbox.send(add('rude'))
  await outbox.send(add('kind'))

  await press('@upshot/outbox')
  await eventually(() => texts('[aria-label=Value] li')).toEqual([
    expect.stringMatching(/^0: Refused .*"rude"/),
    expect.stringMatching(/^1: Waiting .*"kind"/),
  ])
  await seeRows(/^notes Done.*1 patch$/, /^@upshot\/outbox.*1 refused · 1 waiting$/)
  await press('notes')
  await eventually(() => texts('[aria-label="Patch 1: waits in the outbox"] ins')).toEqual([
    '"kind"',
  ])
  await press('Timeline')
  await eventually(() => texts('[role=option]')).toContainEqual(
    expect.stringMatching(/^add Failedcall · action/),
  )
})

test('a value says that it is from storage, until a reply replaces it', async () => {
  globalThis.IS_REACT_ACT_ENVIRONMENT = false
  vi.useFakeTimers({ toFake: ['Date'] })
  onTestFinished(() => vi.useRealTimers())
  const replies = [Err('offline'), Ok('asked for')]
  const motto = resource('motto', async () => replies.shift(), { freshFor: Infinity })
  const options = { owner: 'ada', resources: [motto] }
  const earlier = createCache()
  const stored = persist(earlier, options)
  earlier.set(motto(), 'stored')
  await stored.flush()
  stored.close()

  remove = mountDevtools({ cache: defaultCache() })
  persist(defaultCache(), options)
  await defaultCache().load(motto())
  await press('motto')
  await eventually(() => texts('dl div')).toContain('Fromstorage')

  vi.setSystemTime(Date.now() + 1000)
  await press('Reload')
  await eventually(() => texts('.reasons .badge')).toContain('Failed')
  expect(texts('dl div')).toContain('Fromstorage')
  await press('Reload')
  await eventually(() => texts('[aria-label=Value] .tree')).toEqual(['"asked for"'])
  expect(texts('dl div')).not.toContain('Fromstorage')
})

test('it hears a cache that it was given behind a proxy, as $state holds one', async () => {
  globalThis.IS_REACT_ACT_ENVIRONMENT = false
  const cache = new Proxy(createCache(), {})
  remove = mountDevtools({ cache })
  await cache.load(resource('motto', async () => Ok('hello'))())
  await press('Timeline')
  await seeRows(/^motto Doneload · query/)
})

test('it lists the calls under way, until they end or the cache is cleared', async () => {
  const sent = []
  const send = (_, { progress }) => new Promise((resolve) => sent.push({ progress, resolve }))
  const upload = action('upload', send, { concurrency: 'queue' })
  upload.run(defaultCache(), 'a')
  upload.run(defaultCache(), 'b')
  sent[0].progress(0.4)
  await eventually(() => texts('.calls li')).toEqual(['upload Sending 40%', 'upload Waiting'])
  sent[0].resolve(Ok())
  await eventually(() => texts('.calls li')).toEqual(['upload Sending'])
  defaultCache().clear()
  await eventually(() => texts('.calls li')).toEqual([])
})

test('it shows which queries hold an entity, as their values change', async () => {
  const Post = entity('post', ({ id }) => id)
  const list = resource('posts', Ok, { holds: (rows) => [Post.in(rows)] })
  await mounted(() => useResource(list([{ id: 1 }, { id: 17 }])))
  defaultCache().set(list('search'), [{ id: 1 }])
  defaultCache().set(list('other'), [{ id: 17 }])
  await press('posts [')
  await press('post(1)')
  await seeRows(/^posts \[/, /^posts "search"/)
  defaultCache().set(list('search'), [])
  await seeRows(/^posts \[/)
})
