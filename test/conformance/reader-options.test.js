import { act } from '@testing-library/react'
import { createCache, pagedResource, resource } from '@upshot/core'
import { describe, expect, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeApi, fakeResource } from './support/api.js'
import { recordEvents } from './support/events.js'
import { fakeList, loadedList, readList } from './support/lists.js'
import { fire, setVisibility } from './support/page.js'
import { eachReader } from './support/readers.js'
import { sandbox } from './support/sandbox.js'
import { fakeLive } from './support/streams.js'
import { settle, wait } from './support/time.js'

const { takeReports } = sandbox()

const once = { times: 1, delay: () => 10 }
/** A private load in React is given its deps, so `flat` makes both frameworks alike. */
const sameTeam = (...inputs) => new Set(inputs.flat().map((input) => input[0])).size === 1

eachFramework((ui) => {
  describe("a reader's freshFor", () => {
    test('decides whether its own mount refreshes', async () => {
      const { item, api } = await ui.loaded('old', { freshFor: 100 })
      await wait(200)
      await ui.read(item, 1, { freshFor: 1000 })
      expect(api.calls.length).toBe(1)
      await ui.read(item, 1)
      await api.last.ok('new')
      await ui.read(item, 1, { freshFor: 0 })
      expect(api.calls.length).toBe(3)
    })

    test('decides whether focus refreshes', async () => {
      const { api } = await ui.loaded('old', {}, { freshFor: 1000, refreshOnFocus: 'stale' })
      await fire('focus')
      expect(api.calls.length).toBe(1)
      await wait(1000)
      await fire('focus')
      expect(api.calls.length).toBe(2)
    })

    test('does not outweigh an invalidation', async () => {
      const { item, api, view } = await ui.loaded('old')
      await view.unmount()
      await settle(() => ui.cache.invalidate(item))
      await ui.read(item, 1, { freshFor: Infinity })
      expect(api.calls.length).toBe(2)
    })

    test('is refused if it is negative', async () => {
      const view = await ui.read(fakeResource()[0], 1, { freshFor: -1 })
      expect(view.tree.caught[0]).toBeInstanceOf(RangeError)
      expect(view.tree.caught[0].message).toMatch('freshFor must be 0 or more, not -1.')
    })
  })

  describe("a reader's retry and timeout", () => {
    test('hold for the runs that it starts, and for no others', async () => {
      const [item, api] = fakeResource()
      const patient = await ui.read(item, 1, { retry: once })
      const other = await ui.read(item, 1, { timeout: 5 })
      await api.last.err('busy')
      await wait(10)
      await api.last.ok('one')
      expect(other.history).toEqual(['Pending', 'Done(one)'])
      await other.reload()
      await wait(100)
      expect([patient.state.val.cause.name, api.calls.length]).toEqual(['TimeoutError', 3])
    })

    test("may turn the resource's retries off", async () => {
      const [item, api] = fakeResource({ retry: 3 })
      const view = await ui.read(item, 1, { retry: 0 })
      await api.last.err('busy')
      expect(view.shown).toBe('Failed(busy)')
    })

    test('hold for the page that it loads, whoever else reads the list', async () => {
      const { list, api, view } = await loadedList(ui, ['a'], { freshFor: 1000 }, { retry: once })
      await readList(ui, list, 1)
      await view.loadMore()
      await api.last.err('busy')
      await wait(10)
      await api.page('b')
      expect(view.shown).toBe('End | Done(a b) | End')
    })
  })

  describe('info', () => {
    const infos = (events) => events.map(({ _state, source }) => [_state, source.info])

    test("reaches observers, with the reader's fields over the resource's", async () => {
      const { events } = recordEvents()
      const [item, api] = fakeResource({ info: { area: 'shop', toast: true } })
      await ui.read(item, 1, { info: { toast: false } })
      await api.last.err('down')
      const info = { area: 'shop', toast: false }
      expect(infos(events)).toEqual([
        ['Started', info],
        ['Ended', info],
      ])
    })

    test('comes with a private load, a page and a live query too', async () => {
      const { view } = await loadedList(ui, ['a'], {}, { info: { of: 'page' } })
      const { events } = recordEvents()
      await view.loadMore()
      await ui.load(fakeApi().task, 1, { info: { of: 'load' } })
      const options = { info: { of: 'live' } }
      await ui.mount({ kind: 'live', resource: fakeLive()[0], input: 1, options })
      const started = events.filter(({ _state }) => _state === 'Started')
      expect(started.map(({ source }) => source.info.of)).toEqual(['page', 'load', 'live'])
    })
  })

  describe('keepPrevious as a function', () => {
    test("may be a resource's, and is not asked about another resource's input", async () => {
      const [item, api] = fakeResource({ keepPrevious: sameTeam })
      const view = await ui.read(item, 'a1')
      await api.last.ok('one')
      await view.update({ input: 'a2' })
      expect(view.shown).toBe('Done(one) refreshing')
      await view.update({ resource: fakeResource({ keepPrevious: sameTeam })[0], input: 'a3' })
      expect(view.shown).toBe('Pending')
    })

    test('works for a list and for a stream', async () => {
      const options = { keepPrevious: sameTeam }
      const [[list, pages], [live, streams]] = [fakeList(), fakeLive()]
      const views = [
        await readList(ui, list, 'a1', options),
        await ui.mount({ kind: 'live', resource: live, input: 'a1', options }),
      ]
      await pages.page('x')
      await streams.last.send('x')
      views.push(await ui.mount({ kind: 'stream', task: streams.task, input: 'a1', options }))
      await streams.last.send('x')
      for (const view of views) {
        await view.update({ input: 'a2' })
        expect(view.state._state).toBe('Done')
        await view.update({ input: 'b2' })
        expect(view.state._state).toBe('Pending')
      }
    })
  })

  test("refreshWhenHidden may be a cache's default", async () => {
    ui.cache = createCache({ defaults: { refreshEvery: 100, refreshWhenHidden: true } })
    const { api } = await ui.loaded('old')
    await setVisibility('hidden')
    await wait(100)
    expect(api.calls.length).toBe(2)
  })

  test('no internal name is an option of a resource', async () => {
    const called = []
    const names = ['isFresh', 'runFor', 'kind', 'firstValue', 'ownerOfRun', 'hasOwnTries', 'Reader']
    const options = Object.fromEntries(names.map((name) => [name, () => called.push(name)]))
    const { view } = await ui.loaded('one', options, options)
    expect([view.history, called]).toEqual([['Pending', 'Done(one)'], []])
  })
})

