// A change of user with real cookies, real IndexedDB, real tabs and Back.
import puppeteer from 'puppeteer-core'
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest'
import { browserArgs, browserPath } from '../browser.js'
import { startSite } from './support/site.js'

describe.skipIf(!browserPath)('in Chromium', () => {
  let browser, context, site, tabs

  // Puppeteer, since Playwright keeps no page in memory for Back.
  beforeAll(async () => {
    const args = [...browserArgs, '--no-sandbox']
    browser = await puppeteer.launch({ executablePath: browserPath, args, timeout: 180_000 })
  })
  afterAll(() => browser?.close())

  // Cookies know no ports, so each test has a profile of its own.
  beforeEach(async () => {
    ;[context, site, tabs] = [await browser.createBrowserContext(), await startSite(), []]
  })
  afterEach(async () => {
    try {
      for (const tab of tabs) {
        expect(await tab.page.evaluate('app.errors')).toEqual([])
        const mixed = (await tab.history()).filter((text) => /^(ann.*bob|bob.*ann)$/.test(text))
        expect(mixed, 'pages with one user’s name and another’s drafts').toEqual([])
      }
    } finally {
      await context.close()
      site.close()
    }
  })

  const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 50 })

  async function open() {
    const page = await context.newPage()
    await page.goto(site.origin)
    const call = (method, ...args) => page.evaluate(`app.${method}(...${JSON.stringify(args)})`)
    const tab = {
      page,
      call,
      history: () => page.evaluate('app.history'),
      shows: (text) => eventually(() => page.evaluate('document.body.textContent')).toBe(text),
      stores: (records) => eventually(() => call('stored')).toEqual(records),
    }
    tabs.push(tab)
    return tab
  }

  async function openAsAnn() {
    const tab = await open()
    await tab.shows('log in')
    await tab.call('logIn', 'ann')
    await tab.shows('ann: drafts of ann')
    await tab.stores(['ann: drafts of ann'])
    return tab
  }

  test('a tab that hears of a log-out while the cookie still holds follows the server', async () => {
    const [here, there] = [await openAsAnn(), await open()]
    await eventually(() => there.call('status')).toEqual({ id: 'ann', confirmed: true })
    const before = (await there.history()).length
    await here.call('clear')
    await eventually(async () => (await there.history()).length).toBeGreaterThan(before)
    await there.shows('ann: drafts of ann')

    await here.call('logOut')
    await there.shows('log in')
    await here.call('logIn', 'bob')
    await there.shows('bob: drafts of bob')
    await there.stores(['bob: drafts of bob'])
  })

  test('a write waits for its owner when another user logs in on a form that was left open', async () => {
    const form = await open()
    await form.shows('log in')
    const hers = await openAsAnn()
    site.down = /notes/
    expect(await hers.call('send', 'her note')).toBe('Ok')
    await form.call('logIn', 'bob')
    await hers.shows('bob: drafts of bob')
    site.down = /^$/
    await hers.call('send', 'his note')
    await eventually(() => site.notes).toEqual(['bob: his note'])
    await hers.stores(['bob: drafts of bob'])

    await form.call('logIn', 'ann')
    await eventually(() => site.notes).toEqual(['bob: his note', 'ann: her note'])
  })

  test.each([
    [
      'the next user’s page',
      ['log-out', 'log-in?user=bob'],
      'bob: drafts of bob',
      ['bob: drafts of bob'],
    ],
    ['the log-in form', ['log-out'], 'log in', []],
  ])(
    'Back to a page in memory, after a server-rendered log-out, ends on %s',
    async (_, paths, text, records) => {
      const tab = await openAsAnn()
      for (const path of paths) await tab.page.goto(`${site.origin}/${path}`)
      await tab.page.evaluate(`history.go(-${paths.length})`).catch(() => {})
      await eventually(() => tab.page.evaluate('globalThis.app?.wasRestored').catch(() => {})).toBe(
        true,
      )
      await tab.shows(text)
      await tab.stores(records)
    },
  )

  test('three writes wait for a user whose log-in has expired offline, and her values go', async () => {
    const tab = await openAsAnn()
    site.down = /api/
    await tab.page.reload()
    await tab.shows('ann: drafts of ann')
    for (const text of ['a', 'b', 'c']) expect(await tab.call('send', text)).toBe('Ok')
    expect(await tab.call('status')).toEqual({ id: 'ann', confirmed: false })
    site.sessions.clear()
    site.down = /^$/
    await tab.shows('log in')
    await tab.stores([])

    await tab.call('logIn', 'ann')
    await eventually(() => site.notes).toEqual(['ann: a', 'ann: b', 'ann: c'])
  })

  test('a write that meets an expired log-in is not refused', async () => {
    const tab = await openAsAnn()
    site.sessions.clear()
    await tab.call('send', 'a')
    await tab.shows('log in')
    await tab.call('logIn', 'ann')
    await eventually(() => site.notes).toEqual(['ann: a'])
  })

  test('her drafts are erased after a reload, if the reply to her log-out was lost', async () => {
    const tab = await openAsAnn()
    site.losesLogOutReply = true
    expect(await tab.call('logOut')).toBe('Err')
    await tab.stores(['ann: drafts of ann'])
    await tab.page.reload()
    await tab.shows('log in')
    await tab.stores([])
  })
})
