import { Err } from '@upshot/core'
import { expect, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeResource } from './support/api.js'
import { loadedList } from './support/lists.js'
import { sandbox } from './support/sandbox.js'
import { fakeLive, status } from './support/streams.js'
import { OPEN, settle, track, wait } from './support/time.js'

sandbox()

const byName = { catch: (error) => error.name }

eachFramework((ui) => {
  const cancel = (target) => settle(() => ui.cache.cancel(target))

  test('fails a first load through catch, with no retry and no late reply', async () => {
    const [item, api] = fakeResource({ ...byName, retry: 3 })
    const view = await ui.read(item, 1)
    const load = await track(() => ui.cache.load(item(1)))
    await cancel(item(1))
    await api.last.ok('late')
    await wait(60_000)
    expect([view.history, api.aborted]).toEqual([['Pending', 'Failed(AbortError)'], [true]])
    expect(load.value).toEqual(Err('AbortError'))
  })

  test('keeps the value through a cancelled refresh, and leaves it stale', async () => {
    const { item, api, view } = await ui.loaded('old', { ...byName, freshFor: Infinity })
    const reload = await view.reload()
    await cancel(item)
    expect([view.shown, reload.value]).toEqual(['Done(old)', Err('AbortError')])
    await ui.read(item, 1)
    expect(api.aborted).toEqual([false, true, false])
  })

  test('ends a back-off, and the wait of invalidate', async () => {
    const { item, api, view } = await ui.loaded('old', { retry: 3 })
    const invalidation = await track(() => ui.cache.invalidate(item))
    await api.last.err('busy')
    await cancel(item)
    await wait(60_000)
    expect([view.shown, invalidation.value, api.calls.length]).toEqual(['Done(old)', undefined, 2])
  })

  test('changes nothing where no request is under way', async () => {
    const { item, api, view } = await ui.loaded('old', { freshFor: Infinity })
    const passive = await ui.read(item, 2, { passive: true })
    const other = await ui.read(item, 3)
    await cancel(item.where((input) => input < 3))
    await ui.read(item, 1)
    expect([view.shown, passive.shown, other.shown]).toEqual(['Done(old)', 'Idle', 'Pending'])
    expect(api.aborted).toEqual([false, false])
  })

  test('lets polling go on', async () => {
    const { item, api } = await ui.loaded('old', {}, { refreshEvery: 100 })
    await wait(100)
    await cancel(item)
    await wait(100)
    expect(api.aborted).toEqual([false, true, false])
  })

  test('aborts the load of a page and the refresh behind it, and keeps the rows', async () => {
    const { list, api, view } = await loadedList(ui, ['a'])
    const more = await view.loadMore()
    await settle(() => ui.cache.invalidate(list))
    expect(more.value).toBe(OPEN)
    await cancel(list)
    expect([view.shown, more.value]).toEqual(['End | Done(a) | More', undefined])
    expect(api.aborted).toEqual([false, true])
  })

  test('closes a live query, and keeps its value', async () => {
    const [resource, api] = fakeLive({ reconnect: 3 })
    const view = await ui.mount({ kind: 'live', resource, input: 1 })
    await api.last.send('a')
    await cancel(resource)
    await wait(60_000)
    expect([status(view), api.open]).toEqual(['Done(a) Stopped', [false]])
  })
})
