// The outbox beside faults. test/offline has the same faults in real browsers.
import { None, patch, Some } from '@upshot/core'
import { createOutbox, durable, persist } from '@upshot/offline'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { byHand, fillQuota, hang, inBrowser, NOW, onDisk, openTab } from '../fixtures/browser.js'
import { putOnDisk, served, settle, takeReports } from '../fixtures/browser.js'
import { openOutbox } from './outbox.js'

inBrowser()

let list, tries, add, shout, patchCalls
beforeEach(() => {
  ;[list] = served('list')
  const [task, calls] = byHand()
  tries = calls
  patchCalls = 0
  add = durable('add', task, {
    optimistic: (text) => [patch(list(), (texts) => (patchCalls++, [...texts, text]))],
    again: (error) => error === 'offline' || error?.retryAfter > 0,
  })
  shout = durable('shout', task)
})

function visit({ open = createOutbox, ...options } = {}) {
  const tab = openTab()
  const outbox = tab.start(open, { writes: [add, shout], ...options })
  const queue = tab.read(outbox.queue())
  return Object.assign(tab, {
    outbox,
    queue,
    queued: () => queue.state.val.map(({ _state, input }) => `${_state} ${input}`),
    async send(text, write = add) {
      const id = (await outbox.send(write(text))).unwrap()
      await settle()
      return id
    },
  })
}

const tried = () => tries.map(({ input }) => input)

function queueOnDisk(length) {
  const records = Array.from({ length }, (_, order) => [
    `"writes"/"ada"/"${order}"/`,
    { version: 1, id: `${order}`, name: 'add', input: order, at: NOW, order },
  ])
  return putOnDisk('outbox', Object.fromEntries(records))
}

/** A store in memory. `before(method)` is awaited at the start of each call. */
function slowStore(before) {
  const records = new Map()
  const under = (prefix) => [...records].filter(([key]) => key.startsWith(prefix))
  return {
    async edit(prefixes, change) {
      const changes = change(new Map(prefixes.flatMap(under)))
      await before(changes)
      for (const [key, record] of changes) {
        if (record) records.set(key, record)
        else records.delete(key)
      }
    },
    erase: async () => {},
    keys: async () => [],
  }
}

describe('a write that keeps failing', () => {
  it('shows its tries and its last error in every tab, also one that opens later', async () => {
    const one = visit()
    await one.send('a')
    await one.send('b')
    await tries[0].err('offline')
    await settle(500)
    await tries[1].err({ retryAfter: 60_000 })
    const two = visit()
    await settle()
    for (const { queue } of [one, two]) {
      expect(queue.state.val).toMatchObject([
        { _state: 'Waiting', tries: 2, failure: Some({ retryAfter: 60_000 }) },
        { _state: 'Waiting', tries: 0, failure: None() },
      ])
    }
  })

  it('is reported once if its task throws', async () => {
    const tab = visit()
    await tab.send('a')
    await tries[0].throw(new Error('boom'))
    await settle(500)
    await tries[1].throw(new Error('boom'))
    expect(tab.queue.state.val[0].failure.val.message).toBe('boom')
    expect(takeReports()).toEqual(['outbox: the write "add" has thrown, and is tried again: boom'])
  })

  it('is sent as it was queued, though its task has changed the input', async () => {
    await visit().send(['a'])
    tries[0].input.push('changed')
    await tries[0].err('offline')
    await settle(500)
    expect(tries[1].input).toEqual(['a'])
  })
})

describe('a long queue', () => {
  it('is not read again for a send or a delivery, in this tab or another', async () => {
    await queueOnDisk(300)
    const [one, two] = [visit(), visit()]
    await settle()
    const getAll = vi.spyOn(IDBObjectStore.prototype, 'getAll')
    await two.send('last')
    await tries[0].ok()
    expect(getAll.mock.results.flatMap(({ value }) => value.result).length).toBeLessThan(20)
    for (const tab of [one, two]) {
      const queued = tab.queued()
      expect([queued.length, queued[0], queued.at(-1)]).toEqual([300, 'Sending 1', 'Waiting last'])
    }
  })

  it('runs each patch once at a reload, and none when it closes', async () => {
    await queueOnDisk(300)
    const tab = visit()
    tab.cache.set(list(), [])
    await settle()
    expect(tab.cache.peek(list()).val).toHaveLength(300)
    tab.outbox.close()
    expect([tab.cache.peek(list()).val, patchCalls]).toEqual([[], 300])
  })

  it('is caught up with by a tab that has missed more than the journal lists', async () => {
    const [one, two] = [visit(), visit()]
    await settle()
    two.freeze()
    for (let count = 0; count < 60; count++) await one.outbox.send(add(count))
    await two.send('last')
    expect(two.queue.state.val.map(({ input }) => input)).toEqual([...Array(60).keys(), 'last'])
  })
})

