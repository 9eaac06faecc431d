// While an `await` holds a change back, Svelte evaluates the page for the old state and the new.
import { describe, expect, test } from 'vitest'
import { settle, stores } from '../../packages/svelte/src/fixtures/kit.svelte.js'
import { mountApp, pages, sandbox } from './app.svelte.js'

sandbox()

describe.each(stores)('%s', (_, setUp) => {
  describe.each(pages)('read as $read, with $layout', (page) => {
    async function mount() {
      const { api, open } = setUp()
      const app = await mountApp({ open, ...page })
      await app.resolve()
      return { api, app }
    }

    test.each([
      ['alone', 0],
      ['and then other state does', 3],
    ])('runs once, and paints no old answer, when the input changes %s', async (_, clicks) => {
      const { api, app } = await mount()
      await api.last.ok('Ada')
      await app.resolve()
      expect(app.takePainted().at(-1)).toBe('1: Done(Ada)')

      await settle(() => (app.page.id = 2))
      for (let i = 0; i < clicks; i++) await settle(() => app.page.clicks++)
      expect(app.clicks).toBe(clicks)
      await app.resolve()
      await api.last.ok('Bob')
      await app.resolve()

      expect(api.inputs).toEqual([1, 2])
      const painted = app.takePainted().filter((text) => text !== '1: Done(Ada)')
      expect(painted).toEqual(['2: Pending', '2: Done(Bob)'])
    })

    test("starts behind a boundary's pending snippet, beside the await", async () => {
      const { api, open } = setUp()
      await mountApp({ open, ...page })
      expect(api.inputs).toEqual([1])
    })

    test('paints no answer that comes for the old input while the new one is held back', async () => {
      const { api, app } = await mount()
      await settle(() => (app.page.id = 2))
      await api.calls[0].ok('Ada')
      await app.resolve()
      expect([app.text, api.inputs]).toEqual(['2: Pending', [1, 2]])
      expect(app.takePainted()).not.toContain('2: Done(Ada)')
    })
  })
})
