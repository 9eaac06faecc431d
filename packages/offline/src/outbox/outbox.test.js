import { Err, observe, Ok, patch, setHost, Some, Unexpected } from '@upshot/core'
import { Writer } from '@upshot/core/internal'
import { createOutbox, durable, persist, syncTabs } from '@upshot/offline'
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest'
import { byHand, inBrowser, NOW, onDisk, openTab, served, settle } from '../fixtures/browser.js'
import { dropConnections, fillQuota, hang, putOnDisk, takeReports } from '../fixtures/browser.js'

inBrowser()

let list, reads, task, tries, add
beforeEach(() => {
  ;[list, reads] = served('list', { keepOnFailure: true })
  ;[task, tries] = byHand()
  add = durable('add', task, {
    optimistic: (text) => [patch(list(), (texts) => [...texts, text])],
    again: (error) => error === 'offline' || error?.retryAfter > 0,
  })
})

function visit({ lacks, ...options } = {}) {
  const tab = openTab({ lacks })
  const outbox = tab.start(createOutbox, { writes: [add], ...options })
  const queue = tab.read(outbox.queue())
  return Object.assign(tab, {
    outbox,
    queue,
    queued: () => queue.state.val.map(({ _state, input }) => `${_state} ${input}`),
    async send(text) {
      const id = (await outbox.send(add(text))).unwrap()
      await settle()
      return id
    },
  })
}

/** A reader of the list, which the server has answered. */
async function showing(tab, texts, options) {
  const shown = tab.read(list(), options)
  await settle()
  await reads.at(-1).ok(texts)
  return shown
}

const tried = () => tries.map(({ input }) => input)
const kept = async () => Object.values(await onDisk('outbox')).map(({ input }) => input)
const reconnect = () => (dispatchEvent(new Event('online')), settle())

describe('a write', () => {
  it('is stored before it is sent, and removed after it is answered', async () => {
    const tab = visit({ client: 'api' })
    const sent = await tab.outbox.send(add('a'))
    expect(tries).toEqual([])
    await settle()
    expect(await kept()).toEqual(['a'])
    expect(tries).toMatchObject([{ input: 'a', id: sent.val, owner: 'ada', client: 'api' }])
    expect(tab.queue.state.val).toEqual([
      { _state: 'Sending', id: sent.val, name: 'add', input: 'a', at: NOW },
    ])
    await tries[0].ok()
    expect([await kept(), tab.queued()]).toEqual([[], []])
  })

  it('waits for those before it, even if the clock is set back', async () => {
    const tab = visit()
    for (const text of 'abc') {
      tab.outbox.send(add(text))
      vi.setSystemTime(Date.now() - 1000)
    }
    await settle()
    expect(tab.queued()).toEqual(['Sending a', 'Waiting b', 'Waiting c'])
    for (const index of [0, 1, 2]) await tries[index].ok()
    expect(tried()).toEqual(['a', 'b', 'c'])
  })

  it.each([
    ['an error that again accepts', (call) => call.err('offline'), 0],
    ['a throw', (call) => call.throw(new Error('boom')), 1],
    ['no answer in 30 s', () => settle(30_000), 0],
  ])('is tried again with the same id after %s', async (_, fail, reports) => {
    const tab = visit()
    const id = await tab.send('a')
    await tab.send('b')
    await fail(tries[0])
    expect(tab.queued()).toEqual(['Waiting a', 'Waiting b'])
    await settle(500)
    expect(tries.map((call) => call.id)).toEqual([id, id])
    expect(takeReports()).toHaveLength(reports)
  })

  it('is kept waiting if again itself throws', async () => {
    add = durable('add', task, { again: (error) => error.status.code })
    const tab = visit()
    await tab.send('a')
    await tries[0].err({})
    expect(tab.queued()).toEqual(['Waiting a'])
    expect(takeReports()).toHaveLength(1)
  })

  it('waits out a retryAfter, whatever the host says', async () => {
    await visit().send('a')
    await tries[0].err({ retryAfter: 90_000 })
    await reconnect()
    await settle(89_000)
    expect(tries).toHaveLength(1)
    await settle(1000)
    expect(tries).toHaveLength(2)
  })

  it('is sent as it was, if its input is changed after send', async () => {
    const input = { tags: ['a'], due: new Date(5), seen: new Map([[1n, new Set([NaN])]]) }
    const asItWas = structuredClone(input)
    visit().outbox.send(add(input))
    input.tags.push('b')
    await settle()
    expect(tried()).toEqual([asItWas])
  })

  it('is told of as an action', async () => {
    const events = []
    onTestFinished(observe((event) => event.source.kind === 'action' && events.push(event)))
    const tab = visit()
    await tab.send('a')
    await tries[0].err('offline')
    await reconnect()
    await tries[1].ok('stored')
    expect(events).toMatchObject([
      { _state: 'Started', cause: 'call', source: { name: 'add', input: 'a', cache: tab.cache } },
      { _state: 'Ended', outcome: Err('offline') },
      { _state: 'Started', cause: 'retry' },
      { _state: 'Ended', outcome: Ok('stored') },
    ])
  })

  it('has an id of its own where there is no randomUUID', async () => {
    vi.stubGlobal('crypto', undefined)
    const tab = visit()
    expect(await tab.send('a')).not.toBe(await tab.send('b'))
    expect(await kept()).toHaveLength(2)
  })

  it('can be discarded while it is sent, which lets the next one go', async () => {
    const tab = visit()
    const id = await tab.send('a')
    await tab.send('b')
    await tab.outbox.discard(id)
    await settle()
    expect(tries[0].signal.aborted).toBe(true)
    expect(tab.queued()).toEqual(['Sending b'])
  })
})

