import { action, activity, createCache, Err, everything, Ok, patch, Some } from '@upshot/core'
import { describe, expect, test, vi } from 'vitest'
import { eachFramework } from './drivers/index.js'
import { fakeAction } from './support/actions.js'
import { fakeApi, fakeResource } from './support/api.js'
import { recordEvents } from './support/events.js'
import { loadedList } from './support/lists.js'
import { fakeHost } from './support/network.js'
import { sandbox } from './support/sandbox.js'
import { OPEN, settle, track, wait } from './support/time.js'

const { takeReports } = sandbox()

const byName = { catch: (cause) => cause.name }

eachFramework((ui) => {
  /** A reader of an action's calls, which shows as `Done(Sending a,Waiting b)`. */
  const readCalls = (write) =>
    ui.read(write.calls, 1, {
      select: (calls) => calls.map(({ _state, input }) => `${_state} ${input}`).join(),
    })
  const callsOf = (write) => ui.cache.peek(write.calls()).val
  const run = (write, input) => track(() => write.run(ui.cache, input))

  describe('a defined action', () => {
    test('shows in each hook only the calls made there', async () => {
      const [write, api] = fakeAction()
      const [one, other] = [await ui.action(write), await ui.action(write)]
      const call = await one.run('a')
      expect([one.shown, other.shown]).toEqual(['Pending', 'Idle'])
      await api.last.ok('saved')
      expect([one.shown, other.shown, call.value]).toEqual(['Done(saved)', 'Idle', Ok('saved')])
    })

    test("lets a hook's options win, and runs every callback, the cache's first", async () => {
      const order = []
      const note = (who) => ({
        onDone: () => order.push(who),
        onFailed: () => order.push(`${who}!`),
      })
      ui.cache = createCache({ actions: note('cache') })
      const [write, api] = fakeAction({ timeout: 10, ...byName, ...note('definition') })
      const hook = await ui.action(write, { timeout: 100, ...note('hook') })
      await hook.run()
      await wait(50)
      await api.last.ok()
      await hook.run()
      await wait(100)
      expect(hook.shown).toBe('Failed(TimeoutError)')
      expect(order.join(' ')).toBe('cache definition hook cache! definition! hook!')
    })

    test('runs the later callbacks after one throws, and waits for all their promises', async () => {
      ui.cache = createCache({ actions: { onDone: () => JSON.parse('{') } })
      const after = (ms) => () => new Promise((resolve) => setTimeout(resolve, ms))
      const [write, api] = fakeAction({ onDone: after(100) })
      const hook = await ui.action(write, { onDone: after(10) })
      await hook.run()
      await api.last.ok('saved')
      await wait(99)
      expect(hook.shown).toBe('Pending')
      await wait(1)
      expect([hook.shown, takeReports()]).toEqual(['Done(saved)', [expect.any(SyntaxError)]])
    })

    test('is handed the client of using, and shares its queue and its calls with any other', async () => {
      const [write, api] = fakeAction({ concurrency: 'queue' })
      const hook = await ui.action(write.using('Ada'))
      await hook.run('a')
      await run(write.using('Bob'), 'b')
      expect((await readCalls(write)).shown).toBe('Done(Sending a,Waiting b)')
      await api.last.ok()
      expect(api.calls.map(({ client }) => client)).toEqual(['Ada', 'Bob'])
    })

    test('tells observers its name, and its info under that of the hook', async () => {
      const { events } = recordEvents()
      const hook = await ui.action(
        action('save', () => Ok(), { info: { toast: 'Saved', area: 'posts' } }),
        { info: { toast: 'Done' } },
      )
      await hook.run(1)
      const info = { toast: 'Done', area: 'posts' }
      expect(events[0].source).toMatchObject({ kind: 'action', name: 'save', input: 1, info })
    })

    test('refuses concurrency from a hook', async () => {
      const { tree } = await ui.action(fakeAction()[0], { concurrency: 'queue' })
      expect(`${tree.caught}`).toContain('only its definition sets concurrency')
    })
  })

  describe('concurrency across callers', () => {
    async function twoCallers(options) {
      const [write, api] = fakeAction(options)
      const hooks = [await ui.action(write), await ui.action(write)]
      const calls = [await hooks[0].run('a'), await hooks[1].run('b')]
      return { write, api, calls, shown: () => hooks.map((hook) => hook.shown) }
    }

    test.each([
      ['single', ['a']],
      ['latest', ['a', 'b']],
    ])('gives both callers the outcome of the one %s call', async (concurrency, inputs) => {
      const { api, calls, shown } = await twoCallers({ concurrency })
      expect([api.inputs, shown()]).toEqual([inputs, ['Pending', 'Pending']])
      await api.last.ok('saved')
      expect(shown()).toEqual(['Done(saved)', 'Done(saved)'])
      expect(calls.map(({ value }) => value)).toEqual([Ok('saved'), Ok('saved')])
    })

    test('queues within a scope, and not across scopes or caches', async () => {
      const [write, api] = fakeAction({ concurrency: 'queue', scope: (text) => ({ id: text[0] }) })
      for (const input of ['a1', 'a2', 'b1']) await run(write, input)
      await settle(() => write.run(createCache(), 'a3'))
      expect(api.inputs).toEqual(['a1', 'b1', 'a3'])
      await api.calls[0].err('no')
      expect(api.last.input).toBe('a2')
    })

    test('fails a call unsent whose scope throws', async () => {
      const [write, api] = fakeAction({ concurrency: 'queue', scope: ({ id }) => id, ...byName })
      expect([(await run(write)).value, api.calls]).toEqual([Err('TypeError'), []])
    })
  })

  describe('calls()', () => {
    test('lists a call from its turn to the end of its refresh, and never blinks', async () => {
      const { item, api } = await ui.loaded('old')
      const [write, writes] = fakeAction({ concurrency: 'queue', invalidates: [item] })
      const list = await readCalls(write)
      for (const input of 'ab') await run(write, input)
      await writes.last.ok()
      await api.last.ok('with a')
      await writes.last.ok()
      await api.last.ok('with b')
      expect(list.history.filter((text) => text !== 'Done(Refreshing a,Waiting b)')).toEqual([
        'Done()',
        'Done(Sending a)',
        'Done(Sending a,Waiting b)',
        'Done(Refreshing a,Sending b)',
        'Done(Sending b)',
        'Done(Refreshing b)',
        'Done()',
      ])
    })

    test('is not touched by everything, invalidateAll or remove', async () => {
      const [write] = fakeAction()
      await run(write, 'a')
      const list = await readCalls(write)
      await settle(() => ui.cache.invalidate(everything, write.calls()))
      await settle(() => ui.cache.invalidateAll())
      await settle(() => ui.cache.remove(everything))
      expect(list.history).toEqual(['Done(Sending a)'])
    })

    test('shows progress between 0 and 1, and keeps the objects of other calls', async () => {
      const [write, api] = fakeAction()
      for (const input of 'ab') await run(write, input)
      const view = await ui.read(write.calls, 1, { select: ([first]) => first.progress })
      const [, second] = callsOf(write)
      for (const fraction of [0.5, NaN, 7]) await settle(() => api.calls[0].progress(fraction))
      expect(view.history).toEqual(['Done(0)', 'Done(0.5)', 'Done(1)'])
      expect(callsOf(write)[1]).toBe(second)
      expect(callsOf(write)[0].id).not.toBe(second.id)
    })

    async function cancellable(options) {
      const loaded = await ui.loaded('s', { freshFor: Infinity })
      const callback = vi.fn()
      const [write, writes] = fakeAction({
        optimistic: (more) => [patch(loaded.item(1), (text) => text + more)],
        onDone: callback,
        onFailed: callback,
        ...byName,
        ...options,
      })
      return { ...loaded, write, writes, callback }
    }

    test('cancels a call that was sent: aborted, unpatched and refreshed, with no callback', async () => {
      const { view, write, writes, callback } = await cancellable()
      const hook = await ui.action(write)
      const call = await hook.run('a')
      await settle(callsOf(write)[0].cancel)
      await writes.last.ok('too late')
      expect([writes.aborted, view.shown]).toEqual([[true], 'Done(s) refreshing'])
      expect([call.value, hook.shown]).toEqual([Err('AbortError'), 'Failed(AbortError)'])
      expect(callback).not.toHaveBeenCalled()
    })

    test('cancels a call in the middle of a queue, and keeps the order of the rest', async () => {
      const { view, write, writes } = await cancellable({ concurrency: 'queue' })
      for (const input of 'abcd') await run(write, input)
      for (const call of callsOf(write).slice(1, 3)) await settle(call.cancel)
      expect([view.shown, writes.inputs]).toEqual(['Done(sad)', ['a']])
      await writes.last.ok()
      expect(writes.inputs).toEqual(['a', 'd'])
    })

    test('refreshes nothing for a cancelled call that was never sent', async () => {
      const { item, api } = await ui.loaded('s')
      const invalidates = (input) => (input === 'b' ? [item] : [])
      const [write] = fakeAction({ concurrency: 'queue', invalidates })
      for (const input of 'ab') await run(write, input)
      await settle(callsOf(write)[1].cancel)
      expect([api.calls.length, callsOf(write).length]).toEqual([1, 1])
    })

    test('does not cancel a call that has its answer', async () => {
      const { view, write, writes } = await cancellable({ waitForRefresh: true })
      const call = await run(write, 'a')
      await writes.last.ok()
      await settle(callsOf(write)[0].cancel)
      expect([view.shown, call.value]).toEqual(['Done(sa) refreshing', OPEN])
    })
  })

  describe('activity()', () => {
    const readActivity = () =>
      ui.read(activity, 1, { select: ({ reads, writes }) => `${reads}r ${writes}w` })

    test('counts what was under way before it was read, and has no gap before a refresh', async () => {
      const [item, api] = fakeResource()
      await ui.read(item, 1)
      const view = await readActivity()
      const writes = fakeApi()
      const hook = await ui.action(writes.task, { invalidates: [item] })
      await hook.run()
      await api.last.ok()
      await writes.last.ok()
      await api.last.err('no')
      const counts = ['1r 0w', '1r 1w', '0r 1w', '1r 0w', '0r 0w']
      expect(view.history).toEqual(counts.map((text) => `Done(${text})`))
    })

    test('counts the next page of a list, and no poll', async () => {
      const view = await readActivity()
      const list = await loadedList(ui, ['a'])
      const polled = await ui.loaded('s', {}, { refreshEvery: 100 })
      await wait(100)
      expect([polled.api.calls.length, view.shown]).toEqual([2, 'Done(0r 0w)'])
      await list.view.loadMore()
      expect(view.shown).toBe('Done(1r 0w)')
      await list.view.unmount()
      expect(view.shown).toBe('Done(0r 0w)')
    })
  })

  describe('waitForRefresh', () => {
    async function waiting(resourceOptions) {
      const loaded = await ui.loaded('old', resourceOptions)
      const writes = fakeApi()
      const optimistic = () => [patch(loaded.item(1), () => 'new')]
      const hook = await ui.action(writes.task, { optimistic, waitForRefresh: true })
      return { ...loaded, writes, hook, call: await hook.run() }
    }

    test.each([
      ['lands', ({ api }) => api.last.ok('new')],
      ['fails', ({ api }) => api.last.err('no')],
      ['loses its reader', ({ view }) => view.unmount()],
      ['is cancelled', ({ item }) => settle(() => ui.cache.cancel(item))],
      ['is replaced by a set', ({ item }) => settle(() => ui.cache.set(item(1), 'set'))],
    ])('keeps the call open until the refresh %s', async (_, end) => {
      const all = await waiting()
      await all.writes.last.ok('saved')
      expect([all.hook.shown, all.call.value]).toEqual(['Pending', OPEN])
      await end(all)
      expect([all.hook.shown, all.call.value]).toEqual(['Done(saved)', Ok('saved')])
    })

    test('ends at once if nothing reads the query', async () => {
      const { view, writes, call } = await waiting()
      await view.unmount()
      await writes.last.ok('saved')
      expect(call.value).toEqual(Ok('saved'))
    })

    test('does not wait for the network, before the refresh or between its tries', async () => {
      const host = fakeHost()
      const options = { waitForNetwork: true, retry: { times: 1, delay: 10 } }
      const [before, between] = [await waiting(options), await waiting(options)]
      await between.writes.last.ok('saved')
      await host.change({ online: false })
      await before.writes.last.ok('saved')
      await between.api.last.err('no network')
      await wait(10)
      expect([before.call.value, between.call.value]).toEqual([Ok('saved'), Ok('saved')])
      for (const { view } of [before, between]) await view.unmount()
    })

    test('waits for a refresh that another write has put off', async () => {
      const { api, writes, hook, call } = await waiting()
      await hook.run()
      await writes.calls[0].ok('saved')
      await writes.calls[1].ok()
      expect(call.value).toBe(OPEN)
      await api.last.ok('new')
      expect(call.value).toEqual(Ok('saved'))
    })

    test('is not kept open by invalidations that never stop', async () => {
      const { item, api, writes, call } = await waiting()
      await writes.last.ok('saved')
      for (let round = 0; round < 3; round++) {
        for (let i = 0; i < 3; i++) await settle(() => ui.cache.invalidate(item))
        await api.last.ok(round)
      }
      expect([call.value, api.last.signal.aborted]).toEqual([Ok('saved'), false])
    })
  })

  describe("a cache's defaults", () => {
    test.each([
      [undefined, 2],
      [[], 1],
    ])(
      'refresh everything unless the action has its own invalidates: %j',
      async (own, requests) => {
        ui.cache = createCache({ actions: { invalidates: [everything] } })
        const { api } = await ui.loaded('s')
        const hook = await ui.action(() => Ok(), { invalidates: own })
        await hook.run()
        expect(api.calls).toHaveLength(requests)
      },
    )
  })

  describe('clear()', () => {
    test('sends no call that was waiting, and lets the one under way end', async () => {
      const onFailed = vi.fn()
      const [write, api] = fakeAction({ concurrency: 'queue', onFailed, ...byName })
      const list = await readCalls(write)
      const calls = [await run(write, 'a'), await run(write, 'b')]
      await settle(ui.cache.clear)
      expect([list.shown, calls[1].value]).toEqual(['Done()', Err('AbortError')])
      await api.last.ok('saved')
      expect([api.inputs, api.aborted, calls[0].value]).toEqual([['a'], [false], Ok('saved')])
      expect(onFailed.mock.calls.map(([error, input]) => error + input)).toEqual(['AbortErrorb'])
    })

    test.each(['queue', 'single', 'latest'])(
      'sends a later %s call at once, and leaves the older one alone',
      async (concurrency) => {
        const api = fakeApi()
        const hook = await ui.action(api.task, { concurrency })
        const older = await hook.run('of Ann')
        await settle(ui.cache.clear)
        const later = await hook.run('of Bob')
        for (const call of api.calls) await call.ok(call.input)
        expect([older.value, later.value]).toEqual([Ok('of Ann'), Ok('of Bob')])
      },
    )

    test("does not send what the last user's callback tries again", async () => {
      const [write, api] = fakeAction({ onFailed: (_, input, cache) => write.run(cache, input) })
      await run(write, 'of Ann')
      await settle(ui.cache.clear)
      await api.last.err('no')
      expect(api.calls).toHaveLength(1)
    })

    test('sends no refresh as the last user for a log-out that clears in onDone', async () => {
      const { api, view } = await ui.loaded('of Ann')
      const onDone = (_value, _input, cache) => cache.clear()
      await run(action('logOut', () => Ok(), { invalidates: [everything], onDone }))
      expect([view.shown, api.aborted.slice(1)]).toEqual(['Pending', [false]])
    })
  })

  test('close() aborts calls, and sends no more', async () => {
    const [write, api] = fakeAction({ concurrency: 'queue', ...byName })
    const calls = [await run(write, 'a'), await run(write, 'b')]
    await settle(ui.cache.close)
    calls.push(await run(write, 'c'))
    expect(calls.map(({ value }) => value.val)).toEqual(Array(3).fill('AbortError'))
    expect([api.aborted, ui.cache.peek(write.calls())]).toEqual([[true], Some([])])
  })
})

test.each([
  [() => action(() => Ok()), 'action takes a name and then a function.'],
  [() => fakeAction({ scope: 'id' }), 'scope must be a function, not "id".'],
  [() => fakeAction({ invalidates: ['posts'] }), 'Expected a query, not "posts".'],
  [() => fakeAction({ invalidates: fakeResource()[0] }), 'invalidates must be a list of targets'],
  [() => fakeAction({ invalidates: everything }), 'invalidates must be a list of targets'],
  [() => fakeAction()[0].run('input'), 'Expected a cache'],
  [() => createCache({ actions: { retry: 1 } }), '"retry" cannot be a default for actions.'],
  [() => createCache({ actions: { onDone: 1 } }), 'onDone must be a function, not 1.'],
])('refuses a wrong use of an action: %#', (use, message) => {
  expect(use).toThrow(message)
})
