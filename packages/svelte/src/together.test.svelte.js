// Svelte's state and context, with a list, a feed, stored values and the outbox at once.
import { createCache, liveResource, Ok, pagedResource, patch, streamOf } from '@upshot/core'
import { durable } from '@upshot/offline'
import { render } from '@testing-library/svelte/pure'
import { flushSync } from 'svelte'
import { beforeEach, expect, it } from 'vitest'
import { closePagesAfterEach, fakeDevice } from '../../../test/conformance/support/device.js'
import { wait } from '../../../test/conformance/support/time.js'
import Board from './fixtures/Board.svelte'
import { fakeApi, inRoot, sandbox } from './fixtures/kit.svelte.js'

sandbox()
closePagesAfterEach()

const notes = pagedResource('notes', (filter, { cursor = 0 }, api) => api.page(filter, cursor), {
  key: (note) => note.id,
  freshFor: 60_000,
})
const news = liveResource('news', (_, __, api) => api.news())
const save = durable('save', (note, context, api) => api.save(note, context), {
  optimistic: (note) => [
    patch(notes, (all) => all.map((old) => (old.id === note.id ? note : old))),
  ],
})

/** The device starts its parts on `current.cache`. */
const current = {}
let device
beforeEach(() => void (device = fakeDevice(current, { resources: [notes], writes: [save] })))

const REPLY = 10
const answered = () => wait(10 * REPLY)

/** One user's client. Each page has one note, and `asked` lists the requests for them. */
function clientOf(user) {
  const { task: save, calls: saves } = fakeApi()
  const api = {
    asked: [],
    saves,
    save,
    async page({ tags }, cursor) {
      api.asked.push(`${tags} ${cursor}`)
      await new Promise((resolve) => setTimeout(resolve, REPLY))
      return Ok({ items: [{ id: cursor, title: `${user}-${tags}${cursor}` }], next: cursor + 1 })
    },
    news: () => streamOf((push) => void setTimeout(() => push(Ok(`for ${user}`)), REPLY)),
  }
  return api
}

/** A tab whose session and filter are deep `$state`, so that its client and outbox are proxies. */
function openApp() {
  const cache = createCache()
  const auth = $state({ session: null })
  const filter = $state({ tags: ['a'] })
  const { container } = render(Board, {
    props: { cache, notes, news, filter },
    context: new Map([['auth', auth]]),
  })

  function signIn(owner) {
    const api = clientOf(owner)
    current.cache = cache
    auth.session = { api, outbox: device.signIn(owner, api).outbox }
    return api
  }
  async function shown() {
    await answered()
    return [...container.querySelectorAll('p')].map(({ textContent }) => textContent)
  }
  return {
    cache,
    auth,
    filter,
    signIn,
    shown,
    loadMore: () => container.querySelector('button').click(),
  }
}

it('is idle until the context has a session, and again after it', async () => {
  const app = openApp()
  expect(await app.shown()).toEqual(['Idle', 'Idle', 'Idle'])
  app.signIn('ada')
  expect(await app.shown()).toEqual(['ada-a0', 'for ada', ''])
  app.cache.clear()
  app.auth.session = null
  expect(await app.shown()).toEqual(['Idle', 'Idle', 'Idle'])
  expect(device.storage.values('ada')).toEqual([])
})

it('stores a list for each content of a $state filter, and goes on from it in another tab', async () => {
  const first = openApp()
  first.signIn('ada')
  await answered()
  first.loadMore()
  await answered()
  first.filter.tags.push('b')
  expect((await first.shown())[0]).toBe('ada-a,b0')
  await wait(1000)

  const second = openApp()
  const api = second.signIn('ada')
  expect((await second.shown())[0]).toBe('ada-a0 ada-a1')
  second.loadMore()
  expect((await second.shown())[0]).toBe('ada-a0 ada-a1 ada-a2')
  second.filter.tags.push('b')
  expect((await second.shown())[0]).toBe('ada-a,b0')
  expect(api.asked).toEqual(['a 2'])
})

it('draws a $state draft on the list of each tab as it was sent, whatever is typed later', async () => {
  const [first, second] = [openApp(), openApp()]
  const api = first.signIn('ada')
  second.signIn('ada')
  await answered()
  const draft = $state({ id: 0, title: 'sent' })
  first.auth.session.outbox.send(save(draft))
  draft.title = 'typed later'
  for (const app of [first, second]) {
    expect(await app.shown()).toEqual(['sent', 'for ada', 'Sending sent'])
  }
  expect(api.saves.map(({ input }) => input)).toEqual([{ id: 0, title: 'sent' }])
})

it('shows and stores nothing of the last user when the next takes over in the same tick', async () => {
  const app = openApp()
  app.signIn('ada')
  await answered()
  app.cache.clear()
  app.signIn('bob')
  expect(await app.shown()).toEqual(['bob-a0', 'for bob', ''])
  await wait(1000)
  expect(device.storage.values('bob')).toEqual([[{ id: 0, title: 'bob-a0' }]])
})

it('asks nothing with the last client if the session is taken away before the clear', async () => {
  const app = openApp()
  const api = app.signIn('ada')
  await answered()
  app.auth.session = null
  flushSync()
  app.cache.clear()
  await answered()
  expect(api.asked).toEqual(['a 0'])
})

it('follows a session that an effect opens for each user, and clears as it ends', async () => {
  const app = openApp()
  let user = $state('ada')
  const stop = inRoot(() => {
    $effect(() => {
      app.signIn(user)
      return () => {
        app.cache.clear()
        app.auth.session = null
      }
    })
  })
  expect(await app.shown()).toEqual(['ada-a0', 'for ada', ''])
  user = 'bob'
  expect(await app.shown()).toEqual(['bob-a0', 'for bob', ''])
  stop()
  expect(await app.shown()).toEqual(['Idle', 'Idle', 'Idle'])
})

it('queues once for each change of a draft that an effect sends, and leaves the row alone', async () => {
  const app = openApp()
  app.signIn('ada')
  await answered()
  const [row] = app.cache.peek(notes(app.filter)).val
  const draft = $state(row)
  const { send } = app.auth.session.outbox
  inRoot(() => {
    $effect(() => void send(save(draft)))
  })
  await answered()
  draft.title = 'typed'
  expect(await app.shown()).toEqual(['typed', 'for ada', 'Sending ada-a0,Waiting typed'])
  expect(row.title).toBe('ada-a0')
})
