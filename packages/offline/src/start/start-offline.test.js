import { followOwner, None, owner, patch, setHost, Some } from '@upshot/core'
import { Writer } from '@upshot/core/internal'
import { createOutbox, durable, persist, startOffline } from '@upshot/offline'
import { beforeEach, describe, expect, it } from 'vitest'
import { byHand, hang, inBrowser, onDisk, openTab, served } from '../fixtures/browser.js'
import { settle, takeReports } from '../fixtures/browser.js'

inBrowser()

let me, asks, note, reads, rename, sent
beforeEach(() => {
  ;[me, asks] = served('me', { freshFor: Infinity })
  ;[note, reads] = served('note', { freshFor: Infinity })
  const [task, calls] = byHand()
  sent = calls
  rename = durable('rename', task, { optimistic: (text) => [patch(note(), () => text)] })
})

function open({ follows = true, ...options } = {}) {
  const tab = openTab()
  if (follows) tab.start((cache) => followOwner(cache, me, (user) => user ?? 'guest'))
  const start = (cache) =>
    startOffline(cache, { resources: [me, note], writes: [rename], ...options })
  return Object.assign(tab, { offline: tab.start(start) })
}

/** Opens a tab, has the server name `user`, and stores a note of theirs. */
async function openAs(user, options) {
  const tab = open(options)
  await settle()
  await asks.at(-1).ok(user)
  tab.cache.set(note(), `note of ${user}`)
  await settle()
  return tab
}

async function queue(tab, text) {
  const sending = tab.offline.outbox.send(rename(text))
  await settle()
  return sending
}

const stored = async () =>
  Object.entries(await onDisk('values')).map(
    ([key, record]) => record.owner ?? `${key.split('"')[3]}: ${record.value}`,
  )
const writes = () => sent.map(({ owner, input }) => `${owner}: ${input}`)
const reconnect = () => (dispatchEvent(new Event('online')), settle())

describe('an offline start', () => {
  it('opens as the last owner, asks for no fresh value, and sends once they are confirmed', async () => {
    ;(await openAs('ann')).close()
    const tab = open({ client: (id) => `client of ${id}` })
    const shown = tab.read(note())
    await settle()
    await asks.at(-1).err('offline')
    expect([shown.values, reads.length]).toEqual([['note of ann'], 0])
    expect((await queue(tab, 'new')).isOk()).toBe(true)
    expect([tab.cache.peek(owner()).val, writes()]).toEqual([{ id: 'ann', confirmed: false }, []])

    await settle(500)
    await asks.at(-1).ok('ann')
    expect([writes(), sent[0].client]).toEqual([['ann: new'], 'client of ann'])
  })

  it('erases their values if the server names someone else, and keeps their writes for them', async () => {
    const first = await openAs('ann')
    await reconnect()
    await queue(first, 'draft')
    first.close()
    const tab = open()
    const listed = tab.read(tab.offline.outbox.queue())
    await settle()
    expect(listed.values.map((list) => list.length)).toEqual([1])
    await asks.at(-1).ok(null)
    expect([await stored(), writes(), listed.state.val]).toEqual([['guest', 'guest: null'], [], []])
    tab.cache.set(me(), 'ann')
    await settle()
    expect([writes(), listed.state.val[0]._state]).toEqual([['ann: draft'], 'Sending'])
  })

  it('erases them too if the cache has its owner before the device is read', async () => {
    ;(await openAs('ann')).close()
    open().cache.set(me(), 'bob')
    await settle()
    expect(await stored()).toEqual(['bob', 'bob: bob'])
  })

  it('does not open as someone who has logged out meanwhile', async () => {
    ;(await openAs('ann')).close()
    const tab = open()
    tab.cache.clear()
    await settle()
    expect([tab.cache.owner, await stored()]).toEqual([undefined, []])
  })

  it('keeps an id that is a number', async () => {
    ;(await openAs(7)).close()
    const tab = open()
    await settle()
    expect(tab.cache.owner).toBe(7)
  })

  it('opens what persist and createOutbox have stored', async () => {
    const old = openTab()
    old.start(persist, { owner: 'ann', resources: [note] })
    old.cache.set(note(), 'old note')
    old.start(createOutbox, { owner: 'ann', writes: [rename] }).send(rename('old write'))
    await settle()
    old.close()
    const tab = open()
    await settle()
    await asks.at(-1).ok('ann')
    await sent.at(-1).err('refused')
    await asks.at(-1).ok('ann')
    const shown = tab.read(note())
    await settle()
    expect([shown.values, writes()]).toEqual([['old note'], ['ann: old write', 'ann: old write']])
  })

  it('asks after half a second if storage does not answer', async () => {
    const end = hang()
    const tab = open()
    tab.read(note())
    await settle(250)
    expect(reads).toHaveLength(0)
    await settle(250)
    expect(reads).toHaveLength(1)
    await settle(6000)
    end()
    expect(takeReports()).toHaveLength(1)
  })
})

