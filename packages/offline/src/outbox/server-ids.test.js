import { patch, Unexpected } from '@upshot/core'
import { createOutbox, durable, persist } from '@upshot/offline'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { byHand, DAY, fillQuota, inBrowser, onDisk, openTab } from '../fixtures/browser.js'
import { served, settle, takeReports } from '../fixtures/browser.js'

inBrowser()

let notes, reads, tries, create, folder, edit, say
beforeEach(() => {
  ;[notes, reads] = served('notes', { keepOnFailure: true })
  const [task, calls] = byHand()
  tries = calls
  const again = (error) => error === 'offline'
  const creates = (reply) => reply.id
  create = durable('create', task, {
    optimistic: (note, id) => [patch(notes(), (list) => [...list, { ...note, id }])],
    creates,
    again,
  })
  folder = durable('folder', task, { creates })
  edit = durable('edit', task, {
    optimistic: (change) => [
      patch(notes(), (list) => list.map((note) => (note.id === change.id ? change : note))),
    ],
    again,
  })
  say = durable('say', task)
})

function visit(writes = [create, folder, edit, say]) {
  const tab = openTab()
  const outbox = tab.start(createOutbox, { writes })
  const queue = tab.read(outbox.queue())
  return Object.assign(tab, {
    outbox,
    queue,
    queued: () => queue.state.val.map(({ _state, input }) => `${_state} ${input.text}`),
    async send(write) {
      const id = (await outbox.send(write)).unwrap()
      await settle()
      return id
    },
  })
}

async function showing(tab, list = []) {
  const shown = tab.read(notes())
  await settle()
  await reads.at(-1).ok(list)
  return shown
}

describe('a write that names a new thing', () => {
  it('is sent with the id that the server gave, wherever its input has the local one', async () => {
    const tab = visit()
    const id = await tab.send(create({ text: 'a' }))
    const inputWith = (id) => ({
      id,
      deep: [{ parent: id }],
      byId: { [id]: true },
      map: new Map([[id, new Set([id])]]),
      path: `/notes/${id}/tags`,
      other: 'f81d4fae-7dec-41d0-a765-00a0c91e6bf6',
    })
    await tab.send(say(inputWith(id)))
    await tries[0].ok({ id: 42 })
    expect(tries[1].input).toEqual(inputWith(42))
    expect(tab.queue.state.val[0].input).toEqual(inputWith(42))
  })

  it('is patched with it too, in every tab, and no row moves or blinks', async () => {
    const [one, two] = [visit(), visit()]
    const views = [await showing(one), await showing(two)]
    const id = await one.send(create({ text: 'a' }))
    const other = await one.send(create({ text: 'x' }))
    await two.send(edit({ id, text: 'b' }))
    await tries[0].ok({ id: 42 })
    for (const { values } of views) {
      expect(values.slice(3)).toEqual([
        [
          { id, text: 'b' },
          { id: other, text: 'x' },
        ],
        [
          { id: 42, text: 'b' },
          { id: other, text: 'x' },
        ],
      ])
    }
  })

  it('gets that id if it is queued long after the answer, after a reload', async () => {
    const first = visit()
    const id = await first.send(create({ text: 'a' }))
    await tries[0].ok({ id: 'n-1' })
    first.close()
    vi.setSystemTime(Date.now() + 29 * DAY)
    await visit().send(edit({ id, text: 'b' }))
    expect(tries[1].input).toEqual({ id: 'n-1', text: 'b' })
  })

  it('still gets it after 30 days in the queue, though the id is then forgotten', async () => {
    const first = visit()
    const id = await first.send(create({ text: 'a' }))
    await first.send(edit({ id, text: 'b' }))
    await tries[0].ok({ id: 42 })
    first.close()
    vi.setSystemTime(Date.now() + 31 * DAY)
    const second = visit()
    await settle()
    expect(tries[2].input.id).toBe(42)
    await tries[2].ok()
    second.close()
    visit()
    await settle()
    expect(await onDisk('outbox')).toEqual({})
  })

  it('is left to a tab whose version of the first write has creates', async () => {
    const first = visit()
    const id = await first.send(create({ text: 'a' }))
    await first.send(edit({ id, text: 'b' }))
    first.close()
    const older = visit([durable('create', byHand()[0]), edit])
    await settle(5000)
    expect(older.queued()).toEqual(['Refused a', 'Refused b'])
    visit()
    await settle()
    await tries[1].ok({ id: 42 })
    expect(tries[2].input).toEqual({ id: 42, text: 'b' })
  })
})

describe('serverId and localId', () => {
  it('lead from one id to the other, and give any other id back', async () => {
    const { outbox, send } = visit()
    const id = await send(create({ text: 'a' }))
    expect([outbox.serverId(id), outbox.localId(id), outbox.localId(42)]).toEqual([id, id, 42])
    await tries[0].ok({ id: 42 })
    expect([outbox.serverId(id), outbox.serverId(42), outbox.localId(7)]).toEqual([42, 42, 7])
    expect([outbox.localId(42), outbox.localId('42'), outbox.localId(id)]).toEqual([id, id, id])
  })

  it('tell two kinds of thing apart that are numbered alike', async () => {
    const { outbox, send } = visit()
    const ids = [await send(create({})), await send(folder({}))]
    await tries[0].ok({ id: 0 })
    expect(outbox.localId(0, folder)).toBe(0)
    await tries[1].ok({ id: 0 })
    expect([outbox.localId(0, create), outbox.localId(0, folder)]).toEqual(ids)
  })

  it('know nothing of an owner once the outbox is closed', async () => {
    const { outbox, send, cache } = visit()
    const id = await send(create({}))
    await tries[0].ok({ id: 42 })
    cache.clear()
    expect(outbox.serverId(id)).toBe(id)
  })
})

