// Rows come and go on the server, so its pages shift under a list that is loaded.
import { Ok, pagedResource } from '@upshot/core'
import { describe, expect, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeList, loadedList, readList, rows } from './support/lists.js'
import { sandbox } from './support/sandbox.js'
import { settle } from './support/time.js'

sandbox()

/** Each gives the bounds of a page of two rows, and its cursors. */
const pagings = {
  offsets: (cursor = 0, count) => [cursor, { next: cursor + 2 < count ? cursor + 2 : null }],
  'page numbers': (cursor = 1, count) => [
    cursor * 2 - 2,
    { next: cursor * 2 < count ? cursor + 1 : null },
  ],
  'offsets as text': (cursor = '0', count) => [
    +cursor,
    { next: +cursor + 2 < count ? `${+cursor + 2}` : null },
  ],
}

eachFramework((ui) => {
  /** A list over a server that answers at once, with `pages` of it loaded. */
  async function opened(text, pages, { paging = 'offsets', options, readerOptions } = {}) {
    const server = { rows: rows(text), requests: 0 }
    function task(_, { cursor }) {
      server.requests++
      const [start, links] = pagings[paging](cursor, server.rows.length)
      return Ok({ items: server.rows.slice(start, start + 2), ...links })
    }
    const list = pagedResource('list', task, { key: ({ id }) => id, freshFor: 1000, ...options })
    const view = await readList(ui, list, 1, readerOptions)
    for (let page = 1; page < pages; page++) await view.loadMore()
    server.requests = 0
    return { list, view, server }
  }

  const without = (ids) => (all) => all.filter(({ id }) => !ids.includes(id))

  describe('a refresh of a list that has reached its end', () => {
    test.each([
      ['a new first row', 'z a b c d', 'End | Done(z a b c d) | End', 3],
      ['pages of new rows', 'w x y z a b c d', 'End | Done(w x y z a b c d) | End', 4],
      ['new rows and no last row', 'x y z a b c', 'End | Done(x y z a b c) | End', 3],
      ['new rows after the last', 'a b c d e f g', 'End | Done(a b c d) | More', 2],
    ])('loses no row to %s', async (_, text, shown, requests) => {
      const { view, server } = await opened('a b c d', 2)
      server.rows = rows(text)
      await view.reload()
      expect([view.shown, server.requests]).toEqual([shown, requests])
    })

    test('gives up on its last row after ten more pages', async () => {
      const { view, server } = await opened('a b', 1)
      server.rows = Array.from({ length: 1000 }, (_, id) => ({ id }))
      await view.reload()
      expect([view.controls.more._state, server.requests]).toEqual(['More', 11])
    })

    test('keeps to keepPages, and can go back', async () => {
      const { view, server } = await opened('a b c d', 2, { options: { keepPages: 2 } })
      server.rows = rows('z a b c d')
      await view.reload()
      expect(view.shown).toBe('More | Done(b c d) | End')
    })

    test('does the same at the beginning of a list that is loaded backwards', async () => {
      const [list, api] = fakeList()
      const view = await readList(ui, list, 1)
      await api.page('a b')
      await view.reload()
      await api.page('b c', { previous: 'before b' })
      await api.page('a')
      expect(view.shown).toBe('End | Done(a b c) | End')
    })
  })

  test('goes on past the rows of initial, until there are new ones', async () => {
    const readerOptions = { initial: rows('a b c d') }
    const { view, server } = await opened('a b c d e f g', 1, { readerOptions })
    view.forget()
    await view.loadMore()
    expect([view.shown, server.requests]).toEqual(['End | Done(a b c d e f) | More', 3])
    expect(view.history).not.toContain('End | Done(a b c d) | End')
  })

  test('does not ask on and on if a server ignores the cursor', async () => {
    const [list, api] = fakeList({ freshFor: 1000 })
    const view = await readList(ui, list, 1, { initial: rows('a b') })
    await view.loadMore()
    await api.page('a', { next: 2 })
    await api.page('a', { next: 3 })
    expect([view.shown, api.calls.length]).toEqual(['End | Done(a b) | More', 2])
  })

  describe('loadMore after rows were deleted with set', () => {
    test.each(Object.keys(pagings))('skips no row with %s', async (paging) => {
      const { list, view, server } = await opened('a b c d e f g h i j k', 2, { paging })
      server.rows = without('a')(server.rows)
      await settle(() => ui.cache.set(list(1), without('a')))
      await view.loadMore()
      expect([view.shown, server.requests]).toEqual(['End | Done(b c d e f g) | More', 2])
      await view.loadMore()
      expect([view.shown, server.requests]).toEqual(['End | Done(b c d e f g h i) | More', 3])
    })

    test('skips none when more than a page is gone', async () => {
      const { list, view, server } = await opened('a b c d e f g h i j k l', 3)
      server.rows = without('acf')(server.rows)
      await settle(() => ui.cache.set(list(1), without('acf')))
      await view.loadMore()
      expect(view.shown).toBe('End | Done(b d e g h i j k) | More')
    })

    test('does not bring back a row that the server still has', async () => {
      const { list, view } = await opened('a b c d e', 1)
      await settle(() => ui.cache.set(list(1), without('b')))
      await view.loadMore()
      expect(view.shown).toBe('End | Done(a c d) | More')
    })

    test('skips none if the row goes while the page is on its way', async () => {
      const { list, api, view } = await loadedList(ui, ['a b'])
      await view.loadMore()
      await settle(() => ui.cache.set(list(1), without('a')))
      await api.page('d e', { next: 3 })
      await api.page('b c', { next: 2 })
      await api.page('d e', { next: 3 })
      expect(view.shown).toBe('End | Done(b c d e) | More')
    })

    test('skips none when the first try fails', async () => {
      const { list, api, view } = await loadedList(ui, ['a b', 'c d'])
      await settle(() => ui.cache.set(list(1), without('a')))
      await view.loadMore()
      await api.last.err('down')
      await view.loadMore()
      expect(api.cursors().slice(2)).toEqual([2, 2])
    })

    test('asks for nothing more where the cursor is no number', async () => {
      const [list, api] = fakeList()
      const view = await readList(ui, list, 1)
      await api.page('a b', { next: 'after b' })
      await settle(() => ui.cache.set(list(1), without('a')))
      await view.loadMore()
      await api.page('c d')
      expect([view.shown, api.calls.length]).toEqual(['End | Done(b c d) | End', 2])
    })
  })
})
