// Builds the app beside this file, serves it under a strict policy, and opens it in a browser.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import axe from 'axe-core'
import { build, preview } from 'vite'
import { afterAll, beforeAll, expect } from 'vitest'
import { visitor } from '../packaging/visit.js'

/** No inline script or style, no `eval`, no HTML from strings, and nothing from elsewhere. */
const POLICY =
  "default-src 'none'; script-src 'self'; img-src data:; require-trusted-types-for 'script'; trusted-types 'none'"

/** `expect` for a value that is read again until it fits. */
export const eventually = (read) => expect.poll(read, { timeout: 60_000 })

/** Gives `start()`, which opens the app in a new page. Any error or breach of the policy fails the test. */
export function servedApp() {
  const visit = visitor()
  let outDir, server

  beforeAll(async () => {
    outDir = mkdtempSync(join(tmpdir(), 'upshot-devtools-'))
    const root = join(import.meta.dirname, 'app')
    const config = { root, configFile: false, logLevel: 'error', build: { outDir } }
    await build({ ...config, oxc: { jsx: { runtime: 'automatic' } } })
    const headers = { 'Content-Security-Policy': POLICY }
    server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0, headers } })
  })
  afterAll(async () => {
    await server?.close()
    rmSync(outDir, { recursive: true, force: true })
  })

  return async () => userOf(await visit(server.resolvedUrls.local[0]))
}

function userOf(page) {
  const panel = page.getByRole('region', { name: 'Upshot devtools' })
  const details = panel.getByRole('group', { name: 'Details' })
  const button = (name) => page.getByRole('button', { name, exact: typeof name === 'string' })
  const rows = panel.getByRole('option')
  const show = (props) => page.evaluate((props) => globalThis.app.show(props), props)

  /** Waits for a request, and answers all that are open. */
  async function answer(tag, val) {
    await eventually(() => page.evaluate(() => globalThis.app.requests.length)).toBeGreaterThan(0)
    await page.evaluate((reply) => globalThis.app.answer(...reply), [tag, val])
  }

  return {
    ...{ page, panel, details, button, rows, show, answer },
    open: () => button(/^Open Upshot devtools/).click(),
    tab: (name) => panel.getByRole('tab', { name }).click(),
    section: (name) => details.getByRole('group', { name }),
    shows: (id, text) => eventually(() => page.locator(`#${id}`).textContent()).toBe(text),
    reads: (locator, text) => eventually(() => locator.innerText()).toMatch(text),
    elements: () => page.locator('upshot-devtools *').count(),

    /** Shows user 1, answers its request, and picks it in the open panel. */
    async pickUser(options) {
      await show({ id: 1, options })
      await answer('Ok', { name: 'Ada' })
      await button(/^Open Upshot devtools/).click()
      await rows.first().click()
    },

    /** What axe finds, and what sticks out at the side. */
    async faults() {
      if (await page.evaluate(() => !globalThis.axe)) await page.evaluate(axe.source)
      return page.evaluate(async () => {
        const { violations } = await globalThis.axe.run({
          resultTypes: ['violations'],
          preload: false,
        })
        const boxes = document
          .querySelector('upshot-devtools')
          .shadowRoot.querySelectorAll('.panel, .details, .list')
        return [
          ...violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
          ...[...boxes]
            .filter((box) => box.scrollWidth > box.clientWidth)
            .map((box) => `overflow: ${box.className}`),
        ]
      })
    },
  }
}