describe('a refused write', () => {
  let tab, id, shown
  beforeEach(async () => {
    tab = visit()
    shown = await showing(tab, [])
    id = await tab.send('a')
    await tab.send('b')
    await tries[0].err({ status: 422 })
  })

  it('loses its patch, blocks nothing, and stays through a reload', async () => {
    expect(shown.state.val).toEqual(['b'])
    await tries[1].ok()
    tab.close()
    const next = visit()
    await settle(60_000)
    expect(next.queue.state.val).toMatchObject([
      { _state: 'Refused', id, input: 'a', error: { status: 422 } },
    ])
    expect(tried()).toEqual(['a', 'b'])
  })

  it('goes to the back at retry, with its id and its patch', async () => {
    expect(await tab.outbox.retry(id)).toEqual(Ok())
    expect(tab.queued()).toEqual(['Sending b', 'Waiting a'])
    expect(shown.state.val).toEqual(['b', 'a'])
    await tries[1].ok()
    expect(tries[2].id).toBe(id)
  })

  it('goes at discard, and no retry brings it back', async () => {
    await tab.outbox.discard(id)
    await tab.outbox.retry(id)
    expect(await kept()).toEqual(['b'])
  })

  it('keeps the message of an error that cannot be stored', async () => {
    await tries[1].err(new (class Forbidden extends Error {})('Not yours'))
    const { error } = tab.queue.state.val[1]
    expect([Unexpected.is(error), error.message]).toEqual([true, 'Not yours'])
  })

  it('is what one of an unknown name becomes, until an app knows it again', async () => {
    tab.close()
    const other = visit({ writes: [] })
    await settle(5000)
    expect(other.queued()).toEqual(['Refused a', 'Refused b'])
    const unknown = other.queue.state.val[1]
    expect(unknown.error.message).toBe('The outbox has no write named "add".')
    visit()
    await settle()
    expect(tries.at(-1).id).toBe(unknown.id)
    expect(tries).toHaveLength(3)
  })
})

