import { Ok, Some } from '@upshot/core'
import { describe, expect, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeResource } from './support/api.js'
import { sandbox } from './support/sandbox.js'
import { settle } from './support/time.js'

sandbox()

const user = (name, visits = 0) => ({ name, visits })

eachFramework((ui) => {
  describe('select', () => {
    const select = ({ name }) => ({ name })

    test('changes what the state, previous and reload hold, for that reader alone', async () => {
      const { item, api, view } = await ui.loaded(user('Ada'), {}, { select })
      const reload = await view.reload()
      await api.last.ok(user('Bob'))
      expect([view.state.val, reload.value]).toEqual([{ name: 'Bob' }, Ok({ name: 'Bob' })])
      await view.reload()
      await api.last.err('down')
      expect([view.shown, view.previous]).toEqual(['Failed(down)', Some({ name: 'Bob' })])
      expect(ui.cache.peek(item(1))).toEqual(Some(user('Bob')))
    })

    test('wakes the reader only when the content of the selection changes', async () => {
      const { item, view } = await ui.loaded(user('Ada'), {}, { select })
      const renders = view.frames.length
      await settle(() => ui.cache.set(item(1), user('Ada', 1)))
      expect(view.frames).toHaveLength(renders)
      await settle(() => ui.cache.set(item(1), user('Bob', 1)))
      expect(view.shown).toBe('Done({"name":"Bob"})')
    })

    test('keeps its objects for a new function that selects the same, and follows another', async () => {
      const { view } = await ui.loaded(user('Ada'), {}, { select })
      const { state } = view
      await view.update({ options: { select: (value) => select(value) } })
      expect(view.state).toBe(state)
      await view.update({ options: { select: ({ visits }) => visits } })
      expect(view.shown).toBe('Done(0)')
    })

    test('applies to a value that is kept', async () => {
      const options = { select: ({ name }) => name, keepPrevious: true }
      const { view } = await ui.loaded(user('Ada'), {}, options)
      await view.update({ input: 2 })
      expect(view.shown).toBe('Done(Ada) refreshing')
    })

    test("gives this input's previous, while another input's value is kept", async () => {
      const { item, api, view: other } = await ui.loaded(user('Ada'))
      await other.reload()
      await api.last.err('down')
      await other.reload()
      const view = await ui.read(item, 2, { select, keepPrevious: true })
      await api.last.ok(user('Bob'))
      await view.update({ input: 1 })
      const { state, previous } = view
      expect([state.val, previous]).toEqual([{ name: 'Bob' }, Some({ name: 'Ada' })])
      await view.update({ options: { select: (value) => select(value), keepPrevious: true } })
      expect(view.state).toBe(state)
      expect(view.previous).toBe(previous)
    })

    test.each([
      ['throws', JSON.parse, SyntaxError],
      ['is no function', 'name', TypeError],
    ])('reaches the boundary of its own reader if it %s', async (_, select, Kind) => {
      const { item, view } = await ui.loaded('{', { freshFor: Infinity })
      const { tree } = await ui.read(item, 1, { select })
      expect([tree.caught, view.shown]).toEqual([[expect.any(Kind)], 'Done({)'])
    })
  })

  describe('initial', () => {
    test('shows from the first render, and seeds the entry for the others', async () => {
      const [item, api] = fakeResource({ freshFor: 100 })
      const [first, second] = [await ui.read(item, 1, { initial: 'Ada' }), await ui.read(item, 1)]
      expect([first.history, second.history]).toEqual([['Done(Ada)'], ['Done(Ada)']])
      expect(api.calls).toEqual([])
    })

    test('is refreshed behind, as any value, without freshFor', async () => {
      const [item, api] = fakeResource()
      const view = await ui.read(item, 1, { initial: 'seed' })
      await api.last.ok('Ada')
      expect([view.history[0], view.shown]).toEqual([expect.stringMatching('seed'), 'Done(Ada)'])
    })

    test('replaces no value, and aborts no request', async () => {
      const { item, api } = await ui.loaded('Ada', { freshFor: 100 })
      expect((await ui.read(item, 1, { initial: 'seed' })).history).toEqual(['Done(Ada)'])
      await ui.read(item, 2)
      await ui.read(item, 2, { initial: 'seed' })
      expect(api.aborted).toEqual([false, false])
    })

    test('seeds a new input only with a new value', async () => {
      const [item] = fakeResource({ freshFor: 100 })
      const view = await ui.read(item, 1, { initial: ['one'] })
      await view.update({ input: 2, options: { initial: ['two'] } })
      await view.update({ input: 3, options: { initial: ['two'] } })
      expect(view.pairs).toEqual(['1: Done(["one"])', '2: Done(["two"])', '3: Pending'])
    })

    test('does not come back after clear', async () => {
      const [item] = fakeResource({ freshFor: 100 })
      const view = await ui.read(item, 1, { initial: 'secret' })
      await settle(ui.cache.clear)
      await view.update({ options: { initial: 'secret' } })
      expect(view.shown).toBe('Pending')
    })
  })
})
