import { act } from '@testing-library/react'
import { createCache, dehydrate, Err, hydrate, Ok, resource } from '@upshot/core'
import { describe, expect, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeResource } from './support/api.js'
import { fire } from './support/page.js'
import { sandbox } from './support/sandbox.js'
import { OPEN, settle, wait } from './support/time.js'

sandbox()

eachFramework((ui) => {
  const read = (input, options) => ui.mount({ kind: 'several', input, options })

  /** A reader of a list that shows `a` for the input 1, and `b` for 2. */
  async function loaded(options, resourceOptions) {
    const [item, api] = fakeResource(resourceOptions)
    const view = await read([item(1), item(2)], options)
    await api.calls[0].ok('a')
    await api.calls[1].ok('b')
    api.calls.length = 0
    view.forget()
    return { item, api, view }
  }

  test('starts all at once, and shows each outcome in its place as it comes', async () => {
    const [item, api] = fakeResource()
    const view = await read([item(1), item(2)])
    expect(api.inputs).toEqual([1, 2])
    await api.calls[1].err('gone')
    await api.calls[0].ok('a')
    expect(view.history).toEqual([
      '[Pending, Pending]',
      '[Pending, Failed(gone)]',
      '[Done(a), Failed(gone)]',
    ])
  })

  test('gives a record for a record, and tells equal inputs of two resources apart', async () => {
    const [[user, users], [post, posts]] = [fakeResource(), fakeResource()]
    const view = await read({ user: user(1), post: post(1) })
    await users.last.ok('Ada')
    await posts.last.ok('Hello')
    expect(view.shown).toBe('{user: Done(Ada), post: Done(Hello)}')
    await view.update({ input: { author: user(1), post: post(1) } })
    expect(view.shown).toBe('{author: Done(Ada), post: Done(Hello)}')
    expect([users.inputs, posts.inputs]).toEqual([[1], [1]])
  })

  test('keeps a member named __proto__ as data', async () => {
    const [item] = fakeResource()
    const view = await read({ ['__proto__']: item(1) })
    expect(view.shown).toBe('{__proto__: Pending}')
  })

  test('shows a falsy member as Idle, until it is a query', async () => {
    const [item, api] = fakeResource()
    const view = await read([null, undefined, false, 0, ''])
    expect([view.shown, api.inputs]).toEqual(['[Idle, Idle, Idle, Idle, Idle]', []])
    await view.update({ input: [null, item(1)] })
    expect([view.shown, api.aborted]).toEqual(['[Idle, Pending]', [false]])
    await view.update({ input: [null, false] })
    expect([view.shown, api.aborted]).toEqual(['[Idle, Idle]', [true]])
  })

  test('shares requests and values with single readers', async () => {
    const [item, api] = fakeResource()
    const [one, list] = [await ui.read(item, 1), await read([item(1), item(2)])]
    await list.unmount()
    expect(api.aborted).toEqual([false, true])
    await api.calls[0].ok('a')
    expect([one.shown, (await read([item(1)])).shown]).toEqual(['Done(a)', '[Done(a)] refreshing'])
  })

  test('opens on hydrated values, with no request', async () => {
    const [item, api] = fakeResource({ freshFor: 100 })
    const server = createCache()
    server.set(item(1), 'a')
    hydrate(ui.cache, dehydrate(server))
    expect((await read([item(1), item(2)])).history).toEqual(['[Done(a), Pending]'])
    expect(api.inputs).toEqual([2])
  })

  test('hands each run the latest client of its query, and starts none for a new one', async () => {
    const item = resource('item', (id, _, client) => Ok(`${client} ${id}`))
    const view = await read([item(1).using('old'), item(2).using('other')])
    await view.update({ input: [item(1).using('new'), item(2).using('other')] })
    expect(view.shown).toBe('[Done(old 1), Done(other 2)]')
    await view.reload()
    expect(view.shown).toBe('[Done(new 1), Done(other 2)]')
  })

  test('shows nothing from before clear', async () => {
    const { api, view } = await loaded({ keepPrevious: true })
    await settle(ui.cache.clear)
    expect([view.history, api.inputs]).toEqual([
      ['[Done(a), Done(b)]', '[Pending, Pending]'],
      [1, 2],
    ])
  })

  describe('a changed list', () => {
    test('starts what came, aborts what went, and leaves the rest alone', async () => {
      const [item, api] = fakeResource()
      const view = await read([1, 2, 3].map(item))
      await api.calls[2].ok('c')
      view.forget()
      await view.update({ input: [3, 4, 2].map(item) })
      expect(view.history).toEqual(['[Pending, Pending, Done(c)]', '[Done(c), Pending, Pending]'])
      expect(api.inputs).toEqual([1, 2, 3, 4])
      expect(api.aborted).toEqual([true, false, false, false])
    })

    test('grows from nothing, and shrinks to nothing', async () => {
      const [item, api] = fakeResource()
      const view = await read([])
      expect((await view.reload()).value).toEqual([])
      await view.update({ input: [item(1)] })
      await view.update({ input: {} })
      expect([view.history, api.aborted]).toEqual([['[]', '[Pending]', '{}'], [true]])
    })

    test('is the same list while its content is', async () => {
      const { item, api, view } = await loaded()
      const before = view.state
      await view.update({ input: [item(1), item(2)] })
      expect(view.state).toBe(before)
      expect(api.calls).toEqual([])
    })

    test('never shows a value in the place of another query', async () => {
      const { item, view } = await loaded()
      await view.update({ input: [item(3), item(2)] })
      expect(view.history).toEqual(['[Done(a), Done(b)]', '[Pending, Done(b)]'])
    })

    test('keeps the value of the query that had the place, with keepPrevious', async () => {
      const { item, api, view } = await loaded({ keepPrevious: true })
      await view.update({ input: [item(3), item(2), item(4)] })
      expect(view.shown).toBe('[Done(a), Done(b), Pending] refreshing')
      await api.calls[0].ok('c')
      expect(view.shown).toBe('[Done(c), Done(b), Pending]')
    })

    test('keeps no value of a query that has only moved, with keepPrevious', async () => {
      const { item, view } = await loaded({ keepPrevious: true })
      await view.update({ input: [item(3), item(1)] })
      expect(view.shown).toBe('[Pending, Done(a)]')
    })

    test('debounces a new query in an old place, but not one in a new place', async () => {
      const { item, api, view } = await loaded({ debounce: 100 })
      await view.update({ input: [item(3), item(2)] })
      await view.update({ input: [item(4), item(2), item(5)] })
      expect(api.inputs).toEqual([5])
      await wait(100)
      expect(api.inputs).toEqual([5, 4])
    })
  })

  describe('a repeated query', () => {
    test('is asked for once, and reloaded once', async () => {
      const [item, api] = fakeResource()
      const view = await read([item(1), item(1)])
      await api.last.ok('a')
      const reloaded = await view.reload()
      await api.last.ok('A')
      expect([view.shown, api.inputs]).toEqual(['[Done(A), Done(A)]', [1, 1]])
      expect(reloaded.value).toEqual([Ok('A'), Ok('A')])
    })

    test('comes and goes with no request, and can part from its twin', async () => {
      const { item, api, view } = await loaded()
      await view.update({ input: [1, 1, 2].map(item) })
      expect([view.shown, api.inputs]).toEqual(['[Done(a), Done(a), Done(b)]', []])
      await view.update({ input: [3, 4, 2].map(item) })
      await api.calls[0].ok('c')
      expect([view.shown, api.inputs]).toEqual(['[Done(c), Pending, Done(b)]', [3, 4]])
    })
  })

  describe('the controls', () => {
    test('reload runs each again, and resolves to their Results in the same shape', async () => {
      const { item, api, view } = await loaded()
      const { reload } = view.controls
      await view.update({ input: { x: item(1), y: item(2) } })
      const reloaded = await view.reload()
      await api.calls[0].ok('A')
      expect([view.shown, reloaded.value]).toEqual(['{x: Done(A), y: Done(b)} refreshing', OPEN])
      await api.calls[1].err('gone')
      expect(view.shown).toBe('{x: Done(A), y: Failed(gone)}')
      expect(reloaded.value).toEqual({ x: Ok('A'), y: Err('gone') })
      expect(view.controls.reload).toBe(reload)
    })

    test('reload gives an Err for a member that is Idle, or goes first', async () => {
      const { item, api, view } = await loaded()
      await view.update({ input: [item(1), item(2), null] })
      const reloaded = await view.reload()
      await view.update({ input: [item(1)] })
      await api.calls[0].ok('A')
      const nobody = Err(expect.objectContaining({ _state: 'Unexpected' }))
      expect(reloaded.value).toEqual([Ok('A'), nobody, nobody])
    })
  })

  describe('options', () => {
    test('hold for each query, over those of its resource', async () => {
      const { api, view } = await loaded({ refreshOnFocus: true }, { keepOnFailure: true })
      await fire('focus')
      await api.calls[0].err('offline')
      await api.calls[1].ok('B')
      expect([view.shown, api.inputs]).toEqual(['[Done(a), Done(B)]', [1, 2]])
    })

    test('poll each query by its own value, and apply once they change', async () => {
      const { api, view } = await loaded({ refreshEvery: false })
      await view.update({ options: { refreshEvery: (value) => value === 'b' && 100 } })
      await wait(100)
      expect(api.inputs).toEqual([2])
    })

    test('select changes each state, and only a changed selection renders', async () => {
      const { item, view } = await loaded({ select: (text) => ({ size: text.length }) })
      const before = view.state
      await settle(() => ui.cache.set(item(1), 'x'))
      expect(view.frames).toHaveLength(1)
      await settle(() => ui.cache.set(item(2), 'xy'))
      expect(view.shown).toBe('[Done({"size":1}), Done({"size":2})]')
      expect(view.state[0]).toBe(before[0])
    })

    test('a throw in select goes to the boundary', async () => {
      const error = new Error('no')
      const { item, view } = await loaded({
        select(text) {
          if (text === 'bad') throw error
        },
      })
      await settle(() => ui.cache.set(item(2), 'bad'))
      expect(view.tree.caught).toEqual([error])
    })
  })

  describe('bad input', () => {
    const [item, api] = fakeResource()

    test.each([
      [item(1), {}, /: the queries must be an array or a record, not an object\.$/],
      [undefined, {}, /: the queries must be an array or a record, not undefined\.$/],
      [[item(1), item], {}, /: item 1 must be a query, not a function\.$/],
      [{ one: item(1), id: 2 }, {}, /: item "id" must be a query, not 2\.$/],
      [[item(1)], { initial: 'a' }, /takes no initial value/],
      [[], { debounce: -1 }, /^debounce must be 0 or more/],
      [[], { select: 'name' }, /^select must be a function/],
    ])('is named, and starts nothing: %#', async (input, options, message) => {
      const { tree } = await read(input, options)
      expect(tree.caught).toMatchObject([{ message: expect.stringMatching(message) }])
      expect(api.calls).toEqual([])
    })
  })

  describe('a long list', () => {
    const ids = Array.from({ length: 300 }, (_, id) => id)

    test('shows one change at once, and those right behind it together', async () => {
      const [item, api] = fakeResource()
      const view = await read(ids.map(item))
      const doneCounts = () =>
        view.frames.map(({ state }) => state.filter((s) => s.isDone()).length)
      view.frames.length = 0
      // With no timer in between, as when each reply is a task of its own in a long queue.
      for (const { resolve, input } of api.calls) await act(async () => resolve(Ok(input)))
      expect(new Set(doneCounts())).toEqual(new Set([1]))
      await wait(1)
      expect(new Set(doneCounts())).toEqual(new Set([1, 300]))
    })
  })
})