describe('patches', () => {
  it('show after a reload offline, and never flicker back at the reconnect', async () => {
    const first = visit()
    first.start(persist, { resources: [list] })
    await showing(first, ['old'])
    await first.send('a')
    await first.send('b')
    first.close()

    const tab = visit()
    tab.start(persist, { resources: [list] })
    const shown = tab.read(list(), { refreshOnReconnect: true })
    await settle()
    await tries.at(-1).err('offline')
    await reads.at(-1).err('offline')
    await reconnect()
    await tries.at(-1).ok()
    // The refresh that the reconnect began has the first write in it already.
    await reads.at(-1).ok(['old', 'a'])
    await tries.at(-1).ok()
    await reads.at(-1).ok(['old', 'a', 'b', 'later'])
    expect(shown.values).toEqual([
      ['old', 'a', 'b'],
      ['old', 'a', 'b', 'later'],
    ])
  })

  it('hold no poll back while they wait, and are drawn over its reply', async () => {
    const tab = visit()
    const shown = await showing(tab, [], { refreshEvery: 1000 })
    await tab.send('a')
    await tries[0].err({ retryAfter: 60_000 })
    expect(reads).toHaveLength(1)
    await settle(1000)
    await reads[1].ok(['theirs'])
    expect(shown.state.val).toEqual(['theirs', 'a'])
  })

  it('hold a poll back while their write is sent, and let it go after a failed try', async () => {
    const tab = visit()
    await showing(tab, [], { refreshEvery: 1000 })
    await tab.send('a')
    await settle(5000)
    expect(reads).toHaveLength(1)
    await tries[0].err({ retryAfter: 60_000 })
    await reads[1].ok([])
    await settle(1000)
    expect(reads).toHaveLength(3)
  })

  it('let a refresh that they put off go after a failed try', async () => {
    const tab = visit()
    const shown = await showing(tab, [])
    const reloading = shown.reload()
    await tab.send('a')
    await tries[0].err({ retryAfter: 60_000 })
    await reads.at(-1).ok(['theirs'])
    expect(await reloading).toEqual(Ok(['theirs', 'a']))
  })

  it('do not keep up the patch of an action that overtakes them', async () => {
    const tab = visit()
    const shown = await showing(tab, [])
    await tab.send('a')
    await tries[0].err({ retryAfter: 60_000 })
    const optimistic = () => [patch(list(), (texts) => [...texts, 'direct'])]
    await new Writer(Writer.request(tab.cache, async () => Ok(), { optimistic })).controls.run()
    await reads.at(-1).ok(['direct'])
    expect(shown.state.val).toEqual(['direct', 'a'])
  })

  it('reach the queries of a target that are loaded later, or again', async () => {
    add = durable('add', task, {
      optimistic: (text, id) => [patch(list.where({ team: 'a' }), () => [text, id])],
    })
    const tab = visit()
    const id = await tab.send('a')
    const [ours, theirs] = ['a', 'b'].map((team) => tab.read(list({ team })))
    await reads[0].ok([])
    await reads[1].ok([])
    tab.cache.remove(list({ team: 'a' }))
    await reads[2].ok([])
    expect(ours.values).toEqual([
      ['a', id],
      ['a', id],
    ])
    expect(theirs.values).toEqual([[]])
  })

  it('let an unread entry be evicted while they wait', async () => {
    const tab = visit()
    await tab.send('a')
    tab.cache.set(list(), [])
    expect(tab.cache.peek(list())).toEqual(Some(['a']))
    await tries[0].err({ retryAfter: 600_000 })
    await vi.advanceTimersByTimeAsync(300_000)
    expect(tab.cache.peek(list()).isNone()).toBe(true)
  })

  it('cost nothing but themselves if optimistic throws', async () => {
    add = durable('add', task, { optimistic: (text) => text.of.nothing })
    await visit().send('a')
    expect(tried()).toEqual(['a'])
    expect(takeReports()).toHaveLength(1)
  })

  it('go at close', async () => {
    const tab = visit()
    const shown = await showing(tab, [])
    await tab.send('a')
    tab.outbox.close()
    expect([shown.state.val, tab.queued()]).toEqual([[], []])
    expect(await kept()).toEqual(['a'])
  })

  it.each([
    ['a function', () => () => [list]],
    ['a list', () => [list]],
  ])('make stale on disk what they and invalidates name, as %s', async (_, invalidates) => {
    add = durable('add', task, { invalidates: invalidates() })
    const first = openTab()
    const stored = first.start(persist, { resources: [list] })
    first.cache.set(list(), [])
    await stored.flush()
    const tab = visit()
    tab.start(persist, { resources: [list] })
    await tab.send('a')
    await tries[0].ok()
    expect(Object.values(await onDisk('values'))).toMatchObject([{ stale: true }])
  })
})