describe('a store', () => {
  it('is not locked for writing by a read', async () => {
    const transaction = vi.spyOn(IDBDatabase.prototype, 'transaction')
    const tab = visit()
    tab.start(persist, { resources: [list] })
    tab.read(list())
    await settle()
    expect(new Set(transaction.mock.calls.map(([, mode]) => mode))).toContain('readonly')
    expect(transaction.mock.calls.filter(([, mode]) => mode === 'readwrite')).toEqual([])
  })

  it('has more time for a large file', async () => {
    const storage = slowStore(({ length }) => length && new Promise((end) => setTimeout(end, 9000)))
    const sending = visit({ storage }).outbox.send(shout(new Blob([new Uint8Array(5e6)])))
    await settle(9000)
    expect((await sending).isOk()).toBe(true)
  })

  it('that values and writes share gets one call at a time, and a write first', async () => {
    const order = []
    let open = 0
    const storage = slowStore(async ([[key] = []]) => {
      expect(open++).toBe(0)
      if (key) order.push(key.startsWith('"values"') ? 'values' : 'outbox')
      await new Promise((resolve) => setImmediate(resolve))
      open--
    })
    const tab = visit({ storage })
    const stored = tab.start(persist, { resources: [list], storage })
    await settle()
    for (let id = 0; id < 100; id++) tab.cache.set(list(id), [])
    await Promise.all([tab.outbox.send(shout('a')), stored.flush()])
    expect([order[0], order.at(-1)]).toEqual(['outbox', 'values'])
  })

  it('of values that hangs does not hold up a write', async () => {
    const tab = visit()
    await settle()
    hang()
    tab.start(persist, { resources: [list] })
    await tab.send('a')
    expect(tried()).toEqual(['a'])
    await settle(5000)
    expect(takeReports()).toEqual(['persist: storage: The store does not answer.'])
  })
})

describe('with the quota full', () => {
  it('a refusal holds in every tab, blocks nothing, and is stored once there is room', async () => {
    const [one, two] = [visit(), visit()]
    await one.send('a')
    await one.send('b')
    const free = fillQuota()
    await tries[0].err(422)
    for (const tab of [one, two]) expect(tab.queued()).toEqual(['Refused a', 'Sending b'])
    free()
    await tries[1].ok()
    expect(Object.values(await onDisk('outbox'))).toMatchObject([{ refusal: { error: 422 } }])
    expect([tried(), takeReports().length]).toEqual([['a', 'b'], 1])
  })

  it('a refusal is stored later even if nothing else changes', async () => {
    await visit().send('a')
    const free = fillQuota()
    await tries[0].err(422)
    await settle(30_000)
    free()
    await settle(30_000)
    expect(Object.values(await onDisk('outbox'))).toMatchObject([{ refusal: { error: 422 } }])
    expect([tried(), takeReports().length]).toEqual([['a'], 1])
  })

  it('such a write can be retried once there is room, or discarded at once', async () => {
    const tab = visit()
    const ids = [await tab.send('a'), await tab.send('b')]
    const free = fillQuota()
    await tries[0].err(422)
    await tries[1].err(422)
    expect((await tab.outbox.discard(ids[1])).isOk()).toBe(true)
    await settle()
    free()
    await tab.outbox.retry(ids[0])
    await settle()
    expect([tab.queued(), takeReports().length]).toEqual([['Sending a'], 1])
  })
})

describe('a tab that Chromium freezes', () => {
  it('hands the queue over at once, and catches up when it goes on', async () => {
    const [one, two] = [visit(), visit()]
    await one.send('a')
    await two.send('b')
    one.freezeWithNotice()
    await settle()
    await tries[1].ok()
    expect(one.queued()).toEqual(['Sending a', 'Waiting b'])
    one.thaw()
    await settle()
    expect([tried(), one.queued()]).toEqual([['a', 'a', 'b'], ['Sending b']])
  })

  it('keeps its request going if no other tab wants the queue', async () => {
    const tab = visit()
    await tab.send('a')
    tab.freezeWithNotice()
    tab.thaw()
    await tries[0].ok()
    expect([tried(), tab.queued()]).toEqual([['a'], []])
  })
})

describe('a write that this version of the app does not have', () => {
  it('waits, with those behind it, for as long as a tab that has it is open', async () => {
    const [older, newer] = [visit({ writes: [add] }), visit()]
    await older.send('a')
    await newer.send('b', shout)
    await older.send('c')
    await tries[0].ok()
    await settle(20_000)
    expect(older.queued()).toEqual(['Sending b', 'Waiting c'])
    newer.close()
    await settle(10_000)
    expect(older.queued()).toEqual(['Refused b', 'Sending c'])
  })
})

describe('an outbox behind a gate', () => {
  let gate, confirmations, tab
  beforeEach(() => {
    confirmations = []
    gate = {
      isOpen: () => gate.wasOpened,
      subscribe: (listener) => {
        gate.set = (isOpen) => ((gate.wasOpened = isOpen), listener(), settle())
        return () => {}
      },
      confirm: () => new Promise((resolve) => confirmations.push(resolve)),
    }
    tab = visit({ open: (cache, options) => openOutbox(cache, options, gate) })
  })

  it('sends only while that is open, and otherwise leaves the queue to other tabs', async () => {
    await tab.send('a')
    await tab.send('b')
    expect(tried()).toEqual([])
    await gate.set(true)
    await gate.set(false)
    await tries[0].ok()
    expect([tried(), tab.queued()]).toEqual([['a'], ['Waiting b']])
    visit()
    await settle()
    expect(tried()).toEqual(['a', 'b'])
  })

  it('records a refusal only once the owner has been confirmed again', async () => {
    await gate.set(true)
    await tab.send('a')
    await tries[0].err(401)
    confirmations[0](false)
    await settle()
    expect(tab.queued()).toEqual(['Waiting a'])
    await settle(500)
    await tries[1].err(403)
    confirmations[1](true)
    await settle()
    expect(tab.queue.state.val).toMatchObject([{ _state: 'Refused', error: 403 }])
  })
})
