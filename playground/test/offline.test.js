// Real tabs, real IndexedDB and real Web Locks, against the playground's server.
import { describe, expect, test } from 'vitest'
import { browserPath } from '../../test/browser.js'
import { onDisk, queuedOnDisk } from './on-disk'
import { eventually, frameworks, playground } from './playground'
import { visitor } from './visitor'

/** Makes the API answer no tab of this browser, whose `navigator.onLine` stays true. */
async function outage({ page }) {
  const context = page.context()
  await context.route('**/api/**', (route) => route.fulfill({ status: 503 }))
  return () => context.unroute('**/api/**')
}

async function write(user, content) {
  await user.fill({ 'Your name': 'Kit', 'Your comment': content })
  await user.press(user.button('Post comment'), user.comment(content))
}

async function anotherTab({ page }, path) {
  const user = visitor(await page.context().newPage())
  await user.page.goto(path)
  return user
}

describe.skipIf(!browserPath)('offline', () => {
  const { open, publish, api } = playground()

  /** A reader of a new article, and what the server has of its comments. */
  async function reading(app, refusals = [503]) {
    const path = await publish()
    const user = await open(`/${app}${path}`, { refusals })
    await user.see(user.text('No comments yet'))
    const stored = async () => (await api().get(`${path}/comments`)).map(({ content }) => content)
    return { ...user, path, stored }
  }

  describe.each(frameworks)('in %s', (app) => {
    test('what was read stays readable with the API unreachable, after a reload too', async () => {
      const user = await open(`/${app}/`, { refusals: [503] })
      const { page, see, press, link, heading, comment } = user
      await press(link('Three states are enough'), comment('Beside the state'))
      await eventually(() => onDisk(page, 'values')).toContain('Beside the state')
      await outage(user)
      await page.reload()
      await see(user.alert('New comments may be missing'))
      expect(await heading('Three states are enough').count()).toBe(1)
      expect(await comment('Beside the state').count()).toBe(1)
      await press(link('Articles'), user.alert('may be out of date'))
      expect(await link('Three states are enough').count()).toBe(1)
    })

    test('a comment waits, survives a reload, never flickers, and is posted once', async () => {
      const user = await reading(app)
      const { page, see, field, comment, stored } = user
      await field('Offline').check()
      await write(user, 'From the tunnel')
      await page.reload()
      await see(comment('From the tunnel').filter({ hasText: 'Waiting' }))
      await see(user.alert('Offline'))
      expect(await stored()).toEqual([])

      const counts = await page.evaluateHandle(() => {
        const counts = new Set()
        const count = () => counts.add(document.querySelectorAll('.comment').length)
        new MutationObserver(count).observe(document.body, { subtree: true, childList: true })
        return counts
      })
      await field('Offline').uncheck()
      await see(comment('From the tunnel').filter({ hasNot: page.locator('.badge') }))
      await eventually(() => queuedOnDisk(page)).toEqual([])
      await see(user.text(/^Live$/))
      expect(await counts.evaluate((counts) => [...counts])).toEqual([1])
      expect(await stored()).toEqual(['From the tunnel'])
    })

    test('a refused comment shows why, with its text, until it is posted or discarded', async () => {
      const user = await reading(app, [404])
      const { page, see, button, comment, stored } = user
      const misdirect = (route) =>
        route.continue({ url: new URL('/api/articles/gone/comments', page.url()).href })
      await page.route('**/comments', misdirect)
      for (const text of ['Worth keeping', 'Second thoughts']) {
        await write(user, text)
        await see(comment(text).filter({ hasText: 'Refused' }))
      }
      await page.reload()
      await see(comment('Worth keeping').filter({ hasText: 'There is no such article.' }))

      await page.unroute('**/comments')
      await comment('Second thoughts').locator(button('Discard')).click()
      await comment('Worth keeping').locator(button('Post again')).click()
      await eventually(() => queuedOnDisk(page)).toEqual([])
      expect(await stored()).toEqual(['Worth keeping'])
    })

    test('a log-out leaves no draft on disk, and keeps a queued comment for its author', async () => {
      const [path, title] = [await publish(), 'What a cache should forget']
      const stored = () => api().get(`${path}/comments`)
      const first = await open(`/${app}/drafts`, { refusals: [503] })
      await first.logIn()
      const second = await anotherTab(first, `/${app}/drafts`)
      await second.see(second.link(title))
      await eventually(() => onDisk(first.page, 'values')).toContain(title)

      const context = first.page.context()
      await context.route('**/comments', (route) => route.fulfill({ status: 503 }))
      await first.page.goto(`/${app}${path}`)
      await write(first, 'As Ada')
      await first.press(first.button('Log out'), first.link('Log in'))
      await second.see(second.heading('Log in'))
      await eventually(() => onDisk(first.page, 'values')).not.toContain(title)

      await context.unroute('**/comments')
      await write(first, 'As a guest')
      await eventually(stored).toMatchObject([{ content: 'As a guest' }])
      expect(await first.comment('As Ada').count()).toBe(0)
      expect(await onDisk(first.page, 'values')).not.toContain(title)
      await second.logIn()
      await eventually(stored).toMatchObject([{ content: 'As a guest' }, { content: 'As Ada' }])
    })
  })

  test.each(['before', 'after'])(
    'a tab that is closed %s the server has its comment leaves it to the next, under one id',
    async (when) => {
      const user = await reading('react')
      const ids = []
      user.page.context().on('request', (request) => {
        if (request.method() === 'POST') ids.push(request.postDataJSON().id)
      })
      const underWay = new Promise((resolve) => {
        user.page.route('**/comments', (route) => resolve(when === 'after' && route.fetch()))
      })
      await write(user, 'Last words')
      await underWay
      await user.page.close()

      const next = await anotherTab(user, `/svelte${user.path}`)
      await next.see(next.comment('Last words'))
      await eventually(() => queuedOnDisk(next.page)).toEqual([])
      expect(await user.stored()).toEqual(['Last words'])
      expect([ids.length > 1, new Set(ids).size]).toEqual([true, 1])
    },
  )

  test.each([
    ['closed', (page) => page.close()],
    [
      'frozen',
      // As a frozen tab, one that the debugger has paused runs nothing, and keeps its locks.
      async (page) => {
        const devtools = await page.context().newCDPSession(page)
        await devtools.send('Debugger.enable')
        const paused = new Promise((resolve) => devtools.once('Debugger.paused', resolve))
        devtools.send('Runtime.evaluate', { expression: 'debugger' }).catch(() => {})
        await paused
      },
    ],
  ])(
    'two tabs queue in an outage, the sending one is %s, and all arrive in order',
    async (_, stop) => {
      const first = await reading('react')
      const second = await anotherTab(first, `/svelte${first.path}`)
      await second.see(second.text('No comments yet'))
      const end = await outage(first)
      const texts = ['One', 'Two', 'Three', 'Four'].map((word) => `Comment ${word}`)
      const tabs = [first, second].map((tab) => ({
        ...tab,
        sent: tab.requests('POST', /comments/),
      }))
      for (const [index, text] of texts.entries()) await write(index % 2 ? second : first, text)
      await first.see(first.comment('Comment Four'))
      // Either may have been the first to get the lock.
      const [sender, other] = tabs[0].sent.length ? tabs : tabs.toReversed()
      expect([sender.sent.length > 0, other.sent.length]).toEqual([true, 0])

      // With a request that hangs, it is stopped between transactions, as a browser would see to.
      await new Promise((resolve) => sender.page.route('**/comments', resolve))
      await stop(sender.page)
      await end()
      await eventually(first.stored).toEqual(texts)
      await eventually(() => queuedOnDisk(other.page)).toEqual([])
    },
  )

  test('a comment is posted directly where there is no IndexedDB', async () => {
    const path = await publish()
    const user = await open()
    await user.page.addInitScript(() => {
      Object.defineProperty(globalThis, 'indexedDB', { value: undefined })
      globalThis.reportError = () => {}
    })
    await user.page.goto(`/react${path}`)
    await write(user, 'From memory')
    expect(await api().get(`${path}/comments`)).toHaveLength(1)
  })
})
