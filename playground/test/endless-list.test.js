import { describe, expect, test } from 'vitest'
import { browserPath } from '../../test/browser.js'
import { eventually, frameworks, playground } from './playground'

const LATER_PAGES = /\/api\/feed\?.*cursor=/

describe.skipIf(!browserPath)('the list of articles', () => {
  const { open, publish, api } = playground()
  const allTitles = async () => (await api().get('/articles')).map(({ title }) => title)

  const scrollDown = (page) => page.evaluate(() => scrollTo(0, document.body.scrollHeight))

  /** Scrolls, and presses any Try again, until the list says that it has ended. */
  const scrollToEnd = ({ page, text, button }) =>
    eventually(async () => {
      await scrollDown(page)
      await button('Try again').evaluateAll((buttons) => buttons[0]?.click())
      return text('That is all.').count()
    }).toBe(1)

  describe.each(frameworks)('in %s', (app) => {
    test('loads each page once as it is scrolled, whatever is published meanwhile', async () => {
      const all = await allTitles()
      const user = await open()
      const sent = user.requests('GET', /\/api\/feed/)
      await user.page.goto(`/${app}/`)
      await user.see(user.text(`${all.length} articles found`))
      expect([await user.titles(), sent.length]).toEqual([all.slice(0, 10), 1])

      await publish()
      await scrollToEnd(user)
      expect([await user.titles(), sent.length]).toEqual([all, Math.ceil(all.length / 10)])

      // Back from an article, the rows are there before any reply.
      await user.hold('**/api/feed?*')
      await user.press(user.link(all.at(-1)), user.field('Your comment'))
      await user.page.goBack()
      await eventually(user.titles).toEqual(all)
    })

    test('reaches its end on a flaky network, in order and with no row twice', async () => {
      const faults = { latency: 20, jitter: 150, failureRate: 60 }
      const user = await open(`/${app}/`, { faults })
      await scrollToEnd(user)
      expect(await user.titles()).toEqual(await allTitles())
    })

    test('is read by keyboard, and keeps its rows and the focus when a page fails', async () => {
      const all = await allTitles()
      const { page, see, link, alert, button, titles } = await open(`/${app}/`, { refusals: [503] })
      const focused = () => page.evaluate(() => document.activeElement.innerText)
      await page.route(LATER_PAGES, (route) => route.fulfill({ status: 503 }))
      await (await see(link(all[0]))).focus()
      for (let row = 1; row < 10; row++) await page.keyboard.press('Tab')
      await page.keyboard.press('End')
      await see(alert('No more were loaded'))
      expect([await titles(), await focused()]).toEqual([all.slice(0, 10), all[9]])

      await page.unroute(LATER_PAGES)
      await page.keyboard.press('Tab')
      expect(await focused()).toBe(await button('Try again').innerText())
      await page.keyboard.press('Enter')
      for (const title of all.slice(10)) {
        await see(link(title))
        await page.keyboard.press('Tab')
        expect(await focused()).toBe(title)
        await page.evaluate(() => document.activeElement.scrollIntoView({ block: 'start' }))
      }
    })
  })
})
