// A fork is a page that may never be shown, as when SvelteKit preloads a link under the pointer.
import { fork } from 'svelte'
import { describe, expect, test } from 'vitest'
import { record, settle, stores } from '../../packages/svelte/src/fixtures/kit.svelte.js'
import { mountApp, pages, sandbox } from './app.svelte.js'

sandbox()

async function forked(change) {
  const future = fork(change)
  await settle()
  return future
}

describe.each(stores)('%s', (_, setUp) => {
  describe.each(pages)('read as $read, with $layout', (page) => {
    async function forkedToSecondInput({ answered }) {
      const { api, open } = setUp()
      const app = await mountApp({ open, ...page })
      await app.resolve()
      if (answered) await api.last.ok('Ada')
      await app.resolve()
      app.takePainted()
      const future = await forked(() => (app.page.id = 2))
      await settle(() => app.page.clicks++)
      await app.resolve()
      return { api, app, future }
    }

    test('leaves the page and the network alone for a fork that is discarded', async () => {
      const { api, app, future } = await forkedToSecondInput({ answered: true })
      await settle(future.discard)
      await app.resolve()
      expect([app.takePainted(), api.inputs]).toEqual([['1: Done(Ada)'], [1]])
    })

    test('sees the run of the page through, and moves on when the fork commits', async () => {
      const { api, app, future } = await forkedToSecondInput({ answered: false })
      await api.last.ok('Ada')
      await app.resolve()
      expect([app.text, api.inputs]).toEqual(['1: Done(Ada)', [1]])
      app.takePainted()

      await settle(future.commit)
      await app.resolve()
      await api.last.ok('Bob')
      await app.resolve()
      expect([app.takePainted(), api.inputs]).toEqual([
        ['2: Pending', '2: Done(Bob)'],
        [1, 2],
      ])
    })

    test.each([
      ['commit', [1]],
      ['discard', []],
    ])('starts nothing for a component in a fork until its %s', async (end, inputs) => {
      const { api, open } = setUp()
      const app = await mountApp({ open, ...page, shown: false })
      const future = await forked(() => (app.page.shown = true))
      await app.resolve()
      expect(api.inputs).toEqual([])
      await settle(future[end])
      await app.resolve()
      expect(api.inputs).toEqual(inputs)
    })
  })

  test('tells a subscriber of its own nothing of a fork', async () => {
    const { api, open } = setUp()
    let user
    const app = await mountApp({ ...pages[0], open: (source) => (user = open(source)) })
    const { seen } = record(user)
    await api.last.ok('Ada')
    const future = await forked(() => (app.page.id = 2))
    await settle(future.discard)
    expect(seen).toEqual(['Pending', 'Done(Ada)'])
  })

  test.each(['$store', '.current'])(
    'starts for the page a store that a fork was the first to read as %s',
    async (read) => {
      const { api, open } = setUp()
      const user = open(() => 1)
      const props = { open: () => user, read, layout: 'no await' }
      const hidden = await mountApp({ ...props, shown: false })
      const future = await forked(() => (hidden.page.shown = true))
      const app = await mountApp(props)
      await settle(future.discard)
      await api.last.ok('Ada')
      expect([app.text, api.inputs]).toEqual(['1: Done(Ada)', [1]])
    },
  )
})
