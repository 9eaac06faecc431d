import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import puppeteer from 'puppeteer-core'
import { browserArgs, browserPath } from '../../browser.js'

/** Starts Chromium with a profile on disk, whose folder is its `profile`. */
export async function launchChromium() {
  const profile = mkdtempSync(join(tmpdir(), 'upshot-profile-'))
  const browser = await puppeteer.launch({
    executablePath: browserPath,
    userDataDir: profile,
    // As Playwright starts it, since a container has no sandbox to give.
    args: [...browserArgs, '--no-sandbox'],
    timeout: 180_000,
  })
  const close = browser.close.bind(browser)
  return Object.assign(browser, {
    profile,
    close: () => close().finally(() => rmSync(profile, { recursive: true, maxRetries: 5 })),
  })
}
