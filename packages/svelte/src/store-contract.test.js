import { Done, Ok, Pending } from '@upshot/core'
import { actionStore, asyncResultStore, loadingStore } from '@upshot/svelte'
import { derived, get, readable, readonly, writable } from 'svelte/store'
import { describe, expect, test, vi } from 'vitest'
import {
  changes,
  fakeApi,
  label,
  record,
  sandbox,
  settle,
  stores,
  track,
} from './fixtures/kit.svelte.js'

const { takeReports } = sandbox()

// No component and no effect: these stores live in a plain module.
describe.each(stores)('%s', (_, setUp) => {
  test('starts at the first subscription, which is called at once', async () => {
    const { api, open } = setUp()
    const user = open(() => 1)
    expect([user.current, user.refreshing]).toEqual([Pending(), false])
    await settle()
    expect(api.calls).toEqual([])
    const { seen } = record(user)
    expect(seen).toEqual(['Pending'])
    await api.last.ok('Ada')
    expect([seen, user.current]).toEqual([['Pending', 'Done(Ada)'], Done('Ada')])
  })

  test('shares one run between subscribers, and aborts it when the last goes', async () => {
    const { api, open } = setUp()
    const user = open(() => 1)
    const [first, second] = [record(user), record(user)]
    await settle(first.stop)
    await settle(first.stop)
    expect(api.aborted).toEqual([false])
    await settle(second.stop)
    expect(api.aborted).toEqual([true])
    const third = record(user)
    await api.last.ok('Ada')
    expect([first.seen, third.seen]).toEqual([['Pending'], ['Pending', 'Done(Ada)']])
  })

  test('counts one function that subscribes twice as two subscribers', async () => {
    const { api, open } = setUp()
    const user = open(() => 1)
    const run = vi.fn()
    const stops = [user.subscribe(run), user.subscribe(run)]
    stops[0]()
    await api.last.ok('Ada')
    stops[1]()
    expect(run).toHaveBeenLastCalledWith(Done('Ada'))
  })

  test('answers get, which disturbs no run', async () => {
    const { api, open } = setUp()
    const user = open(() => 1)
    expect(get(user)).toEqual(Pending())
    record(readonly(user))
    await settle(() => get(user))
    await api.last.ok('Ada')
    expect([get(user), api.aborted]).toEqual([Done('Ada'), [false]])
  })

  test('follows a store as its source, at once, and lets go of it', async () => {
    const { api, open } = setUp()
    let [setId, listening] = []
    const id = readable(1, (set) => {
      ;[setId, listening] = [set, true]
      return () => (listening = false)
    })
    const { seen, stop } = record(open(id))
    await api.last.ok('one')
    setId(2)
    expect(seen.at(-1)).toBe('Pending')
    setId(null)
    expect(seen.at(-1)).toBe('Idle')
    await settle(stop)
    expect([api.inputs, listening]).toEqual([[1, 2], false])
  })

  test('has caught up with a source that changed while nobody subscribed', async () => {
    const { api, open } = setUp()
    const id = writable(1)
    const user = open(id)
    const { stop } = record(user)
    await api.last.ok('one')
    await settle(stop)
    id.set(2)
    expect([user.current, api.inputs]).toEqual([Pending(), [1]])
    expect([record(user).seen, api.inputs]).toEqual([['Pending'], [1, 2]])
  })

  test('gives the new input to a subscriber that comes back after a reload of the old', async () => {
    const { api, open } = setUp()
    const id = writable(1)
    const user = open(id)
    const { stop } = record(user)
    await api.last.ok('one')
    stop()
    id.set(2)
    const reload = user.reload()
    const { seen } = record(user)
    await api.last.ok('two')
    expect([seen, await reload]).toEqual([['Pending', 'Done(two)'], Ok('two')])
    expect(api.inputs).toEqual([1, 1, 2])
    expect(api.aborted.slice(1, -1)).not.toContain(false)
  })

  test('runs again when an object in a source store is changed in place', async () => {
    const { api, open } = setUp()
    const filter = writable({ page: 1 })
    record(open(filter))
    filter.update((old) => Object.assign(old, { page: 2 }))
    filter.set({ page: 2 })
    expect(api.inputs).toEqual([{ page: 1 }, { page: 2 }])
  })

  test('can be the source of another store, through derived', async () => {
    const [users, posts] = [setUp(), setUp()]
    const author = derived(
      users.open(() => 1),
      (user) => user.unwrapOr(null),
    )
    const { seen } = record(posts.open(author))
    await users.api.last.ok('Ada')
    await posts.api.last.ok('posts')
    expect(changes(seen)).toEqual(['Idle', 'Pending', 'Done(posts)'])
    expect([users.api.aborted, posts.api.inputs]).toEqual([[false], ['Ada']])
  })

  describe('gives the others each state, in order, when a subscriber', () => {
    async function meddle(act) {
      const { api, open } = setUp()
      const id = writable(1)
      const user = open(id)
      const before = record(user)
      const meddler = record(user, (state) => state.isFailed() && act({ user, id, meddler }))
      const after = record(user)
      await api.last.err('busy')
      expect(after.seen).toEqual(before.seen)
      return { seen: after.seen, meddler }
    }

    test('throws', async () => {
      const { seen } = await meddle(() => JSON.parse('{'))
      expect(seen).toEqual(['Pending', 'Failed(busy)'])
      expect(takeReports()).toEqual([expect.any(SyntaxError)])
    })

    test('unsubscribes', async () => {
      const { seen } = await meddle(({ meddler }) => meddler.stop())
      expect(seen).toEqual(['Pending', 'Failed(busy)'])
    })

    test.each([
      ['reloads', ({ user }) => user.reload()],
      ['changes the source', ({ id }) => id.set(2)],
    ])('%s', async (_, act) => {
      const { seen, meddler } = await meddle(act)
      expect(seen).toEqual(['Pending', 'Failed(busy)', 'Pending'])
      expect(meddler.seen).toEqual(seen)
    })

    test('subscribes another', async () => {
      let late
      await meddle(({ user }) => (late = record(user)))
      expect(late.seen).toEqual(['Failed(busy)'])
    })
  })

  test('leaves nothing running for a subscriber that throws at its first call', async () => {
    const { api, open } = setUp()
    expect(() => open(() => 1).subscribe(() => JSON.parse('{'))).toThrow(SyntaxError)
    await settle()
    expect(api.aborted).toEqual([true])
  })
})

