import { render } from '@testing-library/svelte/pure'
import { createCache, Ok, streamOf } from '@upshot/core'
import { asyncResultStore, resourcesStore, resourceStore, streamStore } from '@upshot/svelte'
import { describe, expect, test } from 'vitest'
import { fakeResource, sandbox, settle } from './fixtures/kit.svelte.js'
import Unread from './fixtures/Unread.svelte'

sandbox()

const shared = Object.entries({
  resourceStore: ({ item }, id, options) => resourceStore(() => item(id()), options),
  resourcesStore: ({ item }, id, options) => resourcesStore(() => [item(id())], options),
})

const own = Object.entries({
  asyncResultStore: ({ api }, id, options) => asyncResultStore(id, api.task, options),
  streamStore: ({ api }, id, options) =>
    streamStore(
      id,
      (id, context) => streamOf((push) => void api.task(id, context).then(() => push(Ok(id)))),
      options,
    ),
})

/** Mounts a component that makes a store, and never reads it. */
async function mount(openStore, options, defaults) {
  const [item, api] = fakeResource()
  const open = (id) => openStore({ item, api }, id, options)
  let page
  await settle(() => (page = render(Unread, { cache: createCache({ defaults }), open, id: 1 })))
  return { api, page }
}

describe.each([...shared, ...own])('%s', (_, openStore) => {
  test('with eager, works from its mount to its unmount though nothing reads it', async () => {
    const { api, page } = await mount(openStore, { eager: true })
    await settle(() => page.rerender({ id: 2 }))
    expect(api.inputs).toEqual([1, 2])
    expect(api.aborted).toEqual([true, false])
    await settle(page.unmount)
    expect(api.aborted).toEqual([true, true])
  })

  test('without it, starts nothing', async () => {
    expect((await mount(openStore, {})).api.calls).toEqual([])
  })

  test('outside a component, waits to be read', async () => {
    const [item, api] = fakeResource()
    await settle(() => openStore({ item, api }, () => 1, { eager: true }))
    expect(api.calls).toEqual([])
  })
})

test.each(shared)(
  "%s takes eager from the cache's defaults, unless it says no",
  async (_, open) => {
    expect((await mount(open, {}, { eager: true })).api.inputs).toEqual([1])
    expect((await mount(open, { eager: false }, { eager: true })).api.inputs).toEqual([])
  },
)
