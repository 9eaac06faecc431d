import { Err, None, Ok, Some } from '@upshot/core'
import { describe, expect, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeResource } from './support/api.js'
import { sandbox } from './support/sandbox.js'
import { OPEN, settle, track, wait } from './support/time.js'

sandbox()

eachFramework((ui) => {
  const load = (query) => track(() => ui.cache.load(query))
  const set = (query, value) => settle(() => ui.cache.set(query, value))
  const invalidate = (...targets) => track(() => ui.cache.invalidate(...targets))

  describe('load', () => {
    test.each(['loader', 'component'])(
      'gets its answer when the %s asked first and the component unmounts',
      async (first) => {
        const [item, api] = fakeResource()
        const early = first === 'loader' && (await load(item(1)))
        const view = await ui.read(item, 1)
        const loader = early || (await load(item(1)))
        await view.unmount()
        await api.last.ok('Ada')
        expect(api.aborted).toEqual([false])
        expect(loader.value).toEqual(Ok('Ada'))
      },
    )

    test('lets a component open on its value, with no request while fresh', async () => {
      const [item, api] = fakeResource({ freshFor: 100 })
      await load(item(1))
      await api.last.ok('Ada')
      expect((await ui.read(item, 1)).history).toEqual(['Done(Ada)'])
      expect((await load(item(1))).value).toEqual(Ok('Ada'))
      expect(api.calls).toHaveLength(1)
    })

    test('refreshes a stale value for its readers too, and gives the new outcome', async () => {
      const { item, api, view } = await ui.loaded('old')
      const loader = await load(item(1))
      expect([view.shown, loader.value]).toEqual(['Done(old) refreshing', OPEN])
      await api.last.err('gone')
      expect([view.shown, loader.value]).toEqual(['Failed(gone)', Err('gone')])
    })
  })

  describe('set', () => {
    test('shows a value or an update at once, with no request', async () => {
      const { item, api, view } = await ui.loaded(1)
      await set(item(1), 5)
      await set(item(1), (n) => n + 1)
      expect(view.history).toEqual(['Pending', 'Done(1)', 'Done(5)', 'Done(6)'])
      expect(view.previous).toEqual(Some(6))
      expect(api.calls).toHaveLength(1)
    })

    test.each(['ok', 'err', 'throw'])(
      'outlasts an earlier request that ends in %s',
      async (end) => {
        const [item, api] = fakeResource()
        const view = await ui.read(item, 1)
        await set(item(1), 'set')
        await api.last[end]('late')
        expect(view.history).toEqual(['Pending', 'Done(set)'])
      },
    )

    test('answers those who wait for the request that it overtakes', async () => {
      const { item, view } = await ui.loaded('old')
      const waiting = [await view.reload(), await load(item(1))]
      await set(item(1), 'set')
      expect(waiting.map(({ value }) => value)).toEqual([Ok('set'), Ok('set')])
      expect(view.shown).toBe('Done(set)')
    })

    test('replaces a failure, and ends its retries', async () => {
      const [item, api] = fakeResource({ retry: 3 })
      const view = await ui.read(item, 1)
      await api.last.err('busy')
      await set(item(1), 'set')
      await wait(60_000)
      expect([view.shown, api.calls.length]).toEqual(['Done(set)', 1])
    })

    test('with an updater and no value, lets the first request go on', async () => {
      const [item, api] = fakeResource()
      const view = await ui.read(item, 1)
      await set(item(1), (n) => n + 1)
      await api.last.ok(1)
      expect(view.history).toEqual(['Pending', 'Done(1)'])
    })
  })

  describe('invalidate', () => {
    test('refreshes what is read, however fresh, and resolves once that has landed', async () => {
      const { item, api, view } = await ui.loaded('old', { freshFor: Infinity })
      const call = await invalidate(item(1))
      expect([view.shown, call.value]).toEqual(['Done(old) refreshing', OPEN])
      await api.last.ok('new')
      expect([view.shown, call.value]).toEqual(['Done(new)', undefined])
    })

    test.each([[[0, 1]], [[1, 0]]])(
      'during the first request makes a new one, whose answer stays (replies %j)',
      async (order) => {
        const [item, api] = fakeResource()
        const view = await ui.read(item, 1)
        await invalidate(item(1))
        for (const index of order) await api.calls[index].ok(`reply ${index}`)
        expect(view.history).toEqual(['Pending', 'Done(reply 1)'])
      },
    )

    test('takes one query or a whole resource, and asks once for each', async () => {
      const [item, api] = fakeResource()
      const other = await ui.loaded('other')
      for (const input of [1, 2]) await ui.read(item, input)
      await invalidate(item(2))
      await invalidate(item, item(1))
      expect(api.inputs).toEqual([1, 2, 2, 1, 2])
      expect(other.api.calls).toHaveLength(1)
    })

    test('leaves what is unread to its next reader', async () => {
      const { item, api, view } = await ui.loaded('old', { freshFor: Infinity })
      await view.unmount()
      expect((await invalidate(item)).value).toBe(undefined)
      expect(api.calls).toHaveLength(1)
      expect((await ui.read(item, 1)).shown).toBe('Done(old) refreshing')
    })

    test.each([
      ['the refresh fails', ({ api }) => api.last.throw('boom')],
      ['the reader leaves', ({ view }) => view.unmount()],
      ['a value is set', ({ item }) => set(item(1), 'set')],
    ])('resolves when %s', async (_, end) => {
      const loaded = await ui.loaded('old')
      const call = await invalidate(loaded.item)
      await end(loaded)
      expect(call.value).toBe(undefined)
    })
  })

  describe('clear', () => {
    test('takes the old value off the screen at once, even with keepPrevious', async () => {
      const { item, api, view } = await ui.loaded('secret', {}, { keepPrevious: true })
      await settle(ui.cache.clear)
      expect([view.previous, ui.cache.peek(item(1))]).toEqual([None(), None()])
      await api.last.ok('public')
      expect(view.history).toEqual(['Pending', 'Done(secret)', 'Pending', 'Done(public)'])
    })

    test('takes off a value that was kept from another input', async () => {
      const { view } = await ui.loaded('secret', {}, { keepPrevious: true })
      await view.update({ input: 2 })
      await settle(ui.cache.clear)
      expect(view.shown).toBe('Pending')
    })

    test('shows no reply to an earlier request, nor gives it to anyone', async () => {
      const [item, api] = fakeResource()
      const view = await ui.read(item, 1)
      const loader = await load(item(1))
      await settle(ui.cache.clear)
      await api.calls[0].ok('secret')
      await api.calls[1].ok('public')
      expect(view.history).toEqual(['Pending', 'Done(public)'])
      expect(loader.value).toEqual(Ok('public'))
    })

    test('forgets what is unread, and keeps old and new readers on one request', async () => {
      const { item, api, view } = await ui.loaded('secret', { freshFor: Infinity })
      await view.update({ input: 2 })
      await settle(ui.cache.clear)
      const [one, two] = [await ui.read(item, 1), await ui.read(item, 2)]
      expect([one.history, two.history]).toEqual([['Pending'], ['Pending']])
      expect(api.inputs).toEqual([1, 2, 2, 1])
    })
  })

  test('tells a subscriber of what components load, until it unsubscribes', async () => {
    const [item, api] = fakeResource()
    const seen = []
    const stop = ui.cache.subscribe(() => seen.push(ui.cache.peek(item(1))))
    await ui.read(item, 1)
    await api.last.ok('Ada')
    stop()
    await set(item(1), 'unseen')
    expect(seen.at(-1)).toEqual(Some('Ada'))
  })
})
