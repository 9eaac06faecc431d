// Records in users' browsers outlive every release. The fixture never changes.
import { Some } from '@upshot/core'
import { createOutbox, durable, persist } from '@upshot/offline'
import { expect, it, vi } from 'vitest'
import { byHand, inBrowser, NOW, onDisk, openTab, putOnDisk } from './fixtures/browser.js'
import { served, settle } from './fixtures/browser.js'
import fixture from './fixtures/version-1.json'

inBrowser()

function app() {
  const [note, requests] = served('note', { freshFor: Infinity })
  const [task, tries] = byHand()
  const add = durable('add', task)
  const tab = openTab()
  tab.start(persist, { resources: [note], version: 3 })
  const outbox = tab.start(createOutbox, { writes: [add] })
  return { ...tab, note, requests, add, tries, outbox }
}

it('opens the records of version 1', async () => {
  for (const name of ['values', 'outbox']) await putOnDisk(name, fixture[name])
  const { read, note, requests, outbox, tries } = app()
  const [fresh, stale, queue] = [note({ id: 1 }), note({ id: 2 }), outbox.queue()].map((query) =>
    read(query),
  )
  await settle()
  expect(fresh).toMatchObject({ values: [{ text: 'fresh' }], updatedAt: Some(NOW) })
  expect(stale.values).toEqual([null])
  expect(requests).toMatchObject([{ input: { id: 2 } }])
  expect(queue.state.val).toMatchObject([
    { _state: 'Refused', input: { text: 'refused' }, error: { status: 422 } },
    { _state: 'Refused', input: { text: 'forbidden' }, error: { message: 'Not yours' } },
    { _state: 'Sending', name: 'add', at: NOW },
  ])
  expect(tries).toMatchObject([{ id: 'id-3', input: { text: 'waiting' } }])
})

it('writes the records of version 1', async () => {
  let ids = 0
  vi.stubGlobal('crypto', { randomUUID: () => `id-${++ids}` })
  const { cache, note, add, outbox, tries } = app()
  cache.set(note({ id: 1 }), { text: 'fresh' })
  cache.set(note({ id: 2 }), null)
  cache.invalidate(note({ id: 2 }))
  for (const text of ['refused', 'forbidden', 'waiting']) outbox.send(add({ text }))
  await settle()
  await tries[0].err({ status: 422 })
  await tries[1].err(new Error('Not yours'))
  expect({ values: await onDisk('values'), outbox: await onDisk('outbox') }).toEqual(fixture)
})
