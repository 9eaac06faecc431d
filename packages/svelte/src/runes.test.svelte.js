import { Done, Loading, Ok, patch, Pending } from '@upshot/core'
import { actionStore, asyncResultStore, getCache, resourceStore } from '@upshot/svelte'
import {
  SvelteDate,
  SvelteMap,
  SvelteSet,
  SvelteURL,
  SvelteURLSearchParams,
} from 'svelte/reactivity'
import { fromStore, get, toStore } from 'svelte/store'
import { describe, expect, test } from 'vitest'
import {
  changes,
  fakeApi,
  fakeResource,
  inRoot,
  label,
  observe,
  record,
  sandbox,
  settle,
  stores,
  track,
} from './fixtures/kit.svelte.js'

sandbox()

// Made before the clock is faked, since SvelteDate looks up the methods of the global Date.
const date = new SvelteDate(0)

describe.each(stores)('%s', (_, setUp) => {
  describe.each([
    ['an effect', (store) => observe(() => label(store.current))],
    ['a subscriber', record],
    [
      'an effect through fromStore',
      (store, wrapped = fromStore(store)) => observe(() => label(wrapped.current)),
    ],
  ])('read by %s', (_, read) => {
    test('runs once for several changes of its source in one tick', async () => {
      const { api, open } = setUp()
      let id = $state(1)
      const { seen, stop } = read(open(() => id))
      await api.last.ok('one')
      await settle(() => {
        id = 2
        id = 3
      })
      expect(changes(seen)).toEqual(['Pending', 'Done(one)', 'Pending'])
      await settle(stop)
      await settle(() => (id = 4))
      expect([api.inputs, api.aborted]).toEqual([
        [1, 3],
        [false, true],
      ])
    })

    test('runs again when a field of a $state object changes, however deep', async () => {
      const { api, open } = setUp()
      const filter = $state({ page: 1, tags: [] })
      read(open(() => filter))
      await settle(() => filter.page++)
      await settle(() => filter.tags.push('a'))
      await settle(() => Object.assign(filter, { tags: ['a'] }))
      await settle(() => (filter.draft = true))
      expect(api.inputs).toEqual([
        { page: 1, tags: [] },
        { page: 2, tags: [] },
        { page: 2, tags: ['a'] },
        { page: 2, tags: ['a'], draft: true },
      ])
    })
  })

  test.each([
    ['SvelteSet', () => new SvelteSet(), (set) => set.add(1)],
    ['SvelteMap', () => new SvelteMap([['a', 1]]), (map) => map.set('a', 2)],
    ['SvelteDate', () => date, (date) => date.setTime(date.getTime() + 1)],
    ['SvelteURL', () => new SvelteURL('https://example.test'), (url) => (url.pathname = '/a')],
    ['SvelteURLSearchParams', () => new SvelteURLSearchParams(), (query) => query.set('a', '1')],
  ])('runs again when a %s changes', async (_, make, change) => {
    const { api, open } = setUp()
    const input = make()
    record(open(() => input))
    await settle(() => change(input))
    expect(api.calls).toHaveLength(2)
  })

  test('does not run again for a source that gives equal content', async () => {
    const { api, open } = setUp()
    let text = $state('a')
    record(open(() => ({ search: text.trim() })))
    await settle(() => (text = 'a '))
    expect(api.aborted).toEqual([false])
  })

  test('does not track what the task reads, and lets it write', async () => {
    let id = $state(1)
    let token = $state('a')
    let runs = $state(0)
    const { open } = setUp({ task: () => Ok(`${token} ${++runs}`) })
    const user = open(() => id)
    const text = $derived(label(user.current))
    const { seen } = observe(() => text)
    await settle()
    await settle(() => (token = 'b'))
    await settle(() => (id = 2))
    await settle(() => (token = 'c'))
    expect(seen).toEqual(['Pending', 'Done(a 1)', 'Pending', 'Done(b 2)'])
  })

  test('is Pending as soon as its source changes, before any effect has run', async () => {
    const { api, open } = setUp()
    let id = $state(1)
    const user = open(() => id)
    record(user)
    await api.last.ok('one')
    id = 2
    expect([user.current, get(user)]).toEqual([Pending(), Pending()])
  })

  test('reloads, once, the input that was set in the same tick', async () => {
    const { api, open } = setUp()
    let id = $state(1)
    const user = open(() => id)
    record(user)
    await api.last.ok('one')
    const reload = await track(() => {
      id = 2
      return user.reload()
    })
    await api.last.ok('two')
    expect(reload.value).toEqual(Ok('two'))
    expect(api.calls.filter(({ signal }) => !signal.aborted)).toHaveLength(2)
  })

  test('can be made in $derived, which replaces it', async () => {
    const { api, open } = setUp()
    let id = $state(1)
    const storeFor = (fixed) => open(() => fixed)
    const user = $derived(storeFor(id))
    const { seen } = observe(() => `${id}: ${label(user.current)}`)
    await settle(() => (id = 2))
    await api.last.ok('two')
    expect(seen).toEqual(['1: Pending', '2: Pending', '2: Done(two)'])
    expect(api.aborted).toEqual([true, false])
  })

  test('follows its source after being made in a $derived', async () => {
    const { api, open } = setUp()
    let id = $state(1)
    const user = $derived(open(() => id))
    const { seen } = observe(() => label(user.current))
    await settle(() => (id = 2))
    await api.last.ok('two')
    expect([seen.at(-1), api.inputs]).toEqual(['Done(two)', [1, 2]])
  })

  test('can be made and subscribed to in an effect, which does not run again', async () => {
    const { api, open } = setUp()
    let id = $state(1)
    const readers = observe(() => record(open(() => id))).seen
    await api.last.ok('one')
    await settle(() => (id = 2))
    expect(readers.map(({ seen }) => seen)).toEqual([['Pending', 'Done(one)', 'Pending']])
  })

  test('outlives the component that made it', async () => {
    const { api, open } = setUp()
    let id = $state(1)
    let user
    const destroy = inRoot(() => (user = open(() => id)))
    const { seen } = record(user)
    destroy()
    await settle(() => (id = 2))
    await api.last.ok('two')
    expect([seen.at(-1), api.inputs]).toEqual(['Done(two)', [1, 2]])
  })

  test('can be reloaded by an effect, with no loop', async () => {
    const { api, open } = setUp()
    let version = $state(0)
    const user = open(() => 1)
    observe(() => user.current)
    observe(() => version && user.reload())
    await settle(() => version++)
    await api.last.ok('Ada')
    expect(api.calls).toHaveLength(2)
  })

  test('can be the source of another, and be combined with it', async () => {
    const [users, posts] = [setUp(), setUp()]
    let id = $state(1)
    const user = users.open(() => id)
    const list = posts.open(() => user.current.unwrapOr(null))
    const page = $derived(Loading.all([user.current, list.current]))
    const { seen } = observe(() => `${id}: ${label(page)}`)
    await users.api.last.ok('Ada')
    await posts.api.last.ok('posts')
    await settle(() => (id = 2))
    expect(changes(seen)).toEqual(['1: Pending', '1: Done(["Ada","posts"])', '2: Pending'])
    expect(posts.api.inputs).toEqual(['Ada'])
  })

  test('starts the store that its source reads, when only it is subscribed to', async () => {
    const [users, posts] = [setUp(), setUp()]
    const user = users.open(() => 1)
    const { seen, stop } = record(posts.open(() => user.current.unwrapOr(null)))
    await settle()
    await users.api.last.ok('Ada')
    await posts.api.last.ok('posts')
    expect(seen).toEqual(['Idle', 'Pending', 'Done(posts)'])
    await track(user.reload)
    await settle(stop)
    expect(users.api.last.signal.aborted).toBe(true)
  })

  test('follows its source for a later subscriber, after all have left', async () => {
    const { api, open } = setUp()
    let id = $state(1)
    const user = open(() => id)
    await settle(record(user).stop)
    await settle(() => (id = 2))
    const { seen } = record(user)
    await api.last.ok('two')
    await settle(() => (id = 3))
    expect([seen, api.inputs]).toEqual([
      ['Pending', 'Done(two)', 'Pending'],
      [1, 2, 3],
    ])
  })

  test('can be read with get inside $derived', async () => {
    const { api, open } = setUp()
    const user = open(() => 1)
    const text = $derived(`${label(get(user))} ${label(user.current)}`)
    const { seen } = observe(() => text)
    await api.last.ok('Ada')
    expect([seen.at(-1), api.aborted]).toEqual(['Done(Ada) Done(Ada)', [false]])
  })

  test('is up to date when read outside any effect, between effects that read it', async () => {
    const { api, open } = setUp()
    const user = open(() => 1)
    await settle(observe(() => user.current).stop)
    expect(user.current).toEqual(Pending())
    const { stop } = record(user)
    await api.last.ok('Ada')
    await settle(stop)
    expect(user.current).toEqual(Done('Ada'))
    expect(observe(() => label(user.current)).seen).toEqual(['Done(Ada)'])
  })

  test('has reactive refreshing and previous', async () => {
    const { api, open } = setUp()
    const user = open(toStore(() => 1))
    const [refreshing, previous] = [
      observe(() => user.refreshing),
      observe(() => user.previous.val),
    ]
    await api.last.ok('old')
    await track(user.reload)
    await api.last.err('busy')
    expect(changes(refreshing.seen)).toEqual([false, true, false])
    expect(previous.seen.at(-1)).toBe('old')
  })

  test('does not run an effect on current again for a refresh that changes nothing', async () => {
    const { api, open } = setUp()
    const user = open(() => 1)
    const { seen } = observe(() => label(user.current))
    await api.last.ok('Ada')
    await track(user.reload)
    expect(seen).toEqual(['Pending', 'Done(Ada)'])
  })
})

