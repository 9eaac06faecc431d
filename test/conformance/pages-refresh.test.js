import { Ok, setHost } from '@upshot/core'
import { describe, expect, onTestFinished, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeList, loadedList, readList, rows } from './support/lists.js'
import { fire } from './support/page.js'
import { sandbox } from './support/sandbox.js'
import { settle, track, wait } from './support/time.js'

sandbox()

eachFramework((ui) => {
  const invalidate = (list) => track(() => ui.cache.invalidate(list))

  test('walks the loaded pages by their new cursors, and swaps them in whole', async () => {
    const { api, view } = await loadedList(ui, ['a b', 'c d'])
    const reload = await view.reload()
    await api.page('z a', { next: 'after a' })
    await api.page('b c2', { next: 'after c' })
    expect(view.history).toEqual([
      'End | Done(a b c d) | More',
      'End | Done(a b c d) refreshing | More',
      'End | Done(z a b c2) | More',
    ])
    expect(reload.value).toEqual(Ok(rows('z a b c2')))
    await view.loadMore()
    expect(api.cursors().slice(2)).toEqual([undefined, 'after a', 'after c'])
  })

  test('stops where the list has come to end', async () => {
    const { api, view } = await loadedList(ui, ['a', 'b', 'c'])
    await view.reload()
    await api.page('a')
    expect([view.shown, api.calls.length]).toEqual(['End | Done(a) | End', 4])
  })

  test('keeps the same array when nothing has changed', async () => {
    const { api, view } = await loadedList(ui, ['a', 'b'])
    const before = view.state.val
    await view.reload()
    await api.page('a', { next: 2 })
    await api.page('b', { next: 3 })
    expect(view.state.val).toBe(before)
  })

  test('loads more after an invalidation, from the new cursor', async () => {
    const { list, api, view } = await loadedList(ui, ['a'])
    await invalidate(list)
    await view.loadMore()
    expect([view.shown, api.calls.length]).toEqual(['End | Done(a) refreshing | Pending', 2])
    await api.page('a2', { next: 'new' })
    await api.page('b')
    expect([view.shown, api.last.cursor]).toEqual(['End | Done(a2 b) | End', 'new'])
    expect(api.aborted).not.toContain(true)
  })

  test('refreshes after loading more, the new page too', async () => {
    const { list, api, view } = await loadedList(ui, ['a'], { timeout: 100 })
    await view.loadMore()
    const refresh = await invalidate(list)
    await wait(90)
    expect(api.calls.length).toBe(2)
    await api.page('b', { next: 3 })
    expect(view.shown).toBe('End | Done(a b) refreshing | More')
    await wait(90)
    await api.page('a2', { next: 2 })
    await wait(90)
    await api.page('b2', { next: 3 })
    expect([view.shown, refresh.value]).toEqual(['End | Done(a2 b2) | More', undefined])
    expect(api.aborted).not.toContain(true)
  })

  test('gives up a wish for more if the refresh finds the end', async () => {
    const { api, view } = await loadedList(ui, ['a'])
    await view.reload()
    const loading = await view.loadMore()
    await api.page('a')
    expect([view.shown, loading.value]).toEqual(['End | Done(a) | End', undefined])
    expect(api.calls.length).toBe(2)
  })

  test('makes no old page fresh with a new one', async () => {
    const { list, api, view } = await loadedList(ui, ['a'], { freshFor: 100 })
    const { updatedAt } = view.controls
    await wait(90)
    await view.loadMore()
    await api.page('b')
    expect(view.controls.updatedAt).toEqual(updatedAt)
    await wait(10)
    expect((await readList(ui, list, 1)).shown).toBe('End | Done(a b) refreshing | End')
  })

  test('tries again only the page that failed, with retries of its own', async () => {
    const retry = { times: 1, delay: () => 10 }
    const { api, view } = await loadedList(ui, ['a', 'b', 'c', 'd'], { retry })
    await view.reload()
    await api.page('a2', { next: 2 })
    await api.page('b2', { next: 3 })
    for (const [text, next] of [['c2', 4], ['d2']]) {
      await api.last.err('down')
      await wait(10)
      await api.page(text, { next })
    }
    expect(api.cursors().slice(4)).toEqual([undefined, 2, 3, 3, 4, 4])
    expect(view.shown).toBe('End | Done(a2 b2 c2 d2) | End')
  })

  test('shows nothing of a refresh that fails half way, and can go on', async () => {
    const { api, view } = await loadedList(ui, ['a', 'b'], { keepOnFailure: true })
    await view.reload()
    await api.page('a2', { next: 'new' })
    await api.last.err('down')
    expect([view.shown, view.controls.failure.val]).toEqual(['End | Done(a b) | More', 'down'])
    await view.loadMore()
    expect(api.last.cursor).toBe(3)
  })

  test('starts over when it is invalidated half way', async () => {
    const { list, api, view } = await loadedList(ui, ['a', 'b'])
    await view.reload()
    await api.page('a2', { next: 2 })
    const overtaken = api.last
    await invalidate(list)
    await overtaken.ok({ items: rows('b2') })
    await api.page('a3', { next: 2 })
    await api.page('b3')
    expect([overtaken.signal.aborted, view.history.at(-1)]).toEqual([
      true,
      'End | Done(a3 b3) | End',
    ])
    expect(view.history.join()).not.toContain('2')
  })

  test('lets a failed edge be tried afresh after a refresh', async () => {
    const { api, view } = await loadedList(ui, ['a'])
    await view.loadMore()
    await api.last.err('bad cursor')
    await view.reload()
    await api.page('a', { next: 'new' })
    expect(view.shown).toBe('End | Done(a) | More')
  })

  test.each([
    ['both cursors', (page) => page],
    [
      'only the cursor that leads on',
      ({ next, previous }, cursor = 3) => ({
        next: cursor >= 3 ? next : undefined,
        previous: cursor <= 3 ? previous : undefined,
      }),
    ],
  ])('covers the same stretch of a list opened in the middle, given %s', async (_, links) => {
    const [list, api] = fakeList()
    const view = await readList(ui, list, 1)
    const answer = (version) => {
      const { cursor = 3 } = api.last
      return api.page(
        '-abcde'[cursor] + version,
        links({ next: cursor + 1, previous: cursor - 1 }, cursor),
      )
    }
    await answer('')
    for (const load of [view.loadEarlier, view.loadMore, view.loadEarlier]) {
      await load()
      await answer('')
    }
    await view.reload()
    for (let page = 0; page < 4; page++) await answer(2)
    expect([view.shown, api.calls.length]).toEqual(['More | Done(a2 b2 c2 d2) | More', 8])
  })

  test('lets the retry of a page wait for the network', async () => {
    let isOnline = true
    const options = { retry: { times: 1, delay: () => 10 }, waitForNetwork: true }
    onTestFinished(setHost({ isOnline: () => isOnline }))
    const { api, view } = await loadedList(ui, ['a'], options)
    await view.loadMore()
    isOnline = false
    await api.last.err('offline')
    await wait(1000)
    expect(api.calls.length).toBe(2)
    isOnline = true
    await fire('online')
    expect(api.cursors()).toEqual([undefined, 2, 2])
  })

  describe('restart', () => {
    test('goes back to the first page with one request, and drops a page on its way', async () => {
      const { api, view } = await loadedList(ui, ['a', 'b', 'c'], { keepPages: 2 })
      const loading = await view.loadMore()
      const restart = await view.restart()
      expect([api.calls[3].signal.aborted, loading.value]).toEqual([true, undefined])
      expect(view.shown).toBe('More | Done(b c) refreshing | More')
      await api.page('a2', { next: 2 })
      expect([view.shown, restart.value]).toEqual(['End | Done(a2) | More', Ok(rows('a2'))])
      expect(api.cursors().slice(4)).toEqual([undefined])
    })

    test('holds when an invalidation replaces its request', async () => {
      const { list, api, view } = await loadedList(ui, ['a', 'b'])
      await view.restart()
      await invalidate(list)
      await api.page('a2', { next: 2 })
      expect(view.shown).toBe('End | Done(a2) | More')
    })

    test('leaves no mark on later refreshes if it fails', async () => {
      const { api, view } = await loadedList(ui, ['a', 'b'])
      await view.restart()
      await api.last.err('down')
      await view.reload()
      await api.page('a2', { next: 2 })
      await api.page('b2')
      expect(view.shown).toBe('End | Done(a2 b2) | End')
    })
  })

  test.each(['clear', 'remove'])('forgets its pages and cursors at %s', async (method) => {
    const { list, api, view } = await loadedList(ui, ['a', 'b'])
    const loading = await view.loadMore()
    const dropped = api.last
    await settle(() => ui.cache[method](list))
    await dropped.ok({ items: rows('c') })
    expect([view.shown, dropped.signal.aborted]).toEqual(['Pending | Pending | Pending', true])
    await api.page('x', { next: 2 })
    expect([view.shown, loading.value]).toEqual(['End | Done(x) | More', undefined])
    expect(api.cursors().slice(3)).toEqual([undefined])
  })
})
