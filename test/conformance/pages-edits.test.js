import { createCache, dehydrate, hydrate, patch } from '@upshot/core'
import { expect, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeApi } from './support/api.js'
import { fakeList, loadedList, readList, renamed, rows } from './support/lists.js'
import { sandbox } from './support/sandbox.js'
import { settle, wait } from './support/time.js'

sandbox()

const overTheWire = (cache) => JSON.parse(JSON.stringify(dehydrate(cache)))

eachFramework((ui) => {
  test.each([
    ['changed', renamed('b-edited'), 'a2 b-edited c'],
    ['taken out', (list) => list.filter(({ id }) => id !== 'b'), 'a2 c'],
    ['put in', (list) => [...rows('c-mine'), ...list], 'c-mine a2 b2'],
  ])('keeps a row %s while a page loads, even if that page has it', async (_, edit, shown) => {
    const { list, api, view } = await loadedList(ui, ['a b'])
    await view.loadMore()
    await settle(() => ui.cache.set(list(1), edit))
    await api.page('a2 b2 c')
    expect([view.shown, api.calls.length]).toEqual([`End | Done(${shown}) | End`, 2])
  })

  test('keeps its cursors and an earlier edit', async () => {
    const { list, api, view } = await loadedList(ui, ['a', 'b'])
    await settle(() => ui.cache.set(list.where(1), renamed('a-edited')))
    await view.loadMore()
    await api.page('c')
    expect([view.shown, api.last.cursor]).toEqual(['End | Done(a-edited b c) | End', 3])
  })

  async function writing(list, update) {
    const writes = fakeApi()
    const action = await ui.action(writes.task, { optimistic: () => [patch(list, update)] })
    await action.run()
    return writes.last
  }

  test('draws a patch over a new page, and takes back only the patch', async () => {
    const { list, api, view } = await loadedList(ui, ['a b'])
    await view.loadMore()
    const write = await writing(list, renamed('a-patched'))
    await api.page('c')
    expect(view.shown).toBe('End | Done(a-patched b c) | End')
    await write.err('refused')
    expect(view.shown).toBe('End | Done(a b c) refreshing | End')
  })

  test('keeps the patch of a write that has ended until the refresh, through a new page', async () => {
    const { list, api, view } = await loadedList(ui, ['a'])
    await view.loadMore()
    await (await writing(list, renamed('a-patched'))).ok()
    await api.page('b')
    expect(view.shown).toBe('End | Done(a-patched b) refreshing | End')
    await api.page('a-saved', { next: 2 })
    await api.page('b')
    expect(view.shown).toBe('End | Done(a-saved b) | End')
  })

  test('does not show twice a row that a patch adds and a page brings', async () => {
    const { list, api, view } = await loadedList(ui, ['a'])
    await writing(list, (all) => [...all, ...rows('c-mine')])
    await view.loadMore()
    await api.page('b c')
    expect(view.shown).toBe('End | Done(a b c-mine) | End')
  })

  test('goes on from the first page with rows that came without cursors', async () => {
    const [list, api] = fakeList({ freshFor: 1000 })
    const view = await readList(ui, list, 1, { initial: rows('a b') })
    expect(view.history).toEqual(['End | Done(a b) | More'])
    await view.loadMore()
    await api.page('a2 b c', { next: 2 })
    expect([view.shown, api.cursors()]).toEqual(['End | Done(a2 b c) | More', [undefined]])
  })

  test('asks for the third page after being dehydrated with two', async () => {
    const { list, api } = await loadedList(ui, ['a', 'b'], { freshFor: 1000 })
    const data = overTheWire(ui.cache)
    ui.cache = createCache()
    hydrate(ui.cache, data)
    const view = await readList(ui, list, 1)
    expect(view.history).toEqual(['End | Done(a b) | More'])
    await view.loadMore()
    expect(api.cursors()).toEqual([undefined, 2, 3])
  })

  test('asks again from the right place if hydration replaces the pages during a load', async () => {
    const { list, api, view } = await loadedList(ui, ['a'])
    await view.loadMore()
    const second = api.last
    await wait(1)
    const server = createCache()
    server.load(list(1))
    await api.page('a2', { next: 'after a' })
    await settle(() => hydrate(ui.cache, overTheWire(server)))
    await second.ok({ items: rows('b') })
    expect([view.shown, api.last.cursor]).toEqual(['End | Done(a2) | Pending', 'after a'])
  })

  async function hydrateFirstPage(list, api) {
    await wait(1)
    const server = createCache()
    server.load(list(1))
    await api.page('a2', { next: 2 })
    await settle(() => hydrate(ui.cache, overTheWire(server)))
  }

  test('starts a refresh over if hydration brings pages from another place', async () => {
    const { list, api, view } = await loadedList(ui, ['a', 'b'], { keepPages: 1 })
    await view.reload()
    const refresh = api.last
    await hydrateFirstPage(list, api)
    await refresh.ok({ items: rows('b3'), next: 3 })
    expect([refresh.cursor, api.last.cursor]).toEqual([2, undefined])
    await api.page('a3', { next: 2 })
    expect(view.shown).toBe('End | Done(a3) | More')
  })

  test('goes on with a refresh that began at the page that hydration brings', async () => {
    const { list, api, view } = await loadedList(ui, ['a'])
    await view.reload()
    const refresh = api.last
    await hydrateFirstPage(list, api)
    await refresh.ok({ items: rows('a3'), next: 2 })
    expect([view.shown, api.calls.length]).toEqual(['End | Done(a3) | More', 3])
  })

  test('keeps its three pages, and asks nothing, if a loader brings the same first page', async () => {
    const { list, api, view } = await loadedList(ui, ['a2', 'b', 'c'])
    await hydrateFirstPage(list, api)
    expect([view.history, api.calls.length]).toEqual([['End | Done(a2 b c) | More'], 4])
  })

  test('keeps its three pages, and refreshes them, if that page differs', async () => {
    const { list, api, view } = await loadedList(ui, ['a', 'b', 'c'])
    await hydrateFirstPage(list, api)
    for (const [index, text] of ['a2', 'b2', 'c2'].entries())
      await api.page(text, { next: index + 2 })
    expect(view.history).toEqual([
      'End | Done(a b c) | More',
      'End | Done(a b c) refreshing | More',
      'End | Done(a2 b2 c2) | More',
    ])
  })

  test('keeps its pages while nobody reads it, and refreshes them for the next reader', async () => {
    const { list, api, view } = await loadedList(ui, ['a', 'b'], { freshFor: Infinity })
    await view.unmount()
    await hydrateFirstPage(list, api)
    expect((await readList(ui, list, 1)).shown).toBe('End | Done(a b) refreshing | More')
  })
})
