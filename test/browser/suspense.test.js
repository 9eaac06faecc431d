/* global app */
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { browserPath, launchBrowser } from '../browser.js'

describe.skipIf(!browserPath)('a suspended query that fails, in Chromium', () => {
  let browser, content
  beforeAll(async () => {
    const { outputFiles } = await build({
      entryPoints: [fileURLToPath(new URL('./suspense-page.js', import.meta.url))],
      define: { 'process.env.NODE_ENV': '"production"' },
      tsconfigRaw: {},
      bundle: true,
      write: false,
    })
    content = outputFiles[0].text
    browser = await launchBrowser()
  })
  afterAll(() => browser?.close())

  /** Opens the page, and waits for its error boundary. */
  async function failed(slowRows) {
    const page = await browser.newPage()
    onTestFinished(() => page.close())
    await page.addScriptTag({ content })
    await page.evaluate((slowRows) => app.show(slowRows), slowRows)
    await page.waitForSelector('button')
    return { page, requests: () => page.evaluate(() => app.requests) }
  }

  test('is asked for once at each press of the reset button', async () => {
    const { page, requests } = await failed(0)
    await page.click('button')
    await page.waitForSelector('button')
    expect(await requests()).toBe(2)
    await page.evaluate(() => (app.isUp = true))
    await page.press('button', 'Enter')
    expect([await page.textContent('h1'), await requests()]).toEqual(['Hello', 3])
  })

  test('is not asked for again by a render that takes over a second', async () => {
    const { requests } = await failed(300)
    expect(await requests()).toBe(1)
  })
})
