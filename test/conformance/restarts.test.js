// What happens when a query is told, again and again, that it is out of date.
import { createCache, dehydrate, Err, hydrate, Ok, patch, resource } from '@upshot/core'
import { describe, expect, test, vi } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeApi, fakeResource } from './support/api.js'
import { recordEvents } from './support/events.js'
import { sandbox } from './support/sandbox.js'
import { OPEN, settle, track, wait } from './support/time.js'

sandbox()

const HOURS = 7_200_000
const after = (ms, value) => new Promise((resolve) => setTimeout(resolve, ms, value))

eachFramework((ui) => {
  describe('a storm of invalidations, faster than the replies', () => {
    async function storm(options) {
      let version = 0
      const item = resource('item', () => after(300, Ok(version)))
      const view = await ui.read(item, 1, options)
      const promises = [await view.reload(), await track(() => ui.cache.load(item(1)))]
      while (version < 20) {
        await wait(200)
        version++
        promises.push(await track(() => ui.cache.invalidate(item)))
      }
      return { view, promises }
    }

    test('lets values through, and ends on one from after the last', async () => {
      const { view } = await storm()
      expect(view.history.length).toBeGreaterThan(10)
      expect(view.shown).toMatch('refreshing')
      await wait(600)
      expect(view.shown).toBe('Done(20)')
    })

    test('starves no promise', async () => {
      const { promises } = await storm()
      expect(promises.slice(0, -4).map(({ value }) => value)).not.toContain(OPEN)
    })
  })

  test.each(['at rest', 'running'])('a burst in one tick makes two requests: %s', async (how) => {
    const { item, api, view } = await ui.loaded('old')
    if (how === 'running') await view.reload()
    const before = api.calls.length
    await settle(() => {
      for (let count = 0; count < 20; count++) ui.cache.invalidate(item)
    })
    await api.last.ok('new')
    expect([view.shown, api.calls.length - before]).toEqual(['Done(new)', 2])
  })

  test('a storm of writes never shows a patch twice', async () => {
    const saved = []
    const list = resource('list', () => after(100).then(() => after(200, Ok([...saved]))))
    const view = await ui.read(list, 1)
    await wait(300)
    const action = await ui.action((n) => Ok(saved.push(n)), {
      optimistic: (n) => [patch(list(1), (old) => [...old, n])],
    })
    for (let n = 1; n <= 12; n++) {
      await action.run(n)
      await wait(n % 2 ? 50 : 280)
      expect(view.state.val).toEqual(saved)
    }
  })

  describe('an updater', () => {
    test('during the refresh after a write leaves both to show', async () => {
      const { item, api, view } = await ui.loaded(['a'], { freshFor: Infinity })
      await (await ui.action(Ok, { invalidates: () => [item] })).run()
      await settle(() => ui.cache.set(item(1), (old) => [...old, 'pushed']))
      await api.calls[1].ok(['a', 'written'])
      expect(view.shown).toBe('Done(["a","pushed"]) refreshing')
      await api.calls[2].ok(['a', 'written', 'pushed'])
      expect(view.shown).toBe('Done(["a","written","pushed"])')
    })

    test.each([
      ['invalidated', (item) => ui.cache.invalidate(item), 2],
      ['old', () => wait(1000), 2],
      ['fresh', () => {}, 1],
    ])('leaves a value that is %s so', async (_, age, calls) => {
      const { item, api, view } = await ui.loaded(1, { freshFor: 1000 })
      await view.unmount()
      await age(item)
      ui.cache.set(item(1), (n) => n + 1)
      expect((await ui.read(item, 1)).state.val).toBe(2)
      expect(api.calls).toHaveLength(calls)
    })
  })

  describe.each([
    ['clear', () => ui.cache.clear()],
    ['remove', (item) => ui.cache.remove(item)],
    ['invalidateAll', () => ui.cache.invalidateAll()],
  ])('a 401 that leads to %s', (_, react) => {
    test.each(['the task', 'an observer'])('in %s slows down', async (where) => {
      const times = []
      let isLoggedIn = false
      const item = resource('item', async () => {
        times.push(Date.now())
        await after(20)
        if (isLoggedIn) return Ok('Ada')
        if (where === 'the task') react(item)
        return Err(401)
      })
      if (where === 'an observer') recordEvents(({ outcome }) => outcome?.isErr() && react(item))
      const view = await ui.read(item, 1)
      await wait(2000)
      // A run that is invalidated from inside is replaced twice before its failure can be seen.
      expect(times.length).toBeLessThanOrEqual(_ === 'invalidateAll' ? 6 : 5)
      await wait(20_000)
      const gaps = times.slice(1).map((time, index) => time - times[index])
      expect(gaps.at(-1)).toBeGreaterThan(gaps.at(-2) * 1.5)

      isLoggedIn = true
      await settle(() => react(item))
      await wait(20)
      expect(view.shown).toBe('Done(Ada)')
    })
  })

  test('a log-out and a log-in straight after it do not wait', async () => {
    const { api } = await ui.loaded('Ada')
    await settle(ui.cache.clear)
    await api.last.err(401)
    await settle(ui.cache.clear)
    expect(api.calls).toHaveLength(3)
  })

  test('a burst that ends a slowed-down wait makes two requests', async () => {
    const { item, api } = await ui.loaded('Ada')
    await settle(ui.cache.clear)
    for (let echoes = 0; echoes < 3; echoes++) {
      await api.last.err(401)
      await settle(ui.cache.clear)
    }
    await wait(1000)
    await api.last.err(401)
    await settle(ui.cache.clear)
    const before = api.calls.length
    await wait(1500)
    expect(api.calls).toHaveLength(before)
    await settle(() => {
      for (let count = 0; count < 20; count++) ui.cache.invalidate(item(1))
    })
    expect(api.calls).toHaveLength(before + 2)
  })

  describe('when the clock is set back', () => {
    test('a value is stale', async () => {
      const { item, api } = await ui.loaded('Ada', { freshFor: 60_000 })
      vi.setSystemTime(Date.now() - HOURS)
      await ui.read(item, 1)
      expect(api.calls).toHaveLength(2)
    })

    test('an unread value still goes', async () => {
      const { item, view } = await ui.loaded('Ada', { keepFor: 1000 })
      await view.unmount()
      vi.setSystemTime(Date.now() - HOURS)
      await wait(2000)
      expect(ui.cache.peek(item(1)).isNone()).toBe(true)
    })
  })

  describe("when the browser's clock is two minutes fast", () => {
    function navigate(query, value) {
      const server = createCache()
      vi.setSystemTime(Date.now() - 120_000)
      server.set(query, value)
      vi.setSystemTime(Date.now() + 120_000)
      return settle(() => hydrate(ui.cache, dehydrate(server)))
    }

    test('newer data from a navigation is taken, over data from an earlier one', async () => {
      const [item, api] = fakeResource({ freshFor: Infinity })
      await navigate(item(1), 'old')
      const view = await ui.read(item, 1)
      await wait(1000)
      await navigate(item(1), 'new')
      expect([view.shown, api.calls]).toEqual(['Done(new)', []])
    })

    test('a value that the browser loaded is asked for again, if the data differs', async () => {
      const { item, api, view } = await ui.loaded('old', { freshFor: Infinity })
      await navigate(item(1), 'old')
      expect(api.calls).toHaveLength(1)
      await wait(1000)
      await navigate(item(1), 'new')
      await api.calls[1].ok('new')
      expect(view.shown).toBe('Done(new)')
    })
  })

  test('a failed save, whose refresh fails too, leaves the page up with keepOnFailure', async () => {
    const { item, api, view } = await ui.loaded('page', {}, { keepOnFailure: true })
    const writes = fakeApi()
    const save = await ui.action(writes.task, { optimistic: () => [patch(item(1), () => 'draft')] })
    await save.run()
    await writes.last.err('offline')
    await api.last.err('offline')
    expect(view.history.slice(1).filter((text) => !text.startsWith('Done'))).toEqual([])
    expect(view.shown).toBe('Done(page)')
  })
})
