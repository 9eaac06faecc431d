// Real tabs, driven by Puppeteer, since Playwright keeps its pages from being frozen.
import { afterAll, beforeAll, test, vi } from 'vitest'
import { startSite } from './server.js'

/** Waits until `check` stops throwing. The limit is generous, for a busy machine. */
export const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 50 })

async function openTab(browser, site, options) {
  const page = await browser.newPage({ type: 'window' })
  const start = () => page.evaluate((options) => globalThis.start(options), options)
  await page.goto(site.origin)
  if (options !== 'blank') await start()
  const devtools = async (method, params) =>
    (session ??= await page.createCDPSession()).send(method, params)
  let session

  const tab = {
    page,
    devtools,
    start: (given) => ((options = given), start()),
    /** Calls `work(app, ...args)` in the page. */
    run: (work, ...args) => page.evaluate(`(${work})(globalThis.app, ...${JSON.stringify(args)})`),
    send: (name, input) => tab.run((app, ...args) => app.send(...args), name, input),
    /** The queue, as the state and the name of each write. */
    queued: () =>
      tab.run(async (app) => (await app.queue()).map((each) => `${each._state} ${each.name}`)),
    shown: async () => (await tab.run((app) => app.shown())).map(({ text }) => text),
    reports: () => tab.run((app) => app.reports),
    reconnect: () => tab.run(() => void dispatchEvent(new Event('online'))),
    reload: async () => (await page.reload(), start()),
    freeze: () => devtools('Page.setWebLifecycleState', { state: 'frozen' }),
    thaw: () => devtools('Page.setWebLifecycleState', { state: 'active' }),
    close: () => page.close(),
  }
  return tab
}

/**
 * Gives a `test` whose cases share one browser. Each gets a `site` of its own, and `open(options)`,
 * which opens a tab there. With `'blank'` the app is not started. Cases run at the same time,
 * but for those defined with `.alone`, which would keep the others' storage waiting.
 */
export function testsIn(launch) {
  let browser
  beforeAll(async () => void (browser = await launch()))
  afterAll(() => browser?.close())

  const define = (concurrent) => (name, body) =>
    test(name, { concurrent }, async ({ expect }) => {
      const site = await startSite()
      const tabs = []
      const open = async (options) => tabs[tabs.push(await openTab(browser, site, options)) - 1]
      try {
        await body({ browser, site, open, expect })
      } finally {
        await Promise.allSettled(tabs.map((tab) => tab.close()))
        site.close()
      }
    })
  return Object.assign(define(true), { alone: define(false) })
}
