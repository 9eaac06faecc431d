// What a write does with its answer, and patches on queries that have no value when it starts.
import { None, patch } from '@upshot/core'
import { durable } from '@upshot/offline'
import { describe, expect, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeApi, fakeResource } from './support/api.js'
import { closePagesAfterEach, fakeDevice } from './support/device.js'
import { changes } from './support/label.js'
import { sandbox } from './support/sandbox.js'
import { settle, wait } from './support/time.js'

sandbox()
closePagesAfterEach()

const values = (view) => changes(view.frames.flatMap(({ state }) => state.val ?? []))

eachFramework((ui) => {
  /** Shows `s`. Its action appends a draft such as `a`, and swaps that for the answer, `A`. */
  async function inserting(getOptions, resourceOptions) {
    const loaded = await ui.loaded('s', resourceOptions)
    const { item } = loaded
    const writes = fakeApi()
    const action = await ui.action(writes.task, {
      optimistic: (draft) => [patch(item(1), (text) => text + draft)],
      onDone: (saved, draft, cache) =>
        saved && cache.set(item(1), (text) => text.replace(draft, saved)),
      ...getOptions?.(item),
    })
    return { ...loaded, writes, action }
  }
  const setsWhole = (item) => ({ onDone: (saved, _, cache) => saved && cache.set(item(1), saved) })

  describe('a set in onDone', () => {
    test.each([
      ['a whole value', setsWhole, 'sA'],
      [
        'a whole value that invalidates names',
        (item) => ({ ...setsWhole(item), invalidates: [item] }),
        'sA',
      ],
      ['an updater', undefined, 'A'],
    ])('makes no request for %s', async (_, options, answer) => {
      const { api, view, writes, action } = await inserting(options)
      view.forget()
      await action.run('a')
      await writes.last.ok(answer)
      expect([view.history, api.calls.length]).toEqual([['Done(s)', 'Done(sa)', 'Done(sA)'], 1])
    })

    test('makes none for write after write, and leaves a fresh value fresh', async () => {
      const { item, api, view, writes, action } = await inserting(undefined, { freshFor: 1000 })
      for (const draft of 'ab') {
        await action.run(draft)
        await writes.last.ok(draft.toUpperCase())
      }
      await ui.read(item, 1)
      expect([view.shown, api.calls.length]).toEqual(['Done(sAB)', 1])
    })

    test.each([
      [
        [0, 1],
        ['sAb', 'sAB'],
      ],
      [
        [1, 0],
        ['sBa', 'sBA'],
      ],
    ])('shows each of two inserts once, answered in the order %j', async (order, after) => {
      const { api, view, writes, action } = await inserting()
      for (const draft of 'ab') await action.run(draft)
      for (const index of order) await writes.calls[index].ok('AB'[index])
      expect([values(view), api.calls.length]).toEqual([['s', 'sa', 'sab', ...after], 1])
    })

    test('refreshes once after an updater if invalidates names the query', async () => {
      const { api, view, writes, action } = await inserting((item) => ({ invalidates: [item] }))
      await action.run('a')
      await writes.last.ok('A')
      expect([view.shown, api.calls.length]).toEqual(['Done(sA) refreshing', 2])
    })

    test.each([
      ['a poll was put off', () => wait(100)],
      ['a refresh is under way', ({ view }) => view.reload()],
      ['a refresh has failed', ({ view, api }) => view.reload().then(() => api.last.err('no'))],
    ])('refreshes after an updater if %s', async (_, outdate) => {
      const all = await inserting(undefined, { refreshEvery: 100 })
      await all.action.run('a')
      await outdate(all)
      const before = all.api.calls.length
      await all.writes.last.ok('A')
      expect([all.view.shown, all.api.calls.length]).toEqual(['Done(sA) refreshing', before + 1])
    })

    test('starts no refresh over while another insert is open, which could show twice', async () => {
      const { api, view, writes, action } = await inserting()
      await view.reload()
      for (const draft of 'ab') await action.run(draft)
      await writes.calls[1].ok('B')
      expect(api.aborted.slice(1)).toEqual([true])
      await writes.calls[0].ok('A')
      expect(api.aborted.slice(1)).toEqual([true, false])
    })

    test('does not spare the refresh that another write was waiting for', async () => {
      const { api, view, writes, action } = await inserting(setsWhole)
      for (const draft of 'ab') await action.run(draft)
      await writes.calls[1].ok()
      await writes.calls[0].ok('sA')
      expect(view.shown).toBe('Done(sAb) refreshing')
      await api.last.ok('sAB')
      expect(view.shown).toBe('Done(sAB)')
    })

    test('still refreshes the patched queries that it leaves out', async () => {
      const other = await ui.loaded('t')
      const { api, writes, action } = await inserting((item) => ({
        optimistic: () => [item, other.item].map((each) => patch(each(1), (text) => `${text}a`)),
      }))
      await action.run('a')
      await writes.last.ok('A')
      expect([api.calls.length, other.view.shown]).toEqual([1, 'Done(ta) refreshing'])
    })

    test('comes after the refresh has started if it follows an await', async () => {
      const { api, view, writes, action } = await inserting((item) => ({
        onDone: async (saved, _, cache) => cache.set(item(1), await saved),
      }))
      await action.run('a')
      await writes.last.ok('sA')
      expect([view.shown, api.aborted.slice(1)]).toEqual(['Done(sA)', [true]])
    })
  })

  test('an updater in onFailed does not spare the refresh', async () => {
    const { view, writes, action } = await inserting((item) => ({
      onFailed: (_error, _input, cache) => cache.set(item(1), (text) => `${text}!`),
    }))
    await action.run('a')
    await writes.last.err('no')
    expect(view.shown).toBe('Done(s!) refreshing')
  })

  test('a load in onDone gets what the write has changed, in the one refresh', async () => {
    let loaded
    const { api, writes, action } = await inserting(
      (item) => ({ onDone: async (_v, _i, cache) => (loaded = await cache.load(item(1))) }),
      { freshFor: Infinity },
    )
    await action.run('a')
    await writes.last.ok()
    await api.last.ok('sA')
    expect([loaded.val, api.calls.length]).toEqual(['sA', 2])
  })

  test('patches a query of the resource that loads during the call', async () => {
    const [item, api] = fakeResource()
    const writes = fakeApi()
    const optimistic = () => [patch(item, (text) => `${text}?`)]
    await (await ui.action(writes.task, { optimistic })).run()
    const view = await ui.read(item, 1)
    await api.last.ok('s')
    await writes.last.err('no')
    expect([values(view), view.shown]).toEqual([['s?', 's'], 'Done(s) refreshing'])
  })

  describe('a patch with from', () => {
    const creates = (item) => () => [patch(item(1), (text) => `${text}!`, { from: 'draft' })]

    async function creating(getOptions) {
      const [item, api] = fakeResource()
      const writes = fakeApi()
      const options = { optimistic: creates(item), ...getOptions?.(item) }
      return { item, api, writes, action: await ui.action(writes.task, options) }
    }

    test('opens the page at once, and asks only when the write has ended', async () => {
      const { item, api, writes, action } = await creating()
      await action.run()
      const view = await ui.read(item, 1)
      await view.reload()
      await settle(() => ui.cache.invalidate(item))
      expect([view.frames[0].state.val, api.calls]).toEqual(['draft!', []])
      await writes.last.ok()
      await api.last.ok('saved')
      expect([values(view), api.calls.length]).toEqual([['draft!', 'saved'], 1])
    })

    test('never asks if onDone stores the answer', async () => {
      const { item, api, writes, action } = await creating(setsWhole)
      await action.run()
      const view = await ui.read(item, 1)
      await writes.last.ok('saved')
      expect([view.shown, api.calls]).toEqual(['Done(saved)', []])
    })

    test('has no value again after a failure, and asks', async () => {
      const { item, api, writes, action } = await creating()
      await action.run()
      const view = await ui.read(item, 1)
      await writes.last.err('no')
      expect([view.shown, view.previous, api.calls.length]).toEqual(['Pending', None(), 1])
    })

    test('takes the place of a first request, and of its failure', async () => {
      const { item, api, action } = await creating()
      const view = await ui.read(item, 1)
      await api.last.err('not found')
      await view.reload()
      await action.run()
      expect([view.state.val, api.aborted.slice(1)]).toEqual(['draft!', [true]])
    })

    test('patches the value, if there is one', async () => {
      const { item, action } = await creating()
      ui.cache.set(item(1), 'known')
      await action.run()
      expect(ui.cache.peek(item(1)).val).toBe('known!')
    })

    test('does not outlive a change of owner, even on a public resource', async () => {
      const [item] = fakeResource({ public: true })
      ui.cache.setOwner('ann')
      await (await ui.action(fakeApi().task, { optimistic: creates(item) })).run()
      await settle(() => ui.cache.setOwner('bob'))
      expect(ui.cache.peek(item(1))).toEqual(None())
    })

    test('works for a queued write, after a reload and however long it waits', async () => {
      const [item, api] = fakeResource()
      const writes = fakeApi()
      const again = { optimistic: creates(item), again: () => true }
      const create = durable('create', writes.task, again)
      const device = fakeDevice(ui, { writes: [create] })
      const page = await device.open()
      await settle(() => page.outbox.send(create()))
      await device.reload(page)
      await writes.last.err('offline')
      await wait(600_000)
      const view = await ui.read(item, 1)
      expect([view.frames[0].state.val, api.calls]).toEqual(['draft!', []])
      // The try under way has timed out meanwhile.
      while (writes.last.signal.aborted) await wait(1000)
      await writes.last.ok()
      expect(api.calls).toHaveLength(1)
    })
  })
})

test.each([
  [(item) => patch(item, (old) => old, { from: 1 }), 'the target must be one query'],
  [(item) => patch(item(1), (old) => old, 'draft'), 'the options must be { from }, not "draft".'],
])('refuses a wrong use of from: %#', (use, message) => {
  expect(() => use(fakeResource()[0])).toThrow(message)
})
