import { createCache, patch } from '@upshot/core'
import { describe, expect, test } from 'vitest'
import { mountTree, Probe, react, readerOf, svelte } from './drivers/index.js'
import { fakeApi, fakeResource } from './support/api.js'
import { sandbox } from './support/sandbox.js'
import { settle } from './support/time.js'

sandbox()

describe.each([
  ['React, then Svelte', react, svelte],
  ['Svelte, then React', svelte, react],
])('%s', (_, one, other) => {
  async function page(cache) {
    const [item, api] = fakeResource()
    const views = [readerOf(item, { id: 1, lang: 'en' }), readerOf(item, { lang: 'en', id: 1 })]
    await mountTree(one, cache, [views[0]])
    await mountTree(other, cache, [views[1]])
    return { api, views, query: item({ id: 1, lang: 'en' }) }
  }

  test.each([
    ['a provided', createCache],
    ['the default', () => undefined],
  ])('make one request between them on %s cache', async (_, cacheFor) => {
    const { api, views } = await page(cacheFor())
    await api.last.ok({ name: 'Ada' })
    expect(api.aborted).toEqual([false])
    expect(views[0].shown).toBe('Done({"name":"Ada"})')
    expect(views[1].state).toBe(views[0].state)
  })

  test('update together', async () => {
    const cache = createCache()
    const { api, views, query } = await page(cache)
    await api.last.ok(1)
    await views[0].reload()
    await api.last.err('busy')
    await settle(() => cache.set(query, 2))
    await settle(cache.clear)
    const history = [
      'Pending',
      'Done(1)',
      'Done(1) refreshing',
      'Failed(busy)',
      'Done(2)',
      'Pending',
    ]
    expect(views.map((view) => view.history)).toEqual([history, history])
  })

  test('keep the request when the tree that began it goes', async () => {
    const { api, views } = await page(createCache())
    await views[0].unmount()
    await api.last.ok('Ada')
    expect([views[1].shown, api.aborted]).toEqual(['Done(Ada)', [false]])
  })

  test('both show an optimistic write by one, and its rollback', async () => {
    const cache = createCache()
    const { api, views, query } = await page(cache)
    await api.last.ok(0)
    const writes = fakeApi()
    const optimistic = () => [patch(query, (likes) => likes + 1)]
    const like = new Probe({ kind: 'action', task: writes.task, options: { optimistic } })
    await mountTree(one, cache, [like])
    await like.run()
    expect(views.map((view) => view.shown)).toEqual(['Done(1)', 'Done(1)'])
    await writes.last.err('no')
    expect(views.map((view) => view.shown)).toEqual(Array(2).fill('Done(0) refreshing'))
    expect(api.calls).toHaveLength(2)
  })
})
