import { createCache, Err, Ok, resource, Some } from '@upshot/core'
import { describe, expect, test } from 'vitest'
import { eachFramework, readerOf } from './drivers/index.js'
import { fakeApi, fakeResource } from './support/api.js'
import { sandbox } from './support/sandbox.js'
import { settle, wait } from './support/time.js'

sandbox()

eachFramework((ui) => {
  test('makes one request for equal queries, and gives their readers one value', async () => {
    const [item, api] = fakeResource()
    const together = [readerOf(item, 1), readerOf(item, 1)]
    await ui.tree(...together)
    const late = await ui.read(item, 1)
    const value = { name: 'Ada' }
    await api.last.ok(value)
    expect(api.aborted).toEqual([false])
    for (const view of [...together, late]) expect(view.state.val).toBe(value)
  })

  test('keeps apart two resources with the same input', async () => {
    const [[user, users], [post]] = [fakeResource(), fakeResource()]
    const views = [await ui.read(user, 1), await ui.read(post, 1)]
    await users.last.ok('Ada')
    expect(views.map((view) => view.shown)).toEqual(['Done(Ada)', 'Pending'])
  })

  test('aborts the request only when its last reader leaves', async () => {
    const [item, api] = fakeResource()
    const [first, second] = [await ui.read(item, 1), await ui.read(item, 1)]
    await first.unmount()
    expect(api.aborted).toEqual([false])
    await second.update({ input: 2 })
    expect(api.aborted).toEqual([true, false])
  })

  test('hands a request over to a reader that replaces another in one commit', async () => {
    const [item, api] = fakeResource()
    const tree = await ui.tree(readerOf(item, 1))
    const next = readerOf(item, 1)
    await tree.show([next])
    await api.last.ok('Ada')
    expect(api.aborted).toEqual([false])
    expect(next.history).toEqual(['Pending', 'Done(Ada)'])
  })

  test('keeps both requests when two readers swap inputs', async () => {
    const [item, api] = fakeResource()
    const [a, b] = [readerOf(item, 1), readerOf(item, 2)]
    await ui.tree(a, b)
    a.props = { ...a.props, input: 2 }
    await b.update({ input: 1 })
    await api.calls[0].ok('one')
    expect(api.aborted).toEqual([false, false])
    expect([a.shown, b.shown]).toEqual(['Pending', 'Done(one)'])
  })

  test('shows a reload by one reader in all, and answers it even if that one leaves', async () => {
    const [item, api] = fakeResource()
    const [first, second] = [await ui.read(item, 1), await ui.read(item, 1)]
    await api.last.ok('old')
    const reload = await first.reload()
    await first.unmount()
    await api.last.ok('new')
    expect(second.history).toEqual(['Pending', 'Done(old)', 'Done(old) refreshing', 'Done(new)'])
    expect(reload.value).toEqual(Ok('new'))
  })

  test('retries once for all readers, even after the one that began has left', async () => {
    const [item, api] = fakeResource({ retry: { times: 1, delay: () => 10 } })
    const [first, second] = [await ui.read(item, 1), await ui.read(item, 1)]
    await api.last.err('busy')
    await first.unmount()
    await wait(10)
    await api.last.ok('Ada')
    expect(api.calls).toHaveLength(2)
    expect(second.history).toEqual(['Pending', 'Done(Ada)'])
  })

  test('polls once for several readers, at the shortest interval', async () => {
    const [item, api] = fakeResource()
    for (const refreshEvery of [100, 100, 150]) await ui.read(item, 1, { refreshEvery })
    for (const calls of [2, 3, 4]) {
      await api.last.ok('Ada')
      await wait(100)
      expect(api.aborted).toEqual(Array(calls).fill(false))
    }
  })

  test('keeps the options of one reader from the others', async () => {
    const [item, api] = fakeResource()
    const keeping = await ui.read(item, 1, { keepPrevious: true })
    await api.last.ok('one')
    await keeping.update({ input: 2 })
    const other = await ui.read(item, 2)
    expect([keeping.shown, other.shown]).toEqual(['Done(one) refreshing', 'Pending'])
  })

  test('renders only the readers of the entry that changes', async () => {
    const [item, api] = fakeResource()
    const [one, two] = [readerOf(item, 1), readerOf(item, 2)]
    await ui.tree(one, two)
    const renders = two.frames.length
    await api.calls[0].ok('loaded')
    await settle(() => ui.cache.set(item(1), 'set'))
    await settle(() => ui.cache.invalidate(item(1)))
    expect(one.shown).toBe('Done(set) refreshing')
    expect(two.frames).toHaveLength(renders)
  })

  test('takes a name that is defined again as the same resource, with its new task', async () => {
    const [before, after] = [fakeApi(), fakeApi()]
    const view = await ui.read(resource('hot', before.task), 1)
    await before.last.ok('Ada')
    await view.update({ resource: resource('hot', after.task) })
    expect(view.history).toEqual(['Pending', 'Done(Ada)'])
    await view.reload()
    expect([before.inputs, after.inputs]).toEqual([[1], [1]])
  })

  describe('the cache of a component', () => {
    async function found(cache) {
      let seen
      await ui.mount({ kind: 'cache', found: (cache) => (seen = cache) }, cache)
      return seen
    }

    test('is the one provided', async () => {
      expect(await found(ui.cache)).toBe(ui.cache)
    })

    test('is one default for the whole page where none is provided', async () => {
      const [item, api] = fakeResource()
      const cache = await found(null)
      expect(await found(null)).toBe(cache)
      await ui.mount({ kind: 'resource', resource: item, input: 1 }, null)
      await api.last.ok('Ada')
      expect(cache.peek(item(1))).toEqual(Some('Ada'))
    })

    test('shares nothing with another cache', async () => {
      const [item, api] = fakeResource()
      const ours = await ui.read(item, 1)
      const theirs = await ui.mount({ kind: 'resource', resource: item, input: 1 }, createCache())
      await api.calls[0].ok('ours')
      expect([ours.shown, theirs.shown]).toEqual(['Done(ours)', 'Pending'])
    })
  })

  test.each([
    ['a resource', resource('bare', Err)],
    ['a promise', Promise.resolve(Ok())],
    ['a key', ['item', 1]],
  ])('refuses %s in place of a query', async (_, notQuery) => {
    const { tree } = await ui.read(() => notQuery, 1)
    expect(tree.caught).toEqual([expect.any(TypeError)])
    expect(tree.caught[0].message).toMatch(/query/)
  })
})
