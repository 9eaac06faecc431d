// A thing that is created offline, on screen in both frameworks.
import * as inReact from '@testing-library/react'
import * as inSvelte from '@testing-library/svelte'
import { entity, patch } from '@upshot/core'
import { createOutbox, durable, persist } from '@upshot/offline'
import { CacheProvider, useResource } from '@upshot/react'
import { afterEach, beforeEach, describe, expect, it } from 'vitest'
import { byHand, inBrowser, openTab, served, settle } from '../fixtures/browser.js'
import SvelteNotes from '../fixtures/Notes.svelte'

inBrowser()
afterEach(() => (inReact.cleanup(), inSvelte.cleanup()))

function Notes({ app: { outbox, notes, note }, id }) {
  const [queue] = useResource(outbox.queue())
  const [list] = useResource(notes())
  const [page] = useResource(id && !queue.isPending() && note(outbox.serverId(id)))
  return (
    <>
      {list.unwrapOr([]).map((row) => (
        <li key={outbox.localId(row.id)}>{row.text}</li>
      ))}
      <h1>{page.isDone() ? page.val.text : page._state}</h1>
    </>
  )
}

const react = {
  act: inReact.act,
  render(props) {
    const tree = (id) => (
      <CacheProvider cache={props.app.cache}>
        <Notes {...props} id={id} />
      </CacheProvider>
    )
    const view = inReact.render(tree(props.id))
    return { ...view, show: (id) => view.rerender(tree(id)) }
  },
}

const svelte = {
  act: inSvelte.act,
  render(props) {
    const view = inSvelte.render(SvelteNotes, { props })
    return { ...view, show: (id) => view.rerender({ id }) }
  },
}

const Note = entity('note', ({ id }) => id)

/** How an edit finds the note. */
const EDITS = {
  'by its queries': ({ notes, note }, change) => [
    patch(notes(), (list) => list.map((row) => (row.id === change.id ? change : row))),
    patch(note(change.id), () => change),
  ],
  'as an entity': (_, change) => [patch(Note(change.id), () => change)],
}

describe.each([
  ['React', react],
  ['Svelte', svelte],
])('in %s', (_, { act, render }) => {
  describe.each(Object.entries(EDITS))('a new note that is edited %s', (_, patchesOfEdit) => {
    let notes, note, lists, pages, tries, create, edit, tab, view, id

    const text = (tag) => [...document.querySelectorAll(tag)].map((each) => each.textContent).join()
    const shown = () => [text('li'), text('h1')]
    const step = (work) => act(async () => (await work(), settle()))

    function open() {
      tab = openTab({ defaults: { keepOnFailure: true } })
      tab.start(persist, { resources: [notes, note] })
      tab.outbox = tab.start(createOutbox, { writes: [create, edit] })
      return step(() => void (view = render({ app: { ...tab, notes, note }, id })))
    }

    async function reload() {
      await step(view.unmount)
      tab.close()
      return open()
    }

    beforeEach(async () => {
      ;[notes, lists] = served('notes', { holds: (rows) => [Note.in(rows)] })
      ;[note, pages] = served('note', { holds: (one) => [Note.in(one)] })
      const [task, calls] = byHand()
      ;[tries, id] = [calls, undefined]
      create = durable('create', task, {
        optimistic: (text, id) => [
          patch(notes(), (list) => [...list, { id, text }]),
          patch(note(id), (same) => same, { from: { id, text } }),
        ],
        creates: (reply) => reply.id,
      })
      edit = durable('edit', task, {
        optimistic: (change) => patchesOfEdit({ notes, note }, change),
      })
      await open()
      await step(settle)
      await step(() => lists[0].ok([]))
      await step(async () => (id = (await tab.outbox.send(create('Milk'))).val))
      await step(() => view.show(id))
    })

    const sendEdit = () => step(() => tab.outbox.send(edit({ id, text: 'Oat milk' })))

    it('opens its page at once, keeps its row, and asks only with the id of the server', async () => {
      expect(shown()).toEqual(['Milk', 'Milk'])
      const row = document.querySelector('li')
      await sendEdit()
      for (const answer of [
        () => {},
        () => tries[0].ok({ id: 42 }),
        () => tries[1].ok(),
        () => lists.at(-1).ok([{ id: 42, text: 'Oat milk' }]),
        () => pages.at(-1).ok({ id: 42, text: 'Oat milk' }),
      ]) {
        await step(answer)
        expect(shown()).toEqual(['Oat milk', 'Oat milk'])
        expect(document.querySelector('li')).toBe(row)
      }
      expect(new Set(pages.map(({ input }) => input))).toEqual(new Set([42]))
    })

    it('does not ask with the local id when its last write is answered', async () => {
      await reload()
      await step(() => tries.at(-1).ok({ id: 42 }))
      await step(() => settle(2000))
      expect([shown(), pages.map(({ input }) => input)]).toEqual([['Milk', 'Milk'], [42]])
    })

    it('shows after a reload at each step, though no refresh ever comes', async () => {
      await sendEdit()
      for (const reply of [{ id: 42 }, {}, undefined]) {
        await reload()
        await step(settle)
        expect(shown()).toEqual(['Oat milk', 'Oat milk'])
        if (reply) await step(() => tries.at(-1).ok(reply))
      }
      expect(pages.map(({ input }) => input).filter((input) => input !== 42)).toEqual([])
    })
  })
})
