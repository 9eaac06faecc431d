import { fileURLToPath } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { browserPath, launchBrowser } from '../browser.js'

const ORIGIN = 'http://localhost'
const dist = fileURLToPath(new URL('../../packages/core/dist', import.meta.url))

const worker = `
  import { createCache, Ok, resource } from '/index.js'
  const [cache, item] = [createCache(), resource('item', Ok, { keepFor: 10 })]
  const loaded = String(await cache.load(item(1)))
  cache.subscribe(() => postMessage([loaded, cache.entries(item)]))`

test.skipIf(!browserPath)("a browser's worker, with no bundler, loads and evicts", async () => {
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  await page.context().route('**', (route) => {
    const { pathname } = new URL(route.request().url())
    if (pathname === '/') return route.fulfill({ contentType: 'text/html', body: '' })
    const content = pathname === '/worker.js' ? { body: worker } : { path: dist + pathname }
    return route.fulfill({ contentType: 'text/javascript', ...content })
  })
  await page.goto(ORIGIN)
  const told = await page.evaluate(
    () =>
      new Promise((resolve, reject) => {
        const worker = new Worker('/worker.js', { type: 'module' })
        worker.onmessage = ({ data }) => resolve(data)
        worker.onerror = ({ message }) => reject(new Error(message))
      }),
  )
  expect(told).toEqual(['Ok(1)', []])
})