test('hands the task plain data, which can be cloned', async () => {
  const filter = $state({ tags: ['a'] })
  const echo = asyncResultStore(
    () => filter,
    (input) => Ok(structuredClone(input)),
  )
  await settle(() => record(echo))
  expect(echo.current).toEqual(Done({ tags: ['a'] }))
})

test('an effect can run an action, and depends on nothing that the call reads', async () => {
  const api = fakeApi()
  let [draft, token] = $state(['a', 'x'])
  const save = actionStore((text, context) => api.task(`${text} ${token}`, context))
  const { seen } = observe(() => label(save.current))
  observe(() => save.run(draft))
  await api.last.ok('saved')
  await settle(() => (token = 'y'))
  await settle(() => (draft = 'b'))
  expect(api.inputs).toEqual(['a x', 'b y'])
  expect(changes(seen)).toEqual(['Idle', 'Pending', 'Done(saved)', 'Pending'])
})

test.each(['set', 'invalidate', 'load'])(
  'an effect can call cache.%s with no loop',
  async (name) => {
    const [item, api] = fakeResource()
    const user = resourceStore(() => item(1))
    observe(() => user.current)
    await api.last.ok('old')
    const args = name === 'set' ? [item(1), 'new'] : [item(1)]
    const runs = observe(() => getCache()[name](...args)).seen
    await api.last.ok('new')
    expect([user.current, runs.length]).toEqual([Done('new'), 1])
  },
)

test('an optimistic patch keeps the input of its call, though the form is then reset', async () => {
  const [comments, api] = fakeResource()
  const list = resourceStore(() => comments(1))
  record(list)
  await api.last.ok([])
  const writes = fakeApi()
  const post = actionStore(writes.task, {
    concurrency: 'queue',
    optimistic: (form) => [patch(comments(1), (old) => [...old, form.text])],
  })
  const form = $state({ text: 'first' })
  await track(() => post.run(form))
  form.text = 'second'
  await track(() => post.run(form))
  form.text = ''
  await writes.last.ok()
  expect(list.current).toEqual(Done(['first', 'second']))
  expect(writes.last.input.text).toBe('second')
})
