import { describe, expect, test } from 'vitest'
import { browserPath } from '../../test/browser.js'
import { eventually, frameworks, playground } from './playground'

describe.skipIf(!browserPath)('a reader', () => {
  const { open, publish, api } = playground()

  describe.each(frameworks)('in %s', (app) => {
    test('sees a search go Pending, Done, Failed, and Done again after a retry', async () => {
      const { page, hold, see, text, field, alert, button, titles, bars } = await open()
      const release = await hold('**/api/feed?*')
      await page.goto(`/${app}/`)
      await see(text(/^Pending$/))
      release()
      await see(text(/^Done$/))

      await field('Failure rate').fill('100')
      await field('Search articles').fill('optimism')
      await see(alert('Unavailable'))
      await see(text(/^Failed$/))
      expect([await bars('Retried').count(), await bars('Failed').count()]).toEqual([2, 1])

      await field('Failure rate').fill('0')
      await button('Try again').click()
      await eventually(titles).toEqual(['Optimism, with a way back'])
    })

    test('is told that a search is too long, and offered no retry', async () => {
      const { see, alert, button } = await open(`/${app}/?q=${'a'.repeat(101)}`)
      expect(await (await see(alert('Invalid'))).innerText()).toContain('100 characters at most')
      expect(await button('Try again').count()).toBe(0)
    })

    test('has an overtaken search aborted', async () => {
      const { page, hold, see, field, bars, titles } = await open(`/${app}/`)
      await hold('**/api/feed?q=late')
      await Promise.all([page.waitForRequest(/q=late/), field('Search articles').fill('late')])
      await field('Search articles').fill('optimism')
      await see(bars('Aborted').filter({ hasText: 'q=late' }))
      await eventually(titles).toEqual(['Optimism, with a way back'])
    })

    test('gets a failed search back on coming online', async () => {
      const { see, field, alert, titles } = await open(`/${app}/`)
      await field('Offline').check()
      await field('Search articles').fill('optimism')
      await see(alert('Offline'))
      await field('Offline').uncheck()
      await eventually(titles).toEqual(['Optimism, with a way back'])
    })

    test.each([
      ['articles/nowhere', 'No such article'],
      ['no/where', 'No such page'],
    ])('is told that %s does not exist', async (path, title) => {
      const { page, main } = await open(`/${app}/${path}`, { refusals: [404] })
      expect(await main.locator('h1').innerText()).toBe(title)
      await eventually(() => page.title()).toContain(title)
    })

    async function commenting() {
      const path = await publish()
      const user = await open(`/${app}${path}`)
      await user.see(user.text('No comments yet'))
      await user.fill({ 'Your name': 'Kit', 'Your comment': 'Well put' })
      const typed = () => user.field('Your comment').inputValue()
      const stored = () => api().get(`${path}/comments`)
      return { ...user, post: user.button('Post comment'), typed, stored }
    }

    test('sees a comment before the server has it, and posts once however often they click', async () => {
      const { post, hold, requests, see, comment, typed, stored } = await commenting()
      const [sent, release] = [requests('POST', /comments/), await hold('**/comments')]
      await post.dblclick()
      await post.click()
      await see(comment('Sending'))
      expect(await stored()).toEqual([])

      release()
      await comment('Sending').waitFor({ state: 'detached' })
      expect([await comment('Well put').count(), sent.length, await typed()]).toEqual([1, 1, ''])
    })

    test('has a comment wait while offline, and posted afterwards', async () => {
      const { post, press, field, comment, typed, stored } = await commenting()
      await field('Offline').check()
      await press(post, comment('Waiting'))
      expect([await comment('Well put').count(), await typed()]).toEqual([1, ''])

      await field('Offline').uncheck()
      await eventually(stored).toMatchObject([{ name: 'Kit', content: 'Well put' }])
    })

    test('keeps the article, its comments and the text through an outage', async () => {
      const path = await publish(`Kept in ${app}`)
      const elsewhere = (content) => api().post(`${path}/comments`, { name: 'Noor', content })
      await elsewhere('Before the outage')
      const { see, fill, field, alert, comment, heading } = await open(`/${app}${path}`)
      const shown = await (await see(comment('Before the outage'))).elementHandle()
      await fill({ 'Your name': 'Kit', 'Your comment': 'Half a thought' })
      await field('Offline').check()
      await see(alert('New comments may be missing'))
      expect(await shown.evaluate((element) => element.isConnected)).toBe(true)
      expect(await heading(`Kept in ${app}`).count()).toBe(1)
      expect(await field('Your comment').inputValue()).toBe('Half a thought')

      await elsewhere('During the outage')
      await field('Offline').uncheck()
      await see(comment('During the outage'))
      expect(await alert('New comments may be missing').count()).toBe(0)
      expect(await field('Your comment').inputValue()).toBe('Half a thought')
    })

    test("catches up when the browser's own network is back", async () => {
      const path = await publish()
      const { page, see, text, comment } = await open(`/${app}${path}`)
      await see(text('No comments yet'))
      await page.evaluate(() => document.fonts.ready)
      await page.context().setOffline(true)
      await page.waitForFunction(() => !navigator.onLine)
      await api().post(`${path}/comments`, { name: 'Noor', content: 'Meanwhile' })
      await page.context().setOffline(false)
      expect(await (await see(comment('Meanwhile'))).count()).toBe(1)
    })

    test('keeps the list of articles when its refresh fails, and is told', async () => {
      const title = `On the first page in ${app}`
      await publish(title)
      const { see, press, field, link, alert } = await open(`/${app}/`)
      await press(link(title), field('Your comment'))
      await field('Offline').check()
      await press(link('Articles'), alert('may be out of date'))
      expect(await (await see(link(title))).count()).toBe(1)
    })

    test('keeps the public article on screen through a log-out', async () => {
      const { page, see, press, logIn, link, button, heading } = await open(`/${app}/login`)
      await logIn()
      await page.goto(`/${app}/articles/three-states-are-enough`)
      const shown = await (await see(heading('Three states are enough'))).elementHandle()
      await press(button('Log out'), link('Log in'))
      expect(await shown.evaluate((element) => element.isConnected)).toBe(true)
    })

    test('gets an article and its comments side by side, with one request each', async () => {
      const { page, hold, requests, see, comment, bars } = await open()
      const sent = requests('GET', /\/api\/articles\//)
      const release = await hold('**/api/articles/three-states-are-enough')
      await page.goto(`/${app}/articles/three-states-are-enough`)
      await see(bars('Open').filter({ hasText: 'comments' }))
      release()
      await see(comment('Beside the state'))
      expect([await bars('Pending').count(), sent.length]).toEqual([0, 2])
    })

    test('posts once when the first reply is lost', async () => {
      const { page, post, press, alert, button, comment, stored } = await commenting()
      const loseReply = (route) =>
        route.fetch().then(() => route.fulfill({ status: 200, body: '<' }))
      await page.route('**/comments', loseReply, { times: 1 })
      await press(post, alert('Malformed'))
      await Promise.all([page.waitForResponse('**/comments'), button('Post again').click()])
      await eventually(() => comment('Well put').count()).toBe(1)
      expect(await stored()).toHaveLength(1)
    })

    test('finds each form error beside its field', async () => {
      const { post, press, fill, field, alert, typed } = await commenting()
      const long = 'a'.repeat(2001)
      await fill({ 'Your name': ' ', 'Your comment': long })
      await press(post, alert('cannot be empty'))
      const errorOf = (label) =>
        field(label).evaluate(
          (input) => document.getElementById(input.getAttribute('aria-describedby')).innerText,
        )
      expect(await errorOf('Your name')).toBe('Your name cannot be empty.')
      expect(await errorOf('Your comment')).toBe('The comment can have 2000 characters at most.')
      expect(await typed()).toBe(long)
    })
  })
})
