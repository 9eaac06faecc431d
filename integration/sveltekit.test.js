import { beforeAll, describe, expect, it } from 'vitest'
import { browserPath } from '../test/browser.js'
import { packRoot } from '../test/packaging/pack.js'
import { shows, visitor } from '../test/packaging/visit.js'
import { importFromRoot, workspace } from '../test/packaging/workspace.js'
import { installedApp } from './app.js'

const visit = visitor()

// Vite decides package by package what a server bundles, so the root's nested ones need a trial too.
function withRootPackage() {
  const app = workspace('sveltekit')
  beforeAll(async () => {
    app.copy('integration/sveltekit')
    importFromRoot(app.path('src'))
    await app.install(...(await packRoot(app.folder)))
  })
  return app
}

describe.each([
  ['@upshot/svelte', () => installedApp(['sveltekit'], ['svelte'])],
  ['upshot/svelte', withRootPackage],
])('with %s', (_, install) => {
  const app = install()
  beforeAll(() => app.run('vite', 'build'))

  it('passes svelte-check', async () => {
    const { output } = await app.attempt('svelte-check', '--output', 'machine')
    expect(output).toMatch(/ 0 ERRORS 0 WARNINGS/)
  })

  describe.each(['preview', 'dev'])('under vite %s', (command) => {
    let url
    beforeAll(async () => (url = await app.serve('vite', command, '--host', '127.0.0.1')))

    async function html(path, headers) {
      const response = await fetch(url + path, { headers })
      return (await response.text()).replace(/<!--.*?-->/g, '')
    }

    it('renders a Result from load', async () => {
      expect(await html('/price/tea')).toContain('<h1 id="price">3.00</h1>')
      expect(await html('/price/pie')).toContain('<h1 id="price">SoldOut</h1>')
    })

    it('keeps the cause of an Unexpected on the server', async () => {
      const page = await html('/price/crash')
      expect(page).toContain('<h1 id="price">Unexpected</h1>')
      expect(page).not.toContain('secret')
    })

    it('renders each request from a cache of its own', async () => {
      expect(await html('/offer/tea', { cookie: 'name=Ada' })).toContain('"customer">Ada</p>')
      expect(await html('/offer/tea')).toContain('"customer">Loading</p>')
    })

    it('starts no load of a store on the server', async () => {
      expect(await html('/offer/tea')).toContain('<p id="place">nowhere yet</p>')
    })

    describe.skipIf(!browserPath)('in the browser', () => {
      async function open(path) {
        const page = await visit(url + path)
        await shows(page, 'place', 'browser')
        return page
      }

      it.each([
        ['tea', '3.00'],
        ['pie', 'SoldOut'],
        ['crash', 'Unexpected'],
      ])('gets the Result for %s with its methods, and the next one too', async (item, text) => {
        const page = await open(`/price/${item}`)
        await shows(page, 'price', text)
        await page.click('#next')
        await shows(page, 'price', '5.00')
      })

      it('loads only what the server did not, until asked', async () => {
        const page = await open('/offer/tea')
        await shows(page, 'customer', 'a guest')
        await shows(page, 'offer', 'tea from the server')
        await page.click('#reload')
        await shows(page, 'offer', 'tea from the browser')
      })

      it('hydrates the data of the next page on navigation', async () => {
        const page = await open('/offer/tea')
        await page.click('#next')
        await shows(page, 'offer', 'cake from the server')
      })
    })
  })
})
