import { None, Some } from '@upshot/core'
import { describe, expect, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeResource } from './support/api.js'
import { fire } from './support/page.js'
import { sandbox } from './support/sandbox.js'
import { wait } from './support/time.js'

sandbox()

eachFramework((ui) => {
  describe('freshFor', () => {
    test('by default, shows the cached value at once and refreshes it behind', async () => {
      const { item, api } = await ui.loaded('old')
      const late = await ui.read(item, 1)
      expect(late.frames[0].state.val).toBe('old')
      expect(late.shown).toBe('Done(old) refreshing')
      await api.last.ok('new')
      expect(late.shown).toBe('Done(new)')
      expect(api.aborted).toEqual([false, false])
    })

    test('counts from the answer, and asks only for a reader that comes after it', async () => {
      const [item, api] = fakeResource({ freshFor: 100 })
      await ui.read(item, 1)
      await wait(500)
      await api.last.ok('Ada')
      await wait(99)
      expect((await ui.read(item, 1)).history).toEqual(['Done(Ada)'])
      await wait(1)
      expect(api.calls).toHaveLength(1)
      expect((await ui.read(item, 1)).shown).toBe('Done(Ada) refreshing')
    })

    test('shows the value of an input that comes back, in that very render', async () => {
      const { api, view } = await ui.loaded('one', { freshFor: Infinity })
      await view.update({ input: 2 })
      view.forget()
      await view.update({ input: 1 })
      expect(view.pairs).toEqual(['2: Pending', '1: Done(one)'])
      expect(api.inputs).toEqual([1, 2])
    })

    test('shows a cached value ahead of debounce and keepPrevious', async () => {
      const { item, view } = await ui.loaded('one', {}, { debounce: 50, keepPrevious: true })
      ui.cache.set(item(2), 'two')
      view.forget()
      await view.update({ input: 2 })
      expect(view.pairs).toEqual(['1: Done(one)', '2: Done(two)'])
    })

    test('holds back neither a reload nor a refresh on focus', async () => {
      const { api, view } = await ui.loaded(1, { freshFor: Infinity }, { refreshOnFocus: true })
      await view.reload()
      await api.last.ok(2)
      await fire('focus')
      expect(api.calls).toHaveLength(3)
    })
  })

  describe('a failure', () => {
    test('is never fresh: a new reader sees it, and tries again behind it', async () => {
      const [item, api] = fakeResource({ freshFor: Infinity })
      const first = await ui.read(item, 1)
      await api.last.err('busy')
      const second = await ui.read(item, 1)
      expect([first.shown, second.shown]).toEqual(Array(2).fill('Failed(busy) refreshing'))
      await api.last.ok('Ada')
      expect([first.shown, second.shown]).toEqual(['Done(Ada)', 'Done(Ada)'])
    })

    test('is not shown again once its readers have left', async () => {
      const [item, api] = fakeResource()
      const first = await ui.read(item, 1)
      await api.last.err('busy')
      await first.unmount()
      expect((await ui.read(item, 1)).history).toEqual(['Pending'])
    })

    test('of a refresh leaves the last value for the next reader, as stale', async () => {
      const { item, api, view } = await ui.loaded('Ada', { freshFor: Infinity })
      await view.reload()
      await api.last.err('busy')
      await view.unmount()
      expect((await ui.read(item, 1)).shown).toBe('Done(Ada) refreshing')
    })
  })

  describe('keepFor', () => {
    test.each([
      [undefined, 300_000],
      [50, 50],
      [2 ** 32, 2 ** 32],
    ])('of %s evicts an entry %d ms after its last reader left', async (keepFor, ms) => {
      const { item, view } = await ui.loaded('Ada', { keepFor })
      await wait(2 * ms)
      await view.unmount()
      await wait(ms - 1)
      expect(ui.cache.peek(item(1))).toEqual(Some('Ada'))
      await wait(1)
      expect(ui.cache.peek(item(1))).toEqual(None())
    })

    test('is called off by a reader that comes back', async () => {
      const { item, view } = await ui.loaded('Ada', { keepFor: 50, freshFor: Infinity })
      await view.unmount()
      await wait(49)
      const next = await ui.read(item, 1)
      await wait(1000)
      expect(next.history).toEqual(['Done(Ada)'])
      expect(ui.cache.peek(item(1))).toEqual(Some('Ada'))
    })

    test('of 0 keeps the value while it is read, and not after', async () => {
      const { item, api, view } = await ui.loaded('Ada', { keepFor: 0 })
      await wait(1000)
      expect(view.history).toEqual(['Pending', 'Done(Ada)'])
      expect(api.aborted).toEqual([false])
      await view.unmount()
      await wait(1)
      expect((await ui.read(item, 1)).history).toEqual(['Pending'])
    })
  })

  describe('references', () => {
    const list = (title) => [{ title: 'same', at: new Date(1), tags: new Set('a') }, { title }]

    test('stay whole when a refresh brings equal content', async () => {
      const { api, view } = await ui.loaded(list('old'))
      const { state } = view
      await view.reload()
      await api.last.ok(list('old'))
      expect(view.state).toBe(state)
    })

    test('stay for the parts that a refresh leaves equal', async () => {
      const { api, view } = await ui.loaded(list('old'))
      const before = view.state.val
      await view.reload()
      await api.last.ok(list('new'))
      expect(view.state.val).toEqual(list('new'))
      expect(view.state.val[0]).toBe(before[0])
      expect(before).toEqual(list('old'))
    })

    test('stay across a failed refresh', async () => {
      const { api, view } = await ui.loaded(list('old'))
      const before = view.state.val
      await view.reload()
      await api.last.err('busy')
      await view.reload()
      await api.last.ok(list('old'))
      expect(view.state.val).toBe(before)
    })
  })
})
