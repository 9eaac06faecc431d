import { Ok, patch } from '@upshot/core'
import { expect, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeApi } from './support/api.js'
import { fakeList, readList } from './support/lists.js'
import { eachReader } from './support/readers.js'
import { sandbox } from './support/sandbox.js'
import { fakeLive } from './support/streams.js'
import { settle } from './support/time.js'

sandbox()

/** Rows with nested fields, known by the field `name`. All have equal tags. */
const rowsBy = (name, ids) => [...ids].map((id) => ({ [name]: id, tags: ['news'], by: { id } }))

/** Where each of `now` was in `before`, by identity. */
const places = (before, now) => now.map((row) => before.indexOf(row))

eachReader((open) => {
  async function refreshed(old, next) {
    const api = fakeApi()
    const view = await open(api.task, 1)
    await api.last.ok(old)
    await view.reload()
    await api.last.ok(next)
    return view.state.val
  }

  test.each([
    ['Map', () => new Map([['a', { count: 1 }]]), () => new Map([['a', { count: 1 }]])],
    ['nested Ok', () => ({ check: Ok([1]) }), () => ({ check: Ok([1]) })],
    ['record in another order', () => ({ a: 1, b: 2 }), () => ({ b: 2, a: 1 })],
  ])('keeps its value for an equal %s', async (_, old, next) => {
    const before = old()
    expect(await refreshed(before, next())).toBe(before)
  })

  test('keeps the object of a row that has moved, known by its id', async () => {
    const before = rowsBy('id', 'abcd')
    const { rows } = await refreshed({ rows: before }, { rows: rowsBy('id', 'zdbc') })
    expect([rows, places(before, rows)]).toEqual([rowsBy('id', 'zdbc'), [-1, 3, 1, 2]])
  })

  test('keeps the unchanged parts of a row that has moved and changed', async () => {
    const before = rowsBy('id', 'ab')
    const [row] = await refreshed(before, [{ ...rowsBy('id', 'b')[0], isRead: true }])
    expect([row.isRead, row.by === before[1].by]).toEqual([true, true])
  })

  test('keeps a moved row that is the same object', async () => {
    const before = rowsBy('slug', 'abc')
    expect(places(before, await refreshed(before, before.slice(1)))).toEqual([1, 2])
  })

  test('tells rows with one id apart', async () => {
    const rows = (...counts) => counts.map((count) => ({ id: 1, count }))
    const before = rows(1, 2, 3)
    const now = await refreshed(before, rows(1, 2, 4, 5))
    expect([now, places(before, now)]).toEqual([rows(1, 2, 4, 5), [0, 1, -1, -1]])
  })
})

eachFramework((ui) => {
  const withoutFirst = (rows) => rows.slice(1)

  test('keeps the later rows through a patch, a select and a set that delete the first', async () => {
    const before = rowsBy('slug', 'abc')
    const { item, view } = await ui.loaded(before, { freshFor: Infinity })
    const selecting = await ui.read(item, 1, { select: (rows) => rows.filter(Boolean) })
    const optimistic = () => [patch(item(1), withoutFirst)]
    await (await ui.action(fakeApi().task, { optimistic })).run()
    expect(places(before, view.state.val)).toEqual([1, 2])
    expect(places(before, selecting.state.val)).toEqual([1, 2])
    await settle(() => ui.cache.set(item(1), withoutFirst))
    expect(places(before, view.state.val)).toEqual([2])
  })

  test("keeps the rows of a list by the list's key, also those that a page repeats", async () => {
    const [list, api] = fakeList({ key: (row) => row.slug })
    const view = await readList(ui, list, 1)
    const before = rowsBy('slug', 'abc')
    await api.last.ok({ items: before, next: 'c' })
    await view.reload()
    await api.last.ok({ items: rowsBy('slug', 'bcd'), next: 'd' })
    await view.loadMore()
    await api.last.ok({ items: rowsBy('slug', 'ce') })
    expect(places(before, view.state.val)).toEqual([1, 2, -1, -1])
  })

  test.each(['live', 'stream'])('keeps moved rows from chunk to chunk: %s', async (kind) => {
    const [resource, api] = fakeLive()
    const view = await ui.mount({ kind, resource, task: api.task, input: 1 })
    const before = rowsBy('id', 'abc')
    await api.last.send(before)
    await api.last.send(rowsBy('id', 'bc'))
    expect(places(before, view.state.val)).toEqual([1, 2])
  })
})
