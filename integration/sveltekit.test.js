import { beforeAll, describe, expect, it } from 'vitest'
import { browserPath } from '../test/browser.js'
import { packRoot } from '../test/packaging/pack.js'
import { shows, visitor } from '../test/packaging/visit.js'
import { importFromRoot, workspace } from '../test/packaging/workspace.js'
import { fetchesOf, installedApp } from './app.js'
import { recordTexts } from './painted.js'
import { testAsyncRecipes, testRecipes } from './sveltekit-recipes.js'

const visit = visitor()

const isApi = (path) => path.startsWith('/api/')

async function preloadAndClick(page) {
  const preload = page.waitForResponse(/__data\.json/)
  await page.hover('#cake-stock')
  await preload
  await page.click('#cake-stock')
}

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
  ['async mode', () => installedApp(['sveltekit', 'sveltekit-async'], ['svelte'])],
])('with %s', (variant, install) => {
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

    it("loads through SvelteKit's fetch, which knows the origin and the cookies", async () => {
      expect(await html('/stock/tea', { cookie: 'name=Ada' })).toContain(
        '>tea for Ada, tea for Ada<',
      )
      expect(await html('/stock/tea')).toContain('>tea for a guest, tea for a guest<')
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

      describe.each(['/stock/tea', '/offer/tea'])('on the way from %s', (path) => {
        it.each([
          ['at once', (page) => page.dispatchEvent('#cake-stock', 'click')],
          ['after a preload', preloadAndClick],
        ])('asks for nothing that the navigation brings, %s', async (_, follow) => {
          const page = await open(path)
          const requests = fetchesOf(page)
          await follow(page)
          await shows(page, 'stock', 'cake for a guest, cake for a guest')
          // A request that was made all the same would have come before this one.
          await page.evaluate(() => fetch('/api/stock/last').then(() => {}))
          expect(requests.filter(isApi)).toEqual(['/api/stock/last'])
        })
      })

      it("reloads through the browser's fetch what a load has brought", async () => {
        const page = await open('/stock/tea')
        await page.context().addCookies([{ name: 'name', value: 'Bob', url }])
        await page.click('#reload')
        await shows(page, 'stock', 'tea for Bob, tea for Bob')
      })

      const served = { visit, url: () => url, isDev: command === 'dev' }
      // To save time, one mode runs them built for production, and the other in development.
      if (variant === (served.isDev ? 'async mode' : '@upshot/svelte')) testRecipes(served)
      if (variant === 'async mode') testAsyncRecipes(served)

      describe.runIf(variant === 'async mode')('with forks and awaits', () => {
        it('leaves the page alone while a link to its own route is hovered', async () => {
          const tea = 'tea: tea for a guest, own-tea for a guest'
          const page = await open('/shelf/tea')
          await shows(page, 'shelf', tea)
          const requests = fetchesOf(page)
          const painted = await recordTexts(page, 'shelf')

          await page.hover('#next')
          await page.waitForSelector('body[data-evaluated^="cake"]')
          for (const count of ['1', '2', '3']) {
            await page.dispatchEvent('#clicks', 'click')
            await shows(page, 'clicks', count)
          }
          expect([await painted(), requests]).toEqual([[tea], []])

          await page.click('#next')
          await shows(page, 'shelf', 'cake: cake for a guest, own-cake for a guest')
          expect(requests.toSorted()).toEqual(['/api/stock/cake', '/api/stock/own-cake'])
          expect((await painted()).filter((text) => /cake.*tea/.test(text))).toEqual([])
        })

        it('reads a remote query afresh, and runs a remote command', async () => {
          const page = await open('/remote')
          await shows(page, 'sold', 'Done(0)')
          await page.click('#sell')
          await shows(page, 'sell', 'Done(thanks)')
          await shows(page, 'sold', 'Done(1)')
          await page.click('#sell')
          await shows(page, 'sell', 'Failed(sold out)')
        })

        it('takes a cache and a Result through hydratable', async () => {
          expect(await html('/hydratable')).toContain('"tea">tea from the server<')
          const page = await open('/hydratable')
          await shows(page, 'tea', 'tea from the server')
          await shows(page, 'cake', 'cake from the server')
          await page.click('#reload')
          await shows(page, 'tea', 'tea from the browser')
        })
      })
    })
  })
})
