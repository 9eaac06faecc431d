import { Err, None, observe, Ok, resource, Some } from '@upshot/core'
import { describe, expect, onTestFinished, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeList, loadedList, readList, rows } from './support/lists.js'
import { sandbox } from './support/sandbox.js'
import { OPEN, settle, wait } from './support/time.js'

sandbox()

eachFramework((ui) => {
  test('loads the first page with no cursor, and each further one with the last `next`', async () => {
    const [list, api] = fakeList()
    const view = await readList(ui, list, 1)
    await api.page('a b', { next: 'after b' })
    const loading = await view.loadMore()
    expect(loading.value).toBe(OPEN)
    await api.page('c')
    expect(view.history).toEqual([
      'Pending | Pending | Pending',
      'End | Done(a b) | More',
      'End | Done(a b) | Pending',
      'End | Done(a b c) | End',
    ])
    expect([api.cursors(), loading.value]).toEqual([[undefined, 'after b'], undefined])
  })

  test.each([[0], [''], [false], [{ after: 7 }]])('takes %j for a cursor', async (cursor) => {
    const [list, api] = fakeList()
    const view = await readList(ui, list, 1)
    await api.page('a', { next: cursor, previous: null })
    expect(view.shown).toBe('End | Done(a) | More')
    await view.loadMore()
    expect(api.last.cursor).toEqual(cursor)
  })

  test('keeps four pages when the fifth fails, and asks for that one alone again', async () => {
    const { api, view } = await loadedList(ui, ['a', 'b', 'c', 'd'])
    const loading = await view.loadMore()
    await api.last.err('down')
    await wait(60_000)
    expect([view.shown, loading.value]).toEqual(['End | Done(a b c d) | Failed(down)', undefined])
    expect([api.calls.length, view.controls.failure]).toEqual([5, None()])
    await view.loadMore()
    await api.page('e')
    expect(view.shown).toBe('End | Done(a b c d e) | End')
    expect(api.cursors()).toEqual([undefined, 2, 3, 4, 5, 5])
  })

  test('makes one request of five calls in a tick, and none at the end', async () => {
    const { api, view } = await loadedList(ui, ['a'])
    let calls
    await settle(() => (calls = [1, 2, 3, 4, 5].map(() => view.controls.loadMore())))
    await view.loadMore()
    await api.page('b')
    await Promise.all(calls)
    const late = [await view.loadMore(), await view.loadEarlier()]
    expect([api.calls.length, ...late.map(({ value }) => value)]).toEqual([2, undefined, undefined])
  })

  test('joins the first load, and tries it again if it has failed', async () => {
    const [list, api] = fakeList()
    const view = await readList(ui, list, 1)
    const joined = await view.loadMore()
    expect([api.calls.length, joined.value]).toEqual([1, OPEN])
    await api.last.err('down')
    expect(view.shown).toBe('Failed(down) | Failed(down) | Failed(down)')
    expect(joined.value).toBe(undefined)
    await view.loadMore()
    await api.page('a')
    expect([view.shown, api.cursors()]).toEqual(['End | Done(a) | End', [undefined, undefined]])
  })

  test('has nothing to load while Idle', async () => {
    const [list, api] = fakeList()
    const view = await readList(ui, list, null)
    expect((await view.loadMore()).value).toBe(undefined)
    expect([view.shown, api.calls]).toEqual(['End | Idle | End', []])
  })

  test('keeps its methods from one render and input to the next', async () => {
    const { view } = await loadedList(ui, ['a'])
    const { loadMore, loadEarlier, restart } = view.controls
    await view.update({ input: 2 })
    expect({ ...view.controls }).toMatchObject({ loadMore, loadEarlier, restart })
  })

  test('shows a row that comes twice once, in its place, with the newer content', async () => {
    const [list, api] = fakeList()
    const view = await readList(ui, list, 1)
    await api.page('c d c2 e', { next: 2, previous: 0 })
    await view.loadMore()
    await api.page('d2 f f2')
    await view.loadEarlier()
    await api.page('a e2 b a2')
    expect(view.shown).toBe('End | Done(a2 b c2 d2 e2 f2) | End')
  })

  test('keeps the objects of the rows that it had', async () => {
    const { api, view } = await loadedList(ui, ['a b'])
    const [a, b] = view.state.val
    await view.loadMore()
    await api.page('c')
    expect(view.state.val[0]).toBe(a)
    expect(view.state.val[1]).toBe(b)
  })

  test.each([
    ['its own cursor', 3],
    ['an older cursor', 2],
  ])('ends at a page whose `next` is %s', async (_, next) => {
    const { api, view } = await loadedList(ui, ['a', 'b'])
    await view.loadMore()
    await api.page('c', { next })
    expect(view.shown).toBe('End | Done(a b c) | End')
  })

  test('knows a repeated cursor by its content', async () => {
    const [list, api] = fakeList()
    const view = await readList(ui, list, 1)
    await api.page('b', { previous: { before: 'b' } })
    await view.loadEarlier()
    await api.page('a', { previous: { before: 'b' } })
    expect(view.shown).toBe('End | Done(a b) | End')
  })

  test('goes on past an empty page that has a `next`, one request per call', async () => {
    const { api, view } = await loadedList(ui, ['', ''])
    expect([view.shown, api.calls.length]).toEqual(['End | Done() | More', 2])
    await view.loadMore()
    await api.page('a')
    expect(view.shown).toBe('End | Done(a) | End')
  })

  test('loads its two edges one after the other', async () => {
    const [list, api] = fakeList()
    const view = await readList(ui, list, 1)
    await api.page('b', { next: 3, previous: 1 })
    await view.loadEarlier()
    await view.loadMore()
    expect([view.shown, api.cursors()]).toEqual(['Pending | Done(b) | Pending', [undefined, 1]])
    await api.last.err('down')
    await api.page('c')
    expect(view.shown).toBe('Failed(down) | Done(b c) | End')
  })

  test('lets no cursor cross inputs, and has all the rows when the user comes back', async () => {
    const { api, view } = await loadedList(ui, ['a', 'b'], { freshFor: 1000 })
    const loading = await view.loadMore()
    const left = api.last
    await view.update({ input: 2 })
    expect([left.signal.aborted, loading.value]).toEqual([true, undefined])
    await left.ok({ items: rows('c'), next: 4 })
    await api.page('x', { next: 'after x' })
    await view.loadMore()
    expect([api.last.input, api.last.cursor]).toEqual([2, 'after x'])
    view.forget()
    await view.update({ input: 1 })
    expect(view.history).toEqual(['End | Done(x) | Pending', 'End | Done(a b) | More'])
    await view.loadMore()
    expect([api.last.input, api.last.cursor]).toEqual([1, 3])
  })

  test('has no edges to load while keepPrevious shows the rows of another input', async () => {
    const { api, view } = await loadedList(ui, ['a'], {}, { keepPrevious: true })
    await view.update({ input: 2 })
    await view.loadMore()
    expect(view.shown).toBe('Pending | Done(a) refreshing | Pending')
    expect(api.cursors()).toEqual([undefined, undefined])
  })

  test('shares its pages and edges between readers, and loads on while one is left', async () => {
    const { list, api, view } = await loadedList(ui, ['a'], { freshFor: 1000 })
    const [other, plain] = [await readList(ui, list, 1), await ui.read(list, 1)]
    await view.loadMore()
    await view.unmount()
    expect(other.shown).toBe('End | Done(a) | Pending')
    await api.page('b')
    expect([other.shown, plain.state.val]).toEqual(['End | Done(a b) | End', rows('a b')])
  })

  test('opens without the failure of an edge that an earlier reader saw', async () => {
    const { list, api, view } = await loadedList(ui, ['a'], { freshFor: 1000 })
    await view.loadMore()
    await api.last.err('down')
    await view.unmount()
    expect((await readList(ui, list, 1)).history).toEqual(['End | Done(a) | More'])
  })

  test('gives the other fields of the latest page as `meta`', async () => {
    const [list, api] = fakeList()
    const view = await readList(ui, list, 1)
    expect(view.meta).toEqual(None())
    await api.page('a', { next: 2, total: 5 })
    expect(view.meta).toEqual(Some({ total: 5 }))
    await view.loadMore()
    await api.page('b', { total: 6 })
    expect(view.meta).toEqual(Some({ total: 6 }))
  })

  test('selects from the flat list', async () => {
    const { view } = await loadedList(ui, ['a b', 'c'], {}, { select: (list) => list.length })
    expect(view.shown).toBe('End | Done(3) | More')
  })

  test('hands each page the latest client', async () => {
    const [list, api] = fakeList()
    const view = await readList(ui, (input) => list(input).using('first'), 1)
    await api.page('a', { next: 2 })
    await view.update({ resource: (input) => list(input).using('second') })
    await view.loadMore()
    expect(api.calls.map(({ client }) => client)).toEqual(['first', 'second'])
  })

  test('retries and times out an edge by itself', async () => {
    const options = { retry: { times: 1, delay: () => 10 }, timeout: 100, catch: (e) => e.name }
    const { api, view } = await loadedList(ui, ['a'], options)
    await view.loadMore()
    await wait(110)
    await api.calls[1].ok({ items: rows('z') })
    await wait(100)
    expect(view.history.slice(1)).toEqual([
      'End | Done(a) | Pending',
      'End | Done(a) | Failed(TimeoutError)',
    ])
    expect(api.cursors()).toEqual([undefined, 2, 2])
  })

  test('tells observers of each page', async () => {
    const { list, api, view } = await loadedList(ui, ['a'])
    const events = []
    onTestFinished(observe((event) => events.push(event)))
    await view.loadMore()
    await api.page('b', { next: 3 })
    await view.loadMore()
    await api.last.err('down')
    await view.loadMore()
    await view.unmount()
    expect(events).toMatchObject([
      { _state: 'Started', cause: 'more', source: { kind: 'query', name: list.name, input: 1 } },
      { _state: 'Ended', outcome: Ok({ items: rows('b'), next: 3 }) },
      { _state: 'Stored', cause: 'page', value: rows('a b') },
      { _state: 'Started', cause: 'more' },
      { _state: 'Ended', outcome: Err('down') },
      { _state: 'Started', cause: 'more' },
      { _state: 'Dropped', cause: 'unmount' },
    ])
  })

  describe('keepPages', () => {
    test('drops the far page, and comes back to it by the cursor that the server gave', async () => {
      const [list, api] = fakeList({ keepPages: 2 })
      const view = await readList(ui, list, 1)
      await api.page('a b', { next: 'after b' })
      await view.loadMore()
      await api.page('b c', { next: 'after c', previous: 'before b' })
      await view.loadMore()
      await api.page('d', { previous: 'before d' })
      expect(view.shown).toBe('More | Done(b c d) | End')
      await view.loadEarlier()
      await api.page('a', { next: 'after a' })
      expect([view.shown, api.last.cursor]).toEqual(['End | Done(a b c) | More', 'before b'])
    })

    test('remembers the way back where the server gives no `previous`', async () => {
      const { api, view } = await loadedList(ui, ['a', 'b', 'c', 'd'], { keepPages: 2 })
      await view.reload()
      await api.page('c', { next: 4 })
      await api.page('d', { next: 5 })
      expect(view.shown).toBe('More | Done(c d) | More')
      await view.loadEarlier()
      await api.page('b', { next: 3 })
      await view.loadEarlier()
      await api.page('a', { next: 2 })
      expect(view.shown).toBe('End | Done(a b) | More')
      await view.loadMore()
      expect(api.cursors().slice(4)).toEqual([3, 4, 2, undefined, 3])
    })

    test('refreshes if a page that it comes back to no longer leads on to the rest', async () => {
      const { api, view } = await loadedList(ui, ['a b', 'c d', 'e f'], { keepPages: 2 })
      await view.loadEarlier()
      await api.page('z a', { next: 'after a' })
      await api.page('z a', { next: 'after a' })
      await api.page('b c', { next: 'after c' })
      expect(view.shown).toBe('End | Done(z a b c) | More')
    })

    test('drops the right rows after an edit has moved them', async () => {
      const { list, api, view } = await loadedList(ui, ['a b'], { keepPages: 2 })
      await view.loadMore()
      await api.page('c d', { next: 'after d' })
      await settle(() => ui.cache.set(list(1), (all) => all.slice(1)))
      await view.loadMore()
      await api.page('e')
      expect(view.shown).toBe('More | Done(c d e) | End')
    })
  })

  describe('a mistake', () => {
    test.each([
      [{ rows: [] }, "a page's items must be an array, not undefined."],
      [null, "a page's items must be an array, not undefined."],
      [
        { items: [{ id: 'x' }, {}] },
        'the key of item 1 must be a string or number, not undefined.',
      ],
    ])('in the page %j fails with the name of the resource', async (page, reason) => {
      const { list, api, view } = await loadedList(ui, ['a'])
      const failed = `Failed(Unexpected: resource "${list.name}": ${reason})`
      await view.loadMore()
      await api.last.ok(page)
      expect(view.shown).toBe(`End | Done(a) | ${failed}`)
      await view.update({ input: 2 })
      await api.last.ok(page)
      expect(view.shown).toContain(`| ${failed} |`)
    })

    test('in `catch` goes to the error boundary, from an edge too', async () => {
      const mistake = new Error('in catch')
      const { api, view } = await loadedList(ui, ['a'], {
        catch() {
          throw mistake
        },
      })
      await view.loadMore()
      await api.last.throw(new Error('down'))
      expect(view.tree.caught).toEqual([mistake])
    })

    test('of a query that has no pages is named', async () => {
      const view = await readList(
        ui,
        resource('plain', () => Ok([])),
        1,
      )
      expect(view.tree.caught[0].message).toBe('resource "plain" has no pages. Use pagedResource.')
    })
  })
})