describe('the queue moves', () => {
  it('though the host says for good that it is offline', async () => {
    onTestFinished(setHost({ isOnline: () => false }))
    const tab = visit()
    await tab.send('a')
    for (let count = 1; count < 10; count++) {
      await tries.at(-1).err('offline')
      const failedAt = Date.now()
      await vi.advanceTimersToNextTimerAsync()
      await settle()
      expect(Date.now() - failedAt).toBeLessThanOrEqual(30_000)
      expect(tries).toHaveLength(count + 1)
    }
  })

  it('at once when the network is back, and soon if that came during a try', async () => {
    await visit().send('a')
    for (let count = 1; count < 10; count++) {
      await tries.at(-1).err('offline')
      await reconnect()
    }
    await reconnect()
    await tries.at(-1).err('offline')
    await settle(500)
    expect(tries).toHaveLength(11)
  })

  it.each([['locks'], ['channels'], ['locks', 'channels']])('without %s %s', async (...lacks) => {
    const tab = visit({ lacks })
    await tab.send('a')
    await tab.send('b')
    await tries[0].ok()
    await tries[1].ok()
    expect([tried(), await kept()]).toEqual([['a', 'b'], []])
  })

  it('where the page may not use locks', async () => {
    const request = () => Promise.reject(new DOMException('Denied', 'SecurityError'))
    vi.stubGlobal('navigator', { locks: { request } })
    const outbox = createOutbox(openTab().cache, { owner: 'ada', writes: [add] })
    onTestFinished(outbox.close)
    await outbox.send(add('a'))
    await settle()
    expect(tried()).toEqual(['a'])
  })
})

describe('two tabs', () => {
  let one, two
  beforeEach(async () => {
    ;[one, two] = [visit(), visit()]
    await one.send('a')
    await two.send('b')
  })

  it('both queue, one sends, and both see it', async () => {
    await settle(20_000)
    expect(tried()).toEqual(['a'])
    for (const tab of [one, two]) expect(tab.queued()).toEqual(['Sending a', 'Waiting b'])
    await tries[0].ok()
    await tries[1].ok()
    expect([tried(), one.queued(), two.queued()]).toEqual([['a', 'b'], [], []])
  })

  it('go on in order when the sending one is closed', async () => {
    one.close()
    await settle()
    await tries[1].ok()
    expect(tried()).toEqual(['a', 'a', 'b'])
    expect(tries[1].id).toBe(tries[0].id)
  })

  it('go on in order when the sending one is frozen, which then lets go', async () => {
    one.freeze()
    await settle(15_000)
    await tries[1].ok()
    one.thaw()
    await settle()
    expect(tries[0].signal.aborted).toBe(true)
    expect(tried()).toEqual(['a', 'a', 'b'])
    expect(one.queued()).toEqual(['Sending b'])
  })

  it.each([false, true])('show each write once, with syncTabs: %s', async (isSynced) => {
    if (isSynced) for (const tab of [one, two]) tab.start(syncTabs)
    const shown = await showing(two, [])
    await tries[0].ok()
    await tries[1].ok()
    expect(reads).toHaveLength(2)
    await reads[1].ok(['a', 'b', 'later'])
    expect(shown.values.map(String)).toEqual(['a,b', 'a,b,later'])
  })

  it('take back the patch of a write that the other discards, with no reply needed', async () => {
    const shown = await showing(one, [])
    await two.outbox.discard(two.queue.state.val[1].id)
    await settle()
    expect(shown.state.val).toEqual(['a'])
  })
})

