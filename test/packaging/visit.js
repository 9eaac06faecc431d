import { afterAll, expect, onTestFinished } from 'vitest'
import { launchBrowser } from '../browser.js'

/**
 * Gives `visit(url)`, which opens a page as a new visitor. The test fails if the page
 * throws, or logs an error or a warning (as for a hydration mismatch) that the test does not take
 * with `page.takeProblems()`.
 */
export function visitor() {
  let browser
  afterAll(async () => (await browser)?.close())

  return async function visit(url) {
    const page = await (await (browser ??= launchBrowser())).newPage()
    const problems = []
    page.setDefaultTimeout(60_000)
    page.on('pageerror', (error) => problems.push(error.message))
    page.on('console', (message) => {
      if (['error', 'warning'].includes(message.type())) problems.push(message.text())
    })
    onTestFinished(async () => {
      await page.close()
      expect(problems, 'errors and warnings in the page').toEqual([])
    })
    await page.goto(url)
    return Object.assign(page, { takeProblems: () => problems.splice(0) })
  }
}

/** Waits until the element with this id has this text. */
export const shows = (page, id, text) =>
  expect.poll(() => page.locator(`#${id}`).innerText(), { timeout: 60_000 }).toBe(text)