test.each(['source', 'state'])(
  'never lets derived pair new input with an old answer (%s first)',
  async (first) => {
    const api = fakeApi()
    const id = writable(1)
    const user = asyncResultStore(id, api.task)
    const both =
      first === 'source'
        ? derived([id, user], ([id, user]) => `${id}: ${label(user)}`)
        : derived([user, id], ([user, id]) => `${id}: ${label(user)}`)
    const { seen } = record(both)
    await api.last.ok('one')
    id.set(2)
    id.set(3)
    await api.last.ok('three')
    const pairs = ['1: Pending', '1: Done(one)', '2: Pending', '3: Pending', '3: Done(three)']
    expect(changes(seen)).toEqual(pairs)
  },
)

test('takes a task without a source, and keeps its outcome between subscribers', async () => {
  const task = vi.fn(() => Ok('Ada'))
  const user = asyncResultStore(task, { timeout: 100 })
  const { stop } = record(user)
  await settle()
  await settle(stop)
  expect(record(user).seen).toEqual(['Done(Ada)'])
  expect(task.mock.calls).toEqual([[{ signal: expect.any(AbortSignal) }]])
})

test.each([
  ['a value', 7],
  ['an object', { id: 7 }],
])('refuses %s as a source', (_, source) => {
  expect(() => loadingStore(source, fakeApi().task)).toThrow(/getter.*store/)
})

test('actionStore follows the contract, and runs with no subscriber', async () => {
  const api = fakeApi()
  const { subscribe, run, reset } = actionStore(api.task)
  await track(run)
  const { seen } = record({ subscribe }, (state) => state.isDone() && reset())
  const other = record({ subscribe })
  await api.last.ok('saved')
  expect([seen, other.seen]).toEqual(Array(2).fill(['Pending', 'Done(saved)', 'Idle']))
})
