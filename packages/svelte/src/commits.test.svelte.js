import { Done, Ok, Pending } from '@upshot/core'
import { getCache, resourceStore } from '@upshot/svelte'
import { flushSync } from 'svelte'
import { get } from 'svelte/store'
import { describe, expect, test } from 'vitest'
import {
  fakeResource,
  inRoot,
  label,
  observe,
  record,
  sandbox,
  settle,
  stores,
} from './fixtures/kit.svelte.js'

sandbox()

describe.each(stores)('%s', (_, setUp) => {
  test.each([
    ['current', (store) => store.current],
    ['get', get],
  ])('neither starts nor aborts a run for an input that only %s has seen', async (_, read) => {
    const { api, open } = setUp()
    let id = $state(1)
    const user = open(() => id)
    const { seen } = record(user)
    id = 2
    expect(read(user)).toEqual(Pending())
    id = 1
    await api.last.ok('Ada')
    expect([seen, api.inputs, api.aborted]).toEqual([['Pending', 'Done(Ada)'], [1], [false]])
  })

  test('starts nothing for get in an effect', async () => {
    const { api, open } = setUp()
    const user = open(() => 1)
    observe(() => get(user))
    await settle()
    expect(api.calls).toEqual([])
  })

  test('has started the run for new input by the end of the flush', () => {
    const { api, open } = setUp()
    let id = $state(1)
    const user = open(() => id)
    observe(() => user.current)
    flushSync(() => (id = 2))
    expect(api.inputs).toEqual([1, 2])
  })

  test.each([
    ['gives another input', (account) => account?.id ?? 'nobody'],
    ['throws', (account) => account.id],
  ])('starts nothing when its last reader goes as its source %s', async (_, idOf) => {
    const { api, open } = setUp()
    let account = $state({ id: 1 })
    inRoot(() => {
      const user = open(() => idOf(account))
      // Markup is a render effect, as this is.
      $effect.pre(() => void (account && user.current))
    })
    await settle(() => (account = null))
    expect([api.inputs, api.aborted]).toEqual([[1], [true]])
  })

  test('starts the run after all for a reader that comes just after the last has gone', async () => {
    const { api, open } = setUp()
    let [id, isShown] = $state([1, true])
    inRoot(() => {
      const user = open(() => id)
      $effect.pre(() => void (isShown && user.current))
      $effect(() => void (isShown ||= true))
    })
    await settle(() => ([id, isShown] = [2, false]))
    expect(api.inputs).toEqual([1, 2])
  })

  test('follows its source when it is read through a derived of a plain module', async () => {
    const { api, open } = setUp()
    let id = $state(1)
    const user = open(() => id)
    const text = $derived(label(user.current))
    const { seen } = observe(() => text)
    await settle(() => (id = 2))
    await api.last.ok('Bob')
    expect([seen.at(-1), api.inputs]).toEqual(['Done(Bob)', [1, 2]])
  })

  test('keeps its run when an option changes, though its source makes an instance', async () => {
    const { api, open } = setUp()
    let debounce = $state(0)
    class Id {
      toJSON = () => 1
    }
    const options = {
      get debounce() {
        return debounce
      },
    }
    record(open(() => new Id(), options))
    await settle(() => (debounce = 10))
    expect(api.aborted).toEqual([false])
  })

  test('can be reloaded by the effect that has just begun to read it', async () => {
    const { api, open } = setUp()
    const user = open(() => 1)
    let reloaded
    inRoot(() => {
      record(user)
      reloaded = user.reload()
    })
    await api.last.ok('Ada')
    expect(await reloaded).toEqual(Ok('Ada'))
  })
})

test('shows a later reader what the cache has taken since the last one left', async () => {
  const [item] = fakeResource({ freshFor: Infinity })
  getCache().set(item(1), 'old')
  const user = resourceStore(() => item(1))
  await settle(observe(() => user.current).stop)
  getCache().set(item(1), 'new')
  expect(observe(() => user.current).seen).toEqual([Done('new')])
})

test('selects again when a select that is written as a getter changes', async () => {
  const [item, api] = fakeResource()
  let index = $state(0)
  const name = resourceStore(() => item(1), {
    get select() {
      const at = index
      return (names) => names[at]
    },
  })
  const { seen } = record(name)
  await api.last.ok(['Ada', 'Bob'])
  await settle(() => (index = 1))
  expect([seen, api.inputs]).toEqual([['Pending', 'Done(Ada)', 'Done(Bob)'], [1]])
})
