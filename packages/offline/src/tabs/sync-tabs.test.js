import { entity, everything, followOwner, group, Ok, Some } from '@upshot/core'
import { Writer } from '@upshot/core/internal'
import { persist, syncTabs } from '@upshot/offline'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { inBrowser, onDisk, openTab, served, settle } from '../fixtures/browser.js'

inBrowser()

const inputs = [
  { team: 'a', since: new Date(1) },
  { team: 'b', since: new Date(1) },
]

let note, requests, here, there, stop, shown, posts
beforeEach(() => {
  ;[note, requests] = served('note', { freshFor: Infinity })
  ;[here, there] = [openTab(), openTab()]
  for (const input of inputs) there.cache.set(note(input), input.team)
  shown = inputs.map((input) => there.read(note(input)))
  posts = [here, there].map((tab) => {
    stop = tab.start(syncTabs)
    return vi.spyOn(BroadcastChannel.prototype, 'postMessage')
  })
})

const asked = () => requests.map(({ input }) => input.team)
const write = (options) => new Writer(Writer.request(here.cache, Ok, options)).controls.run()

it.each([
  ['a query', () => here.cache.invalidate(note(inputs[0])), ['a']],
  ['a resource', () => here.cache.invalidate(note), ['a', 'b']],
  ['a part', () => here.cache.invalidate(note.where({ team: 'b', since: new Date(1) })), ['b']],
  ['a test, as its resource', () => here.cache.invalidate(note.where(() => false)), ['a', 'b']],
  ['everything', () => here.cache.invalidateAll(), ['a', 'b']],
  ['what a write names', () => write({ invalidates: () => [note(inputs[1])] }), ['b']],
  ['what an updater names', () => here.cache.set(note(inputs[1]), (text) => text), ['b']],
])('has the other tab refresh %s, and nothing comes back', async (_, change, teams) => {
  change()
  await settle()
  expect(asked()).toEqual(teams)
  expect(shown.map(({ states }) => states)).toEqual([['Done'], ['Done']])
  expect(posts[1]).not.toHaveBeenCalled()
})

it('passes the fact of a set, and no value', async () => {
  here.cache.set(note(inputs[0]), 'secret')
  await settle()
  expect(asked()).toEqual(['a'])
  expect(there.cache.peek(note(inputs[0]))).toEqual(Some('a'))
  expect(posts[0]).toHaveBeenCalledOnce()
  expect(JSON.stringify(posts[0].mock.calls)).not.toContain('secret')
})

it('passes remove', async () => {
  here.cache.remove(note.where({ team: 'a' }))
  await settle()
  expect(shown.map(({ state }) => state._state)).toEqual(['Pending', 'Done'])
})

it('passes clear, which ends the other tab’s storage too, and does not come back', async () => {
  there.start(persist, { resources: [note] })
  await settle()
  here.cache.clear()
  await settle()
  await requests[0].ok('late')
  expect(shown[1].state._state).toBe('Pending')
  expect(await onDisk('values')).toEqual({})
  expect(posts[1]).not.toHaveBeenCalled()
})

it('tells no tab of another owner, and none that has stopped', async () => {
  stop()
  there.start(syncTabs, { owner: 'bob' })
  here.cache.clear()
  await settle()
  there.cache.set(note(inputs[0]), 'new')
  expect(asked()).toEqual([])
  expect(posts[1]).not.toHaveBeenCalled()
})

it('does nothing without BroadcastChannel', async () => {
  const alone = openTab({ lacks: ['channels'] })
  alone.start(syncTabs)
  alone.cache.clear()
  await settle()
  expect(asked()).toEqual([])
})

it('refuses to go without an owner', () => {
  expect(() => syncTabs(here.cache)).toThrow('syncTabs: owner must be a string or a number')
})

describe('targets that span resources', () => {
  const Post = entity('post', (post) => post.id)
  const blog = group('blog')
  let asks

  beforeEach(async () => {
    const options = { freshFor: Infinity, groups: [blog], holds: (post) => [Post.in(post)] }
    const [article, requests] = served('article', options)
    for (const id of [1, 2]) here.cache.set(article(id), { id })
    await settle()
    for (const id of [1, 2]) there.read(article(id))
    for (const { input, ok } of requests.splice(0)) await ok({ id: input })
    asks = requests
  })

  it.each([
    ['a group', () => here.cache.invalidate(blog), [1, 2], [], [{ name: 'article' }]],
    ['one thing', () => here.cache.invalidate(Post(2)), [2], [], [{ name: 'article' }]],
    [
      'a set of one thing',
      () => here.cache.set(Post(1), (post) => post),
      [1],
      [],
      [{ name: 'article' }],
    ],
    ['everything', () => here.cache.invalidate(everything), [1, 2], ['a', 'b'], undefined],
  ])('passes %s, and to release 0.1.0 its resources', async (_, change, ids, teams, rough) => {
    change()
    await settle()
    expect([asks.map(({ input }) => input), asked()]).toEqual([ids, teams])
    expect(posts[0].mock.lastCall[0].targets).toEqual(rough)
  })
})

describe('a tab of release 0.1.0', () => {
  const fromOldTab = (message) => (
    new BroadcastChannel('upshot-tabs/ada').postMessage(message),
    settle()
  )

  it('gets the messages that it would send', () => {
    here.cache.invalidate(note('x'), note, note.where({ team: 'b' }))
    here.cache.clear()
    const targets = [
      { name: 'note', key: '"x"' },
      { name: 'note' },
      { name: 'note', part: '{"team":"b"}' },
    ]
    expect(posts[0].mock.calls).toEqual([[{ cause: 'invalidate', targets }], [{ cause: 'clear' }]])
  })

  it('is heard, and its clear too by a tab that follows its owner', async () => {
    const [me, asks] = served('me')
    there.start((cache) => followOwner(cache, me, String))
    await asks[0].ok('ada')
    await fromOldTab({ cause: 'write', targets: [{ name: 'note', part: '{"team":"b"}' }] })
    expect(asked()).toEqual(['b'])
    await fromOldTab({ cause: 'clear', targets: undefined })
    expect([there.cache.owner, shown[0].state._state]).toEqual([undefined, 'Pending'])
  })
})
