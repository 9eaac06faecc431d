// Finds the Firefox on this machine, for the tests that need a second browser engine.
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import puppeteer from 'puppeteer-core'

const { CI, FIREFOX_PATH, PATH = '' } = process.env

const suffix = process.platform === 'win32' ? '.exe' : ''
const onPath = ['firefox-esr', 'firefox'].flatMap((command) =>
  PATH.split(delimiter)
    .filter(Boolean)
    .map((folder) => join(folder, command + suffix)),
)

/**
 * Firefox's executable, or `undefined` when there is none.
 *
 * @example
 * describe.skipIf(!firefoxPath)('in Firefox', () => {})
 */
export const firefoxPath = (FIREFOX_PATH ? [FIREFOX_PATH] : onPath).find(existsSync)

const missing = FIREFOX_PATH
  ? `FIREFOX_PATH is "${FIREFOX_PATH}", which does not exist.`
  : 'No Firefox was found. Install one, or set FIREFOX_PATH to its executable.'

if (!firefoxPath) {
  if (CI) throw new Error(`Firefox tests cannot be skipped under CI. ${missing}`)
  // Vitest drops the console output of a file whose tests are all skipped.
  process.stderr.write(`Firefox tests are SKIPPED. ${missing}\n`)
}

/** Puppeteer's profile turns off updates and telemetry. These turn off the remaining requests. */
const NO_BACKGROUND_REQUESTS = {
  'app.normandy.enabled': false,
  'browser.region.network.url': '',
  'browser.region.update.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.dns.disablePrefetch': true,
  'network.proxy.type': 0,
  'network.trr.mode': 5,
  'dom.push.connection.enabled': false,
  // No host name is looked up, so tests use 127.0.0.1.
  'network.dns.disabled': true,
}

/** Starts Firefox, headless, with these `about:config` preferences. Close it when done. */
export function launchFirefox(preferences = {}) {
  if (!firefoxPath) throw new Error(missing)
  return puppeteer.launch({
    browser: 'firefox',
    executablePath: firefoxPath,
    extraPrefsFirefox: { ...NO_BACKGROUND_REQUESTS, ...preferences },
    timeout: 180_000,
  })
}
