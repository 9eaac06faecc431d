import { dehydrate, Err, None, Ok, patch, Some, Unexpected } from '@upshot/core'
import { describe, expect, test } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeApi, fakeResource } from './support/api.js'
import { changes } from './support/label.js'
import { sandbox } from './support/sandbox.js'
import { settle, wait } from './support/time.js'

const { takeReports } = sandbox()

/** The values that a reader has rendered, in order. */
const values = (view) => changes(view.frames.flatMap(({ state }) => state.val ?? []))

eachFramework((ui) => {
  /** An action that appends its input to the text of `item(1)`. */
  async function appender(item, options) {
    const writes = fakeApi()
    const optimistic = (more) => [patch(item(1), (text) => text + more)]
    return { writes, action: await ui.action(writes.task, { optimistic, ...options }) }
  }

  /** A reader that shows `s`, and an action that appends to it. */
  async function editing(options) {
    const loaded = await ui.loaded('s', { freshFor: Infinity })
    return { ...loaded, ...(await appender(loaded.item, options)) }
  }

  test('shows a patch at once, and keeps it until the refresh after the write lands', async () => {
    const { item, api, view, writes, action } = await editing()
    const call = await action.run('a')
    expect([view.shown, ui.cache.peek(item(1))]).toEqual(['Done(sa)', Some('sa')])
    await writes.last.ok('saved')
    expect([view.shown, call.value]).toEqual(['Done(sa) refreshing', Ok('saved')])
    await api.last.ok('SA')
    expect(values(view)).toEqual(['s', 'sa', 'SA'])
  })

  test.each(['err', 'throw'])('takes it back at %s, and still refreshes', async (end) => {
    const { view, writes, action } = await editing()
    await action.run('a')
    await writes.last[end]('no')
    expect(view.shown).toBe('Done(s) refreshing')
  })

  test('takes it back at a time-out', async () => {
    const { view, action } = await editing({ timeout: 50 })
    await action.run('a')
    await wait(50)
    expect(view.shown).toBe('Done(s) refreshing')
  })

  test.each([
    [[0, 1], 'sb'],
    [[1, 0], 'sa'],
  ])('leaves nothing of two writes that fail in the order %j', async (order, between) => {
    const { api, view, writes, action } = await editing()
    await action.run('a')
    await action.run('b')
    for (const index of order) await writes.calls[index].err('no')
    expect(values(view)).toEqual(['s', 'sa', 'sab', between, 's'])
    expect(api.calls).toHaveLength(2)
  })

  test('refreshes only when the other actions on the entry have ended', async () => {
    const { item, api, view, writes, action } = await editing()
    const other = await appender(item)
    await action.run('a')
    await other.action.run('b')
    await writes.last.ok()
    expect([view.shown, api.calls.length]).toEqual(['Done(sab)', 1])
    await other.writes.last.err('no')
    expect([view.shown, api.calls.length]).toEqual(['Done(sa) refreshing', 2])
  })

  test.each(['during the first write', 'during the refresh after it'])(
    'never shows a box ticked again that is unticked %s',
    async (when) => {
      const { item, api, view } = await ui.loaded(false)
      const writes = fakeApi()
      const optimistic = (ticked) => [patch(item(1), () => ticked)]
      const action = await ui.action(writes.task, { optimistic })
      await action.run(true)
      if (when.includes('refresh')) await writes.calls[0].ok()
      await action.run(false)
      await writes.calls[0].ok()
      await api.last.ok(true)
      await writes.calls[1].ok()
      await api.last.ok(false)
      expect(values(view)).toEqual([false, true, false])
    },
  )

  test('draws an open patch over a newer value, from the server or from set', async () => {
    const { item, api, view, writes, action } = await editing()
    await action.run('a')
    await view.reload()
    await api.last.ok('t')
    await settle(() => ui.cache.set(item(1), (text) => `${text}u`))
    await writes.last.err('no')
    expect(values(view)).toEqual(['s', 'sa', 'ta', 'tua', 'tu'])
  })

  test('is not undone by a reply that was asked for before the write ended', async () => {
    const { api, view, writes, action } = await editing()
    await view.reload()
    await action.run('a')
    await writes.last.ok()
    await api.calls[1].ok('s')
    await api.calls[2].ok('sa')
    expect(values(view)).toEqual(['s', 'sa'])
  })

  test('keeps a written patch in previous when the refresh fails', async () => {
    const { api, view, writes, action } = await editing()
    await action.run('a')
    await writes.last.ok()
    await api.last.err('busy')
    expect([view.shown, view.previous]).toEqual(['Failed(busy)', Some('sa')])
    await view.reload()
    await api.last.ok('sa')
    expect(view.shown).toBe('Done(sa)')
  })

  test('waits for a value to patch', async () => {
    const [item, api] = fakeResource()
    const view = await ui.read(item, 1)
    await (await appender(item)).action.run('a')
    await api.last.ok('s')
    expect(view.history).toEqual(['Pending', 'Done(sa)'])
  })

  test('is seen through after the writer and the reader have unmounted', async () => {
    const { item, api, view, writes, action } = await editing()
    await action.run('a')
    await action.unmount()
    await view.unmount()
    await writes.last.ok()
    const next = await ui.read(item, 1)
    await api.last.ok('SA')
    expect(values(next)).toEqual(['sa', 'SA'])
  })

  test.each(['ok', 'err'])('does not come back after clear, when it ends in %s', async (end) => {
    const { api, view, writes, action } = await editing()
    await action.run('secret')
    await settle(ui.cache.clear)
    view.forget()
    await api.last.ok('public')
    await writes.last[end]('late')
    expect(values(view)).toEqual(['public'])
  })

  test.each(['ok', 'err'])(
    'outlasts keepFor while its write is open, and goes after %s',
    async (end) => {
      const { item, view, writes, action } = await editing()
      await action.run('a')
      await view.unmount()
      await wait(600_000)
      expect(ui.cache.peek(item(1))).toEqual(Some('sa'))
      await writes.last[end]()
      await wait(300_000)
      expect(ui.cache.peek(item(1))).toEqual(None())
    },
  )

  test('is not drawn twice over a poll that already includes its write', async () => {
    const { item, api, view } = await ui.loaded('s', {}, { refreshEvery: 100 })
    const { writes, action } = await appender(item)
    await action.run('a')
    await wait(100)
    // The server has taken the write, and its answer is still on the way.
    await api.calls[1]?.ok('sa')
    await writes.last.ok()
    await api.last.ok('sa')
    expect(values(view)).toEqual(['s', 'sa'])
  })

  test('is not drawn twice for a reader that mounts during its write', async () => {
    const { item, api, view } = await ui.loaded('s')
    const { writes, action } = await appender(item)
    await action.run('a')
    await ui.read(item, 1)
    await api.calls[1]?.ok('sa')
    await writes.last.ok()
    await api.last.ok('sa')
    expect(values(view)).toEqual(['s', 'sa'])
  })

  test('is left out of what is dehydrated', async () => {
    const { action } = await editing()
    await action.run('a')
    expect(dehydrate(ui.cache).entries[0].outcome.val).toBe('s')
  })

  test.each([
    ['queue', 'sab'],
    ['latest', 'sb'],
    ['single', 'sa'],
  ])('with %s, shows two calls as %s', async (concurrency, text) => {
    const { api, view, action } = await editing({ concurrency })
    await action.run('a')
    await action.run('b')
    expect([view.shown, api.calls.length]).toEqual([`Done(${text})`, 1])
  })

  describe('that throws', () => {
    const bug = new Error('bug')
    const throwBug = () => {
      throw bug
    }

    test.each(['optimistic', 'invalidates'])('in %s fails the call unsent', async (option) => {
      const { view, writes, action } = await editing({ [option]: throwBug })
      expect((await action.run('a')).value).toEqual(Err(new Unexpected(bug)))
      expect([values(view), writes.calls]).toEqual([['s'], []])
    })

    test('in its update is reported, and the write goes on', async () => {
      const { item, view } = await ui.loaded('s')
      const action = await ui.action(Ok, { optimistic: () => [patch(item(1), throwBug)] })
      expect((await action.run('a')).value).toEqual(Ok('a'))
      expect(values(view)).toEqual(['s'])
      expect(takeReports()).toContain(bug)
    })
  })
})