describe('the writes that depend on one that fails', () => {
  let tab, shown, parent, child
  beforeEach(async () => {
    tab = visit()
    shown = await showing(tab)
    parent = await tab.send(folder({ text: 'folder' }))
    child = await tab.send(create({ parent, text: 'note' }))
    await tab.send(say({ text: 'unrelated' }))
    await tab.send(edit({ id: child, text: 'edit' }))
  })
  const errors = () => tab.queue.state.val.flatMap(({ error }) => error?.message ?? [])

  it('are refused unsent, say why, and lose their patches', async () => {
    await tries[0].err(422)
    expect(tab.queued()).toEqual([
      'Refused folder',
      'Refused note',
      'Sending unrelated',
      'Refused edit',
    ])
    expect(Unexpected.is(tab.queue.state.val[1].error)).toBe(true)
    expect(errors()).toEqual([
      `It depends on the write "folder" ${parent}, which was refused.`,
      `It depends on the write "create" ${child}, which was refused.`,
    ])
    expect(shown.state.val).toEqual([])
    await tries[1].ok()
    await settle(60_000)
    expect(tries).toHaveLength(2)
  })

  it('come back in order when it is retried, from any tab', async () => {
    await tries[0].err(422)
    await tab.send(edit({ id: child, text: 'late' }))
    expect(tab.queued().at(-1)).toBe('Refused late')
    await visit().outbox.retry(parent)
    await tab.send(say({ text: 'last' }))
    expect(shown.state.val).toEqual([{ id: child, text: 'late' }])
    for (const id of [0, 1, 2, 0, 0, 0]) await tries.at(-1).ok({ id })
    expect(tries.slice(1).map(({ input }) => input)).toEqual([
      { text: 'unrelated' },
      { text: 'folder' },
      { parent: 1, text: 'note' },
      { id: 2, text: 'edit' },
      { id: 2, text: 'late' },
      { text: 'last' },
    ])
  })

  it('stay refused after a discard, through a reload and a retry of their own', async () => {
    await tab.outbox.discard(parent)
    expect(shown.state.val).toEqual([])
    tab.close()
    tab = visit()
    await tab.outbox.retry(child)
    await settle()
    expect(tab.queued()).toEqual(['Refused note', 'Sending unrelated', 'Refused edit'])
    expect(errors()[0]).toContain(`${parent}, which was discarded`)
  })

  it('are refused if its reply has no id, which is reported', async () => {
    await tries[0].ok({})
    expect(tab.queued()).toEqual(['Refused note', 'Sending unrelated', 'Refused edit'])
    expect(takeReports()).toEqual([
      'folder: the id that creates gives must be a string or a number, not undefined.',
    ])
  })

  it('keep it from being discarded while there is no room to tell them', async () => {
    fillQuota()
    expect((await tab.outbox.discard(parent)).val).toMatchObject({ _state: 'Full' })
    expect(tab.queued()[0]).toBe('Sending folder')
    expect(takeReports()).toHaveLength(1)
  })
})

describe('an accepted write whose refresh never came', () => {
  function visitWithValues() {
    const tab = visit()
    return Object.assign(tab, { stored: tab.start(persist, { resources: [notes] }) })
  }

  it('shows after a reload, once, with the writes that still wait on top', async () => {
    const first = visitWithValues()
    await showing(first, [{ id: 1, text: 'old' }])
    const id = await first.send(create({ text: 'a' }))
    await first.send(edit({ id, text: 'b' }))
    await tries[0].ok({ id: 2 })
    first.close()
    const shown = visitWithValues().read(notes())
    await settle()
    expect(shown.state.val).toEqual([
      { id: 1, text: 'old' },
      { id: 2, text: 'b' },
    ])
  })

  it('shows in a query that was only on disk when it was accepted', async () => {
    const first = visitWithValues()
    await showing(first)
    first.close()
    const tab = visitWithValues()
    await tab.send(create({ text: 'a' }))
    await tries[0].ok({ id: 1 })
    const shown = tab.read(notes())
    await settle()
    expect(shown).toMatchObject({ values: [[{ id: 1, text: 'a' }]], refreshing: true })
  })

  it('gives way to the refresh when that does come', async () => {
    const tab = visitWithValues()
    await showing(tab)
    await tab.send(create({ text: 'a' }))
    await tries[0].ok({ id: 1 })
    await reads.at(-1).ok([{ id: 1, text: 'A' }])
    const [record] = Object.values(await onDisk('values'))
    expect(record).toMatchObject({ stale: false, value: [{ id: 1, text: 'A' }] })
  })
})