describe('a log-out', () => {
  it('closes the outbox, and the writes wait for their owner', async () => {
    const tab = visit()
    const shown = await showing(tab, [])
    const id = await tab.send('a')
    tab.cache.clear()
    const bobs = tab.start(createOutbox, { owner: 'bob', writes: [add] })
    const queue = tab.read(bobs.queue())
    await tries[0].err({ status: 401 })
    await reads.at(-1).ok(['of bob'])
    await bobs.discard(id)
    await settle(60_000)
    expect([queue.values, tab.queued(), shown.state.val]).toEqual([[[]], [], ['of bob']])
    expect((await tab.outbox.send(add('b'))).val).toMatchObject({ _state: 'Closed' })
    expect(tries).toHaveLength(1)

    tab.cache.clear()
    tab.start(createOutbox, { writes: [add] })
    await settle()
    expect(tries[1]).toMatchObject({ id, owner: 'ada' })
  })

  it('never shows an empty queue again to a reader that stays until the next log-in', async () => {
    const tab = visit()
    await tab.send('a')
    tab.cache.clear()
    await settle()
    tab.queue.values.length = 0
    tab.start(createOutbox, { writes: [add] })
    await settle()
    expect(tab.queue.values).not.toContainEqual([])
    expect(tab.queued()).toEqual(['Sending a'])
  })

  it('that a 401 causes leaves that write waiting, not refused', async () => {
    const tab = visit()
    onTestFinished(observe(({ outcome }) => outcome?.val === 401 && tab.cache.clear()))
    await tab.send('a')
    await tries[0].err(401)
    const next = visit()
    await settle()
    expect(next.queued()).toEqual(['Sending a'])
  })

  it('keeps a write whose send was under way', async () => {
    const tab = visit()
    const sending = tab.outbox.send(add('a'))
    tab.cache.clear()
    expect((await sending).isOk()).toBe(true)
    await settle()
    expect([await kept(), tried()]).toEqual([['a'], []])
  })

  it('lets a reader ask again whose refresh a write had put off', async () => {
    const tab = visit()
    const shown = await showing(tab, [])
    shown.reload()
    await tab.send('a')
    tab.cache.clear()
    await settle()
    await reads.at(-1).ok(['new'])
    expect(shown.state.val).toEqual(['new'])
  })
})