eachReader((open) => {
  describe('keepPrevious as a function', () => {
    async function showing(keepPrevious) {
      const api = fakeApi()
      const view = await open(api.task, 'a1', { keepPrevious })
      await api.last.ok('one')
      view.forget()
      return view
    }

    test('keeps the value for a new page, and never shows it for a new team', async () => {
      const view = await showing(sameTeam)
      for (const input of ['a2', 'b2', 'a3']) await view.update({ input })
      expect(view.pairs).toEqual([
        'a1: Done(one)',
        'a2: Done(one) refreshing',
        'b2: Pending',
        'a3: Pending',
      ])
    })

    test('gets the input of the value on screen, not one that was never answered', async () => {
      const asked = new Set()
      const view = await showing((was, now) => !!asked.add(`${was} ${now}`))
      for (const input of ['a2', 'a3']) await view.update({ input })
      expect([...asked]).toEqual(['a1 a2', 'a1 a3'])
    })

    test('keeps nothing if it throws, and reports that', async () => {
      const view = await showing(() => JSON.parse('{'))
      await view.update({ input: 'a2' })
      expect([view.shown, takeReports()[0]]).toEqual(['Pending', expect.any(SyntaxError)])
    })
  })

  test('refreshWhenHidden keeps polling, and sends a poll that was waiting', async () => {
    const api = fakeApi()
    const view = await open(api.task, 1, { refreshEvery: 100, refreshWhenHidden: false })
    await api.last.ok('old')
    await setVisibility('hidden')
    await wait(1000)
    expect(api.calls.length).toBe(1)
    await act(() => view.update({ options: { refreshEvery: 100, refreshWhenHidden: true } }))
    await api.calls[1].ok('new')
    await wait(100)
    expect(api.calls.length).toBe(3)
  })
})

test('passive is refused on a resource and as a default, whose readers have no Idle', () => {
  const options = { passive: true, key: String }
  expect(() => resource('item', () => {}, options)).toThrow('passive is an option of a reader')
  expect(() => pagedResource('list', () => {}, options)).toThrow('passive is an option of a reader')
  expect(() => createCache({ defaults: { passive: true } })).toThrow('cannot be a default')
})
