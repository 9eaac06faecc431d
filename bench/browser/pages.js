import { join } from 'node:path'
import { svelte } from '@sveltejs/vite-plugin-svelte'
import react from '@vitejs/plugin-react'
import { build, preview } from 'vite'
import { flags } from '../shared/flags.js'
import { folder, scratchFolder } from '../shared/folders.js'
import { versions } from '../shared/machine.js'
import { inProduction } from '../shared/production.js'

/** Cross-origin isolation gives `performance.now()` its finest resolution. */
const headers = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
}

async function openPage(browser, url, file) {
  // Each has a context, and so a process and a heap, of its own.
  const page = await browser.newPage()
  const errors = []
  page.on('pageerror', (error) => errors.push(error))
  await page.goto(url)
  const devtools = await page.context().newCDPSession(page)
  return {
    /** Calls one of the works of page/main.js with this page's contender. */
    async work(...args) {
      const outcome = await page.evaluate((args) => globalThis.work(...args), [file, ...args])
      if (errors.length) throw new Error(`${file} threw in the page.`, { cause: errors[0] })
      return outcome
    },
    /** Live bytes. The browser's own heap counts too: timers, signals and nodes are there. */
    async heap() {
      // The least of several, since one collection can leave the browser's garbage unswept.
      const sizes = []
      while (sizes.length < 5) {
        await devtools.send('HeapProfiler.collectGarbage')
        const { usedSize, embedderHeapUsedSize = 0 } = await devtools.send('Runtime.getHeapUsage')
        sizes.push(usedSize + embedderHeapUsedSize)
      }
      return Math.min(...sizes)
    },
    close: () => page.close(),
  }
}

/** Where the packages' names lead with `--source`. */
const sources = [
  { find: '@upshot/core/internal', replacement: join(folder, '../packages/core/src/internal.ts') },
  { find: '@upshot/core/http', replacement: join(folder, '../packages/core/src/http/index.ts') },
  { find: /^@upshot\/(\w+)$/, replacement: join(folder, '../packages/$1/src/index.ts') },
]

/** The pages of all contenders, built once for all sections. */
let site

async function buildSite() {
  const config = {
    root: join(folder, 'browser/page'),
    configFile: false,
    logLevel: 'error',
    resolve: { alias: flags.source ? sources : [] },
    build: { outDir: scratchFolder() },
  }
  await inProduction(() => build({ ...config, plugins: [react(), svelte({ configFile: false })] }))
  return config
}

/** Makes a section from a generator that is handed `open(file, search?)`, for a contender's page. */
export const inBrowser = (section) =>
  async function* () {
    const { launchBrowser } = await import('../../test/browser.js')
    const config = await (site ??= buildSite())
    const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0, headers } })
    let browser
    try {
      browser = await launchBrowser()
      versions.Chromium = browser.version()
      const [url] = server.resolvedUrls.local
      yield* section((file, search = '') => openPage(browser, url + search, file))
    } finally {
      await browser?.close()
      await server.close()
    }
  }
