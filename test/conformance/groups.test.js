import { createCache, dehydrate, everything, group, hydrate } from '@upshot/core'
import { None, Ok, patch, resource, Some } from '@upshot/core'
import { expect, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeApi, fakeResource } from './support/api.js'
import { loadedList } from './support/lists.js'
import { sandbox } from './support/sandbox.js'
import { fakeLive } from './support/streams.js'
import { settle } from './support/time.js'

sandbox()

const billing = group('billing')
const FRESH = { freshFor: Infinity }
let names = 0

eachFramework((ui) => {
  async function twoInAndOneOut() {
    const all = [
      await ui.loaded('a', { ...FRESH, groups: [billing] }),
      await ui.loaded('b', { ...FRESH, groups: [group('other'), group('billing')] }),
      await ui.loaded('c', { ...FRESH, groups: [group('other')] }),
    ]
    return { all, shown: () => all.map(({ view }) => view.shown) }
  }

  test('invalidates the resources that list a group, and no other', async () => {
    const { shown } = await twoInAndOneOut()
    await settle(() => ui.cache.invalidate(billing))
    expect(shown()).toEqual(['Done(a) refreshing', 'Done(b) refreshing', 'Done(c)'])
  })

  test('removes and cancels a group', async () => {
    const { all, shown } = await twoInAndOneOut()
    await settle(() => ui.cache.invalidate(everything))
    await settle(() => ui.cache.cancel(billing))
    expect(all.map(({ api }) => api.last.signal.aborted)).toEqual([true, true, false])
    await settle(() => ui.cache.remove(billing))
    expect(shown()).toEqual(['Pending', 'Pending', 'Done(c) refreshing'])
  })

  test('refreshes a query once after a write that names it twice', async () => {
    const { all } = await twoInAndOneOut()
    const writes = fakeApi()
    const action = await ui.action(writes.task, { invalidates: () => [billing, group('other')] })
    await action.run()
    await writes.last.ok()
    expect(all.map(({ api }) => api.calls.length)).toEqual([2, 2, 2])
  })

  test('takes in paged lists and live queries', async () => {
    const list = await loadedList(ui, ['a'], { ...FRESH, groups: [billing] })
    const [live, streams] = fakeLive({ groups: [billing] })
    await ui.read(live, 1)
    await streams.last.send('x')
    await settle(() => ui.cache.invalidate(billing))
    expect([list.api.calls.length, streams.open]).toEqual([2, [false, true]])
  })

  test('reaches hydrated entries that nobody has read yet', async () => {
    const [inside, insideApi] = fakeResource({ ...FRESH, groups: [billing] })
    const [outside, outsideApi] = fakeResource(FRESH)
    const server = createCache()
    for (const item of [inside, outside]) server.set(item(1), 'served')
    hydrate(ui.cache, dehydrate(server))
    await settle(() => ui.cache.invalidate(billing))
    for (const item of [inside, outside]) await ui.read(item, 1)
    expect([insideApi.calls.length, outsideApi.calls.length]).toEqual([1, 0])
  })

  test('reaches a hydrated entry whose resource is in code that loads later', async () => {
    const name = `later-${++names}`
    const outcome = Ok('served')
    const entries = [{ name, key: '1', at: Date.now(), stale: false, outcome }]
    hydrate(ui.cache, { version: 1, entries })
    await settle(() => ui.cache.invalidate(billing))
    const view = await ui.read(resource(name, fakeApi().task, { ...FRESH, groups: [billing] }), 1)
    expect(view.shown).toBe('Done(served) refreshing')
  })
})

test('a resource that is defined again has only its new groups', () => {
  const cache = createCache()
  const defineIn = (...groups) => resource('reloaded', () => Ok(1), { groups })
  cache.set(defineIn(billing)(), 1)
  const item = defineIn(group('other'))
  cache.remove(billing)
  expect(cache.peek(item())).toEqual(Some(1))
  cache.remove(group('other'))
  expect(cache.peek(item())).toEqual(None())
})

test.each([
  [() => group(), 'group: the name must be a string, not undefined.'],
  [() => fakeResource({ groups: ['billing'] }), 'groups must be made by group(), not "billing".'],
  [() => patch(billing, (old) => old), 'patch: "group billing" has values of several types.'],
  [() => createCache().set(everything, (old) => old), 'set: "everything" has values of several'],
])('refuses a wrong use of a group: %#', (use, message) => {
  expect(use).toThrow(message)
})
