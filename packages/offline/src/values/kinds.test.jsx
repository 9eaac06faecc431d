// Stored values, with the other kinds of resource and of reader.
import { act, cleanup, render } from '@testing-library/react'
import { liveResource, Ok, pagedResource, patch, streamOf } from '@upshot/core'
import { createOutbox, durable, persist } from '@upshot/offline'
import { CacheProvider, usePages, useSuspenseResource } from '@upshot/react'
import { Suspense, useState } from 'react'
import { afterEach, expect, it, vi } from 'vitest'
import {
  byHand,
  DAY,
  inBrowser,
  NOW,
  openTab,
  served,
  settle,
  takeReports,
} from '../fixtures/browser.js'

inBrowser()
afterEach(cleanup)

function visit(resource) {
  const tab = openTab()
  tab.start(persist, { resources: [resource] })
  async function show(Component) {
    vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true)
    const page = (
      <CacheProvider cache={tab.cache}>
        <Suspense fallback="…">
          <Component />
        </Suspense>
      </CacheProvider>
    )
    const { container } = await act(async () => render(page))
    await act(() => settle())
    return container
  }
  return { ...tab, show }
}

it('lets a suspended render go on with a stale value, and refreshes that behind', async () => {
  const [note, requests] = served('note')
  visit(note).cache.set(note(), 'kept')
  await settle()
  vi.setSystemTime(NOW + DAY)
  const page = await visit(note).show(function Note() {
    return useSuspenseResource(note())[0].val
  })
  expect([page.textContent, requests.length]).toEqual(['kept', 1])
  await act(() => requests[0].ok('new'))
  expect(page.textContent).toBe('new')
})

it('brings a paged list back with its cursors, and draws a queued write on it', async () => {
  const cursors = []
  async function pageOf(_, { cursor = 0 }) {
    cursors.push(cursor)
    return Ok({ items: [`${cursor}`], next: cursor + 1 })
  }
  const feed = pagedResource('feed', pageOf, { key: (item) => item, freshFor: Infinity })
  let loadMore
  function Feed() {
    const [items, controls] = usePages(feed())
    loadMore = controls.loadMore
    return items.val
  }
  const more = () => act(() => (loadMore(), settle()))
  await visit(feed).show(Feed)
  await more()

  const tab = visit(feed)
  const [task, tries] = byHand()
  const add = durable('add', task, { optimistic: (item) => [patch(feed, (all) => [item, ...all])] })
  await tab.start(createOutbox, { writes: [add] }).send(add('+'))
  await settle()
  await tries[0].throw(new Error('offline'))
  expect(takeReports()).toHaveLength(1)
  const page = await tab.show(Feed)
  expect(page.textContent).toBe('+01')
  await more()
  expect([page.textContent, cursors]).toEqual(['+012', [0, 1, 2]])
})

it('shows the last value of a live resource while it connects, and does connect', async () => {
  const pushes = []
  const connect = () => streamOf((push) => (pushes.push(push), () => {}))
  const price = liveResource('price', connect)
  const first = visit(price)
  first.read(price())
  await settle()
  pushes[0](Ok(1))
  await settle()
  first.close()

  const shown = visit(price).read(price())
  await settle()
  pushes[1](Ok(2))
  await settle()
  expect(shown.values).toEqual([1, 2])
})

it('lets a suspended render go on with the stored value of a stream, and then connects', async () => {
  const pushes = []
  const price = liveResource('price', () => streamOf((push) => (pushes.push(push), () => {})))
  visit(price).cache.set(price(), 1)
  await settle()
  const page = await visit(price).show(function Price() {
    return useSuspenseResource(price(), { select: (cents) => `${cents}¢` })[0].val
  })
  expect([page.textContent, pushes.length]).toEqual(['1¢', 1])
  await act(() => (pushes[0](Ok(2)), settle()))
  expect(page.textContent).toBe('2¢')
})

it("suspends on the next user's client after a clear, and sends nothing more with the last user's", async () => {
  const [me, requests] = served('me')
  const tab = visit(me)
  let become
  function Name({ client }) {
    return useSuspenseResource(me().using(client))[0].val
  }
  const page = await tab.show(function App() {
    const [client, setClient] = useState('Ada')
    become = setClient
    return (
      <Suspense fallback="…">
        <Name client={client} />
      </Suspense>
    )
  })
  await act(() => requests[0].ok('Ada'))
  await act(() => (tab.cache.clear(), become('Bob'), settle()))
  expect(page.textContent).toBe('…')
  await act(() => requests[1].ok('Bob'))
  expect(page.textContent).toBe('Bob')
  expect(requests.map(({ client }) => client)).toEqual(['Ada', 'Bob'])
})
