// Pages and stores out in the world hold lists in version 1. The fixture is never to be regenerated.
import { createCache, dehydrate, hydrate, Ok, pagedResource, Some } from '@upshot/core'
import { expect, test } from 'vitest'
import { fakeClock } from '../cache/fixtures/harness.js'
import { read } from './fixtures/lists.js'
import data from './fixtures/version-1.json'

fakeClock()

/** A reader of one list of the fixture. Page n has the rows 10n and 10n + 1. */
function open(input, options) {
  const cache = createCache()
  hydrate(cache, data)
  const cursors = []
  function task(_input, { cursor }) {
    cursors.push(cursor)
    const page = cursor?.page ?? cursor ?? 1
    const links = typeof cursor === 'object' && { previous: { page: page - 1 } }
    return Ok({ items: [10 * page, 10 * page + 1], next: page + 1, ...links })
  }
  const list = pagedResource('rows', task, { key: (n) => n, freshFor: 1000, ...options })
  return { reader: read(cache, list(input)), cursors }
}

test('goes on after two pages, and refreshes them all', async () => {
  const { reader, cursors } = open('two pages')
  expect(reader.view).toMatchObject({ earlier: { _state: 'End' }, meta: Some({ total: 99 }) })
  await reader.view.loadMore()
  expect(await reader.view.reload()).toEqual(Ok([10, 11, 20, 21, 30, 31]))
  expect(cursors).toEqual([3, undefined, 2, 3])
})

test('knows that a list has ended', () => {
  expect(open('ended').reader.view.more).toEqual({ _state: 'End' })
})

test('goes on backwards, by a cursor that is an object', async () => {
  const { reader, cursors } = open('backwards')
  await reader.view.loadEarlier()
  expect([reader.view.state.val, cursors]).toEqual([[30, 31, 40, 41, 50, 51], [{ page: 3 }]])
})

test('knows the bounds of its pages, and the way back to those that were dropped', async () => {
  const { reader, cursors } = open('dropped', { keepPages: 2 })
  await reader.view.loadEarlier()
  expect(reader.view.state.val).toEqual([20, 21, 30, 31])
  await reader.view.loadEarlier()
  expect([reader.view.state.val, cursors]).toEqual([
    [10, 11, 20, 21],
    [2, undefined],
  ])
})

test('opens rows that have no cursors, and goes on from the first page', async () => {
  const { reader, cursors } = open('no cursors')
  expect(reader.view.state.val).toEqual([10, 11])
  await reader.view.loadMore()
  expect([reader.view.state.val, cursors]).toEqual([
    [10, 11, 20, 21],
    [undefined, 2],
  ])
})

test('writes the same data back', () => {
  const cache = createCache()
  hydrate(cache, data)
  expect(JSON.parse(JSON.stringify(dehydrate(cache)))).toEqual(data)
})
