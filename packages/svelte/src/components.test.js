import { render } from '@testing-library/svelte/pure'
import { createCache, Done, Pending } from '@upshot/core'
import { resourceStore } from '@upshot/svelte'
import { createClassComponent } from 'svelte/legacy'
import { describe, expect, onTestFinished, test } from 'vitest'
import Fading from './fixtures/Fading.svelte'
import { changes, fakeResource, sandbox, settle, stores } from './fixtures/kit.svelte.js'
import Guarded from './fixtures/Guarded.svelte'
import Lazy from './fixtures/Lazy.svelte'
import Legacy from './fixtures/Legacy.svelte'
import Owner from './fixtures/Owner.svelte'
import Profile from './fixtures/Profile.svelte'
import Routed from './fixtures/Routed.svelte'
import Rows from './fixtures/Rows.svelte'
import Toggled from './fixtures/Toggled.svelte'
import Waterfall from './fixtures/Waterfall.svelte'

sandbox()

/** Mounts a component. Unlike `rerender`, `update` touches only the props that it is given. */
async function mount(component, props) {
  const target = document.createElement('div')
  const logged = []
  const log = (line) => logged.push(line)
  const instance = createClassComponent({ component, target, props: { ...props, log } })
  onTestFinished(() => instance.$destroy())
  await settle()
  return {
    logged,
    update: (props) => settle(() => instance.$set(props)),
    click: () => settle(() => target.querySelector('button').click()),
    get text() {
      return target.textContent.trim()
    },
  }
}

const PAIRS = ['1: Pending', '1: Done(Ada)', '2: Pending', '2: Done(Bob)']
const pairs = (logged) => changes(logged.map((line) => line.replace('Pending()', 'Pending')))

describe.each(stores)('%s', (_, setUp) => {
  test.each(['getter', 'store', 'remade'])('works in legacy mode: %s', async (style) => {
    const { api, open } = setUp()
    const page = await mount(Legacy, { id: 1, open, style })
    await api.last.ok('Ada')
    expect(page.text).toBe('1 is Ada')
    await page.update({ id: 2 })
    expect(page.text).toBe('2 is unknown')
    await api.last.ok('Bob')
    await page.click()
    expect([page.text, api.inputs]).toEqual(['2 is Bob …', [1, 2, 2]])
    expect(pairs(page.logged)).toEqual(PAIRS)
  })

  test('never pairs new input with an old $store in $derived or $effect.pre', async () => {
    const { api, open } = setUp()
    const page = await mount(Profile, { id: 1, open })
    await api.last.ok('Ada')
    await page.update({ id: 2 })
    await api.last.ok('Bob')
    expect(pairs(page.logged)).toEqual(PAIRS)
  })

  test('can follow the current of another, and never pairs new input with its old answer', async () => {
    const [users, posts] = [setUp(), setUp()]
    const page = await mount(Waterfall, { id: 1, openUser: users.open, openPosts: posts.open })
    await users.api.last.ok('Ada')
    await posts.api.last.ok('posts')
    await page.update({ id: 2 })
    expect(changes(page.logged)).toEqual(['1: Idle', '1: Pending', '1: Done', '2: Idle'])
  })

  test('does not read its source for a change that removes its component', async () => {
    const { api, open } = setUp()
    const page = await mount(Owner, { account: { id: 1 }, open })
    await page.update({ account: null })
    expect([page.text, api.aborted]).toEqual(['signed out', [true]])
  })

  test('does not wake a derived of the branch that is removed with it', async () => {
    const { api, open } = setUp()
    const page = await mount(Routed, { route: { id: 1 }, open })
    await api.last.ok('Ada')
    await page.update({ route: null })
    // The sandbox fails on Svelte's warning that a derived is inert.
    expect([page.text, api.inputs]).toEqual(['home', [1]])
  })

  test('runs while markup reads current, and passes the run from one block to the next', async () => {
    const { api, open } = setUp()
    const page = await mount(Toggled, { user: open(() => 1), side: 'none' })
    expect(api.calls).toEqual([])
    await page.update({ side: 'left' })
    await page.update({ side: 'right' })
    expect(api.aborted).toEqual([false])
    await page.update({ side: 'none' })
    expect(api.aborted).toEqual([true])
  })

  test('sends a throw in its source to the boundary, and starts afresh at a reset', async () => {
    const { api, open } = setUp()
    const page = await mount(Guarded, { id: '1', open: (id) => open(() => JSON.parse(id())) })
    await page.update({ id: '{' })
    expect([page.text, api.aborted]).toEqual(['SyntaxError', [true]])
    await page.update({ id: '2' })
    await page.click()
    await api.last.ok('Bob')
    expect(page.text).toBe('2: Done(Bob)')
  })

  test('can be made in a template, once for each row', async () => {
    const { api, open } = setUp()
    const page = await mount(Rows, { ids: [1, 2], open })
    await api.last.ok(2)
    await page.update({ ids: [2, 3] })
    await api.last.ok(3)
    expect([page.text, api.aborted]).toEqual(['Done(2)Done(3)', [true, false, false]])
  })
})

test.each(['$derived', '$effect'])('a store made in %s finds the cache', async (when) => {
  const [item, api] = fakeResource({ freshFor: Infinity })
  const cache = createCache()
  for (const id of [1, 2]) cache.set(item(id), id)
  const page = await mount(Lazy, {
    cache,
    when,
    id: 1,
    make: (id) => resourceStore(() => item(id)),
  })
  expect(page.text).toBe('Done(1)')
  await page.update({ id: 2 })
  expect([page.text, api.calls]).toEqual(['Done(2)', []])
})

test('setCache refuses what is no cache', () => {
  expect(() => render(Lazy, { cache: createCache })).toThrow(/createCache/)
})

test('a branch of Match keeps its variant while it is torn down', async () => {
  const page = await mount(Fading, { value: Done({ name: 'Ada' }), leave: () => ({}) })
  await page.update({ value: Done({ name: 'Bob' }) })
  await page.update({ value: Pending() })
  expect([page.text, page.logged]).toEqual(['nobody', ['Bob']])
})
