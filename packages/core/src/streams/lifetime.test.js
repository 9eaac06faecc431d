// How long a live query's connection and timers last, on a server and in a cache that is closed.
import { createElement, Suspense } from 'react'
import { renderToPipeableStream } from 'react-dom/server'
import { CacheProvider, useSuspenseResource } from '@upshot/react'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { createCache, Err, liveResource, Ok, streamOf } from '../index.js'
import { followLive } from './fixtures/readers.js'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

const wait = (ms) => vi.advanceTimersByTimeAsync(ms)
let count = 0

/** A live query whose source sends a heartbeat every 30 ms. */
function beating(options) {
  const feed = { opened: 0, closed: 0, cache: createCache() }
  const task = () =>
    streamOf((push, _end, open) => {
      feed.opened++
      feed.push = push
      const timer = setInterval(open, 30)
      return () => (feed.closed++, clearInterval(timer))
    })
  feed.query = liveResource(`beating-${++count}`, task, { catch: ({ name }) => name, ...options })()
  return feed
}

const reconnect = { times: Infinity, delay: () => 1000 }

describe("a server's wait for a first value", () => {
  test.each([
    ['heartbeats', () => {}],
    ['a back-off', (feed) => feed.push(Err('cut'))],
  ])('ends at timeout, in spite of %s', async (_, happen) => {
    const feed = beating({ timeout: 100, reconnect })
    const loaded = vi.fn()
    feed.cache.load(feed.query).then(loaded)
    await wait(99)
    happen(feed)
    await wait(0)
    expect(loaded).not.toHaveBeenCalled()
    await wait(1)
    expect(loaded).toHaveBeenCalledWith(Err('TimeoutError'))
    expect([feed.opened, feed.closed, vi.getTimerCount()]).toEqual([1, 1, 0])
  })

  test('leaves no timer once the value has come', async () => {
    const feed = beating({ timeout: 100 })
    const loaded = feed.cache.load(feed.query)
    await wait(50)
    feed.push(Ok('a'))
    expect(await loaded).toEqual(Ok('a'))
    expect([feed.closed, vi.getTimerCount()]).toEqual([1, 0])
  })

  test('is not bounded for a mounted reader', async () => {
    const feed = beating({ timeout: 100 })
    const reader = followLive(feed.cache, feed.query)
    await wait(1000)
    expect([reader.view.state._state, reader.view.phase._state]).toEqual(['Pending', 'Open'])
  })
})

describe('a suspended render', () => {
  async function render(feed) {
    const seen = []
    const Live = () => void seen.push(useSuspenseResource(feed.query)[0])
    const page = createElement(Suspense, null, createElement(Live))
    const stream = renderToPipeableStream(
      createElement(CacheProvider, { cache: feed.cache }, page),
      {
        onError() {},
      },
    )
    await vi.waitFor(() => expect(feed.opened).toBe(1), { interval: 1 })
    return { stream, seen }
  }

  test('gets a TimeoutError from a feed of heartbeats', async () => {
    const feed = beating({ timeout: 60_000, reconnect })
    const { seen } = await render(feed)
    await wait(60_000)
    await vi.waitFor(() => expect(seen).toEqual([Err('TimeoutError')]))
    expect([feed.opened, feed.closed]).toEqual([1, 1])
  })

  test('that is aborted leaves nothing open once its cache is closed', async () => {
    const feed = beating({ timeout: 60_000, reconnect })
    const { stream } = await render(feed)
    stream.abort()
    feed.cache.close()
    feed.cache.clear()
    await wait(1)
    expect([feed.opened, feed.closed, vi.getTimerCount()]).toEqual([1, 1, 0])
  })
})

describe.each(['close', 'cancel'])('cache.%s', (method) => {
  test.each([
    ['is about to connect', () => {}, 'Failed(AbortError)'],
    ['has no chunk yet', () => wait(50), 'Failed(AbortError)'],
    ['has a chunk to show', (feed) => send(feed, Ok('a'), Ok('b')), 'Done(b)'],
    ['waits to connect', (feed) => send(feed, Err('cut')), 'Failed(AbortError)'],
    ['waits to reconnect', (feed) => send(feed, Ok('a'), Err('cut')), 'Done(a)'],
  ])('ends the connection and timers of a stream that %s', async (_, advance, shown) => {
    const feed = beating({ timeout: 100, reconnect })
    const reader = followLive(feed.cache, feed.query)
    const advancing = advance(feed)
    if (advancing) await advancing
    const { opened } = feed
    if (method === 'close') feed.cache.close()
    else feed.cache.cancel(feed.query)
    await wait(0)
    expect([feed.opened, feed.closed, vi.getTimerCount()]).toEqual([opened, opened, 0])
    expect([String(reader.view.state), reader.view.phase._state]).toEqual([shown, 'Stopped'])

    reader.view.reload()
    await wait(0)
    expect(feed.opened - opened).toBe(method === 'close' ? 0 : 1)
  })

  async function send(feed, ...chunks) {
    await wait(0)
    chunks.forEach(feed.push)
    await wait(0)
  }
})
