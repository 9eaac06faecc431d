// Legacy components, and a runes one among them. The dev server keeps Svelte's warnings on.
import { beforeAll, describe, expect, it } from 'vitest'
import { browserPath } from '../test/browser.js'
import { shows, visitor } from '../test/packaging/visit.js'
import { visitHeld } from './api.js'

/** Tests the app in svelte/app, which `app` holds. */
export function testSvelteApp(app) {
  describe.skipIf(!browserPath)('in the browser', () => behaves(app))
}

function behaves(app) {
  const visit = visitor()
  let url
  beforeAll(async () => (url = await app.serve('vite', '--host', '127.0.0.1')))

  describe.each([
    ['a getter of a legacy prop', 'Getter'],
    ['a store made in a $: statement', 'Statement'],
    ['a writable as the source', 'Store'],
    ['runes', 'Runes'],
  ])('with %s', (_, style) => {
    async function open() {
      const [page, api] = await visitHeld(visit, `${url}/#${style}`)
      await shows(page, 'user', 'Loading')
      await api.ok('profiles/1', 'Ada')
      await shows(page, 'user', 'Ada')
      return [page, api]
    }

    it('follows its input, and aborts the load for an old one', async () => {
      const [page, api] = await open()
      await page.fill('#id', '2')
      expect(await page.innerText('#user')).toBe('Loading')
      await api.arrival('profiles/2')
      await page.fill('#id', '3')
      await api.err('profiles/3', 'Gone')
      await shows(page, 'user', 'Gone!')
      expect(api.asked).toEqual(['profiles/1', 'profiles/2', 'profiles/3'])
      expect(api.aborted).toEqual(['profiles/2'])
    })

    it('keeps the value through a reload, and says that it is refreshing', async () => {
      const [page, api] = await open()
      await page.click('#reload')
      await shows(page, 'reload', 'Refreshing')
      await shows(page, 'user', 'Ada')
      await api.ok('profiles/1', 'Ada L')
      await shows(page, 'user', 'Ada L')
      await shows(page, 'reload', 'Reload')
    })
  })
}