describe('the outbox', () => {
  it('is closed while there is no owner, and lists nothing', async () => {
    const tab = open()
    const listed = tab.read(tab.offline.outbox.queue())
    expect((await queue(tab, 'early')).val._state).toBe('Closed')
    expect(listed.values).toEqual([[]])
  })

  it('keeps a guest’s writes for the guest', async () => {
    const tab = await openAs(null)
    await reconnect()
    await queue(tab, 'comment')
    tab.cache.set(me(), 'ann')
    await queue(tab, 'title')
    tab.cache.set(me(), null)
    await settle()
    expect(writes()).toEqual(['ann: title', 'guest: comment'])
  })

  it('takes no write from a callback of the last user’s', async () => {
    const tab = await openAs('ann')
    const [save, saves] = byHand()
    let outcome
    const onDone = () => (outcome = tab.offline.outbox.send(rename('hers')))
    new Writer(Writer.request(tab.cache, save, { onDone })).controls.run()
    tab.cache.set(me(), 'bob')
    await saves[0].ok()
    expect([(await outcome).val._state, writes()]).toEqual(['Closed', []])
  })

  it.each([
    ['the same owner is confirmed', () => asks.at(-1).ok('ann'), 'Refused'],
    ['the log-in has expired', () => asks.at(-1).ok(null), 'Sending'],
    ['the server cannot say', () => asks.at(-1).err('down'), 'Sending'],
    ['a log-in comes first', () => {}, 'Sending'],
  ])('records a refusal only for a confirmed owner: %s', async (_, answer, state) => {
    const tab = await openAs('ann')
    const listed = tab.read(tab.offline.outbox.queue())
    await queue(tab, 'title')
    await sent[0].err(401)
    await answer()
    expect(sent).toHaveLength(1)
    tab.cache.set(me(), 'ann')
    await settle(500)
    expect(listed.state.val.map(({ _state }) => _state)).toEqual([state])
  })

  it('stays closed for later owners once it is closed, while values are still stored', async () => {
    const tab = await openAs('ann')
    tab.offline.outbox.close()
    tab.cache.set(me(), 'bob')
    expect((await queue(tab, 'late')).val._state).toBe('Closed')
    expect(await stored()).toEqual(['bob', 'bob: bob'])
  })
})

describe('another tab', () => {
  it('stops storing and sending at the news, clears once, and follows the server', async () => {
    const here = await openAs('ann')
    const there = await openAs('ann')
    const shown = there.read(note())
    here.cache.set(me(), 'bob')
    await settle()
    await reads.at(-1).ok('note of bob')
    expect((await queue(there, 'whose?')).val._state).toBe('Closed')
    expect(await stored()).toEqual(['bob', 'bob: bob'])
    await asks.at(-1).ok('bob')
    expect(await stored()).toEqual(['bob', 'bob: bob', 'bob: note of bob'])
    expect([shown.states, reads.length]).toEqual([['Done', 'Pending', 'Done'], 1])
  })

  it('that starts at the same moment erases nothing', async () => {
    const here = await openAs('ann')
    open()
    here.cache.set(me(), 'ann')
    await settle()
    expect(await stored()).toContain('ann: note of ann')
  })
})

describe('without followOwner', () => {
  it('follows setOwner, sends at once, and leaves the other tab with no owner', async () => {
    const [here, there] = [open({ follows: false }), open({ follows: false })]
    for (const { cache } of [here, there]) cache.setOwner('ann')
    there.cache.set(note(), 'note of ann')
    await settle()
    here.cache.setOwner('bob')
    await queue(here, 'title')
    expect([writes(), await stored()]).toEqual([['bob: title'], ['bob']])
    expect([there.cache.owner, there.cache.peek(note())]).toEqual([undefined, None()])
  })
})

it('has erased all once a flush after a clear is over', async () => {
  const tab = await openAs('ann')
  tab.cache.clear()
  expect((await tab.offline.flush()).isOk()).toBe(true)
  expect(await stored()).toEqual([])
})

it('leaves the records at close, whatever comes after', async () => {
  const tab = await openAs('ann')
  tab.offline.close()
  tab.cache.set(me(), 'bob')
  expect((await queue(tab, 'late')).val._state).toBe('Closed')
  expect(await stored()).toEqual(['ann', 'ann: ann', 'ann: note of ann'])
})

it('replaces an earlier call, as after a hot reload', async () => {
  const tab = await openAs('ann')
  const earlier = tab.offline
  tab.offline = tab.start((cache) => startOffline(cache, { writes: [rename] }))
  expect((await earlier.outbox.send(rename('old'))).val._state).toBe('Closed')
  await queue(tab, 'new')
  expect([writes(), tab.cache.peek(note())]).toEqual([['ann: new'], Some('new')])
})

it('does nothing on a server', async () => {
  const undo = setHost({ isServer: () => true })
  const tab = open()
  tab.cache.set(me(), 'ann')
  undo()
  expect([(await queue(tab, 'title')).val._state, await stored()]).toEqual(['Closed', []])
})

it.each([
  [{ resources: [1] }, 'startOffline: resources[0] must be a whole resource'],
  [{ writes: [1] }, 'startOffline: writes[0] must be a durable write'],
  [{ client: {} }, 'startOffline: client must be a function'],
  [{ maxAge: -1 }, 'maxAge must be 0 or more'],
])('refuses %j before there is an owner', (options, message) => {
  expect(() => open({ follows: false, ...options })).toThrow(message)
})

it('lets nothing be stored under another name than the cache’s owner', () => {
  const tab = openTab()
  tab.cache.setOwner('ann')
  expect(() => tab.start(persist, { owner: 'bob', resources: [] })).toThrow('another owner')
})