describe('when storage fails', () => {
  it('gives an Err with the quota full, and sends nothing', async () => {
    const tab = visit()
    const free = fillQuota()
    expect((await tab.outbox.send(add('a'))).val).toMatchObject({ _state: 'Full' })
    free()
    await tab.send('b')
    await settle(500)
    expect(tried()).toEqual(['b'])
    expect(takeReports()).toEqual(['outbox: storage: The quota has been exceeded.'])
  })

  it('gives an Err without IndexedDB, as the queue does', async () => {
    vi.stubGlobal('indexedDB', undefined)
    const tab = visit()
    expect((await tab.outbox.send(add('a'))).val).toMatchObject({ _state: 'Unavailable' })
    await settle()
    expect(tab.queue.state).toMatchObject({ _state: 'Failed', val: { _state: 'Unavailable' } })
    expect(takeReports()).toEqual([expect.stringContaining('There is no IndexedDB here')])
  })

  it('gives an Err in 5 s while IndexedDB hangs, and later sends what was there', async () => {
    const first = visit()
    await first.send('a')
    first.close()
    const recover = hang()
    const tab = visit()
    const sendings = ['b', 'c'].map((text) => tab.outbox.send(add(text)))
    await settle(5000)
    for (const sending of sendings) expect((await sending).val._state).toBe('Unavailable')
    recover()
    await settle(10_000)
    expect(tab.queued()).toEqual(['Sending a'])
    expect(takeReports()).toEqual(['outbox: storage: The store does not answer.'])
  })

  it('opens again a connection that the browser has closed', async () => {
    const tab = visit()
    await tab.send('a')
    dropConnections()
    await tab.send('b')
    expect(tab.queued()).toEqual(['Sending a', 'Waiting b'])
  })

  it('sends no later write until an answered one is off the disk', async () => {
    const tab = visit()
    await tab.send('a')
    await tab.send('b')
    vi.spyOn(IDBObjectStore.prototype, 'delete').mockImplementationOnce(() => {
      throw new DOMException('Disk error', 'UnknownError')
    })
    await tries[0].ok()
    await settle(500)
    await tries[1].ok()
    expect(tried()).toEqual(['a', 'a', 'b'])
    expect(takeReports()).toEqual(['outbox: storage: Disk error'])
  })

  it('leaves damaged records and those of an unknown format as they are', async () => {
    const whole = { version: 1, name: 'add', input: 'x', at: NOW, order: 1 }
    const records = {
      '"writes"/"ada"/"cut"/': { version: 1, id: 'cut' },
      '"writes"/"ada"/"future"/': { ...whole, id: 'future', version: 3 },
      '"writes"/"ada"/"moved"/': { ...whole, id: 'elsewhere' },
    }
    await putOnDisk('outbox', records)
    const tab = visit()
    await tab.send('a')
    await tries[0].ok()
    await tab.outbox.discard('future')
    expect([tried(), await onDisk('outbox')]).toEqual([['a'], records])
    expect(takeReports()).toEqual([
      'outbox: the record "writes"/"ada"/"cut"/ is damaged, and is left as it is.',
      'outbox: the record "writes"/"ada"/"moved"/ is damaged, and is left as it is.',
    ])
  })
})

describe('bad input', () => {
  class Money {}

  it.each([
    [{ form: { onSave() {} } }, 'input.form.onSave', 'a function'],
    [{ prices: [1, new Money()] }, 'input.prices.1', 'an instance of Money'],
    [{ upload: new (class File {})() }, 'input.upload', 'an instance of File'],
    [new Set([Symbol()]), 'input.0', 'a symbol'],
    [{ link: new URL('https://example.com') }, 'input.link', 'an instance of URL'],
    [{ maybe: Some(1) }, 'input.maybe', 'an instance of'],
  ])('is an Err that gives its path: %#', async (input, path, what) => {
    const { val } = await visit().outbox.send(add(input))
    expect(val).toMatchObject({ _state: 'Unstorable', path })
    expect(val.message).toContain(`${path} cannot be stored: it is ${what}`)
    expect(await kept()).toEqual([])
  })

  it.each([
    [() => visit().outbox.send(add), 'send: the write must be add(…), not a function.'],
    [() => visit().outbox.send(durable('other', task)()), 'send: the write must be add(…)'],
    [() => visit().outbox.retry({ id: 'a' }), 'The id of a write must be a string'],
    [() => visit({ owner: null }), 'createOutbox: owner must be a string or a number, not null.'],
    [() => visit({ writes: [list] }), 'writes[0] must be a durable write, not a function.'],
    [() => visit({ writes: [add, durable('add', task)] }), 'two writes are named "add".'],
    [() => durable(task), 'durable: the name must be a string, not a function.'],
    [() => durable('add', task, { again: true }), 'durable: again must be a function, not true.'],
    [() => durable('add', task, { timeout: -1 }), 'timeout must be 0 or more, not -1.'],
  ])('in a call throws, and names the mistake: %#', (call, message) => {
    expect(call).toThrow(message)
  })
})
