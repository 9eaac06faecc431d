// Finds the Chrome or Chromium on this machine, for the tests that need a real browser.
import { accessSync, constants, statSync } from 'node:fs'
import { homedir } from 'node:os'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'

const { CHROME_PATH, CI, PATH = '', LOCALAPPDATA, PROGRAMFILES } = process.env

const commands = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome']
const suffix = process.platform === 'win32' ? '.exe' : ''

const onPath = PATH.split(delimiter)
  .filter(Boolean)
  .flatMap((folder) => commands.map((command) => join(folder, command + suffix)))

const onMac = ['/Applications', join(homedir(), 'Applications')].flatMap((folder) =>
  ['Google Chrome', 'Chromium'].map((app) => join(folder, `${app}.app/Contents/MacOS`, app)),
)

const onWindows = [PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA]
  .filter(Boolean)
  .flatMap((folder) =>
    ['Google/Chrome', 'Chromium'].map((app) => join(folder, app, 'Application/chrome.exe')),
  )

const onLinux = ['/opt/google/chrome/chrome', '/snap/bin/chromium']

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK)
    return statSync(path).isFile()
  } catch {
    return false
  }
}

const candidates = CHROME_PATH ? [CHROME_PATH] : [...onPath, ...onMac, ...onWindows, ...onLinux]

/**
 * The browser's executable, or `undefined` when there is none.
 *
 * @example
 * describe.skipIf(!browserPath)('in a browser', () => {})
 */
export const browserPath = candidates.find(isProgram)

const missing = CHROME_PATH
  ? `CHROME_PATH is "${CHROME_PATH}", which is not a program.`
  : 'No Chrome or Chromium was found. Install one, or set CHROME_PATH to its executable.'

if (!browserPath) {
  if (CI) throw new Error(`Browser tests cannot be skipped under CI. ${missing}`)
  // Vitest drops the console output of a file whose tests are all skipped.
  process.stderr.write(`Browser tests are SKIPPED. ${missing}\n`)
}

const disabledFeatures = [
  // Each new context would start two more processes, which doubles its cost.
  ...['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'SpareRendererForSitePerProcess'],
  // This list replaces Playwright's, so it repeats what Playwright needs to drive a page,
  ...['AvoidUnnecessaryBeforeUnloadCheckSync', 'DestroyProfileOnBrowserClose', 'PaintHolding'],
  ...['HttpsUpgrades', 'HttpsFirstBalancedModeAutoEnable', 'ThirdPartyStoragePartitioning'],
  'AvoidCorsURLLoaderRestartOnRedirect',
  // and what keeps the browser from making requests of its own.
  ...['OptimizationHints', 'NetworkTimeServiceQuerying', 'AimEnabled', 'PreconnectToSearch'],
  ...['LensOverlay', 'MediaRouter'],
]

export const browserArgs = [
  '--disable-gpu',
  '--disable-quic',
  `--disable-features=${disabledFeatures}`,
]

/** Starts the browser, headless. Close it when done. */
export function launchBrowser() {
  if (!browserPath) throw new Error(missing)
  return chromium.launch({
    executablePath: browserPath,
    args: browserArgs,
    timeout: 180_000,
  })
}
