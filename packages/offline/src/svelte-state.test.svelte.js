import { createOutbox, durable, persist } from '@upshot/offline'
import { SvelteDate, SvelteSet } from 'svelte/reactivity'
import { expect, it } from 'vitest'
import { byHand, inBrowser, onDisk, openTab, served, settle } from './fixtures/browser.js'

inBrowser()

it('queues a $state input as it was, though a proxy cannot be cloned', async () => {
  const form = $state({
    lines: [{ text: 'a' }],
    tags: new SvelteSet(['x']),
    due: new SvelteDate(5),
  })
  expect(() => structuredClone(form)).toThrow()
  const [task, tries] = byHand()
  const add = durable('add', task)
  const sending = openTab()
    .start(createOutbox, { writes: [add] })
    .send(add(form))
  form.lines[0].text = 'typed later'
  expect((await sending).isOk()).toBe(true)
  await settle()
  expect(tries[0].input).toEqual({ lines: [{ text: 'a' }], tags: new Set(['x']), due: new Date(5) })
})

it('stores a $state value', async () => {
  const draft = $state({ lines: ['a'] })
  const [note] = served('note')
  const tab = openTab()
  const stored = tab.start(persist, { resources: [note] })
  tab.cache.set(note(), draft)
  await stored.flush()
  expect(Object.values(await onDisk('values'))).toMatchObject([{ value: { lines: ['a'] } }])
})
