import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { createCache, Ok, resource } from '../../../index.js'
import { QueryReader } from '../query-reader.js'
import { QueriesReader } from './queries-reader.js'
import { queriesRequest } from './request.js'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => {
  vi.useRealTimers()
  vi.restoreAllMocks()
})

/** Watches a list of `size` queries, whose replies are given by hand. */
function watched(size) {
  const [replies, views] = [[], []]
  const item = resource('item', () => new Promise((resolve) => replies.push(resolve)), {
    keepFor: Infinity,
  })
  const queries = Array.from({ length: size }, (_, id) => item(id))
  const cache = createCache()
  const reader = new QueriesReader()
  reader.commit(queriesRequest({ who: 'test' }, cache, queries, {}))
  const stop = reader.watch((view) => views.push(view))
  const doneCounts = () => views.map(({ state }) => state.filter((each) => each.isDone()).length)
  return { item, cache, reader, replies, stop, doneCounts }
}

async function answerInTurn(replies) {
  for (const reply of replies.splice(0)) await reply(Ok('it'))
}

test('a burst of 2,000 replies costs two passes over the list', async () => {
  const { replies, doneCounts } = watched(2000)
  const look = vi.spyOn(QueryReader.prototype, 'look')
  await answerInTurn(replies)
  await vi.runAllTimersAsync()
  expect(doneCounts()).toEqual([0, 1, 2000])
  expect(look).toHaveBeenCalledTimes(2 * 2000)
})

test('a short list tells of each change at once, and once of one that reaches all', () => {
  const { item, cache, doneCounts } = watched(3)
  cache.set(item(0), 'a')
  cache.set(item(1), 'b')
  cache.clear()
  expect(doneCounts()).toEqual([0, 1, 2, 0])
})

test('a long list has told of every outcome when its reload resolves', async () => {
  const { reader, replies, doneCounts } = watched(200)
  const reloaded = reader.reload()
  await answerInTurn(replies)
  await reloaded
  expect(doneCounts().at(-1)).toBe(200)
})

test('a long list that is left in a burst leaves no timer, and tells no more', async () => {
  const { item, cache, stop, doneCounts } = watched(200)
  cache.set(item(0), 'a')
  cache.set(item(1), 'b')
  expect(vi.getTimerCount()).toBe(1)
  stop()
  expect(vi.getTimerCount()).toBe(0)
  await vi.runAllTimersAsync()
  expect(doneCounts()).toEqual([0, 1])
})
