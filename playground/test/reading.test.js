import { describe, expect, test } from 'vitest'
import { browserPath } from '../../test/browser.js'
import { eventually, frameworks, playground } from './playground'

describe.skipIf(!browserPath)('a reader', () => {
  const { open, publish, api } = playground()

  describe.each(frameworks)('in %s', (app) => {
    test('sees a search go Pending, Done, Failed, and Done again after a retry', async () => {
      const { page, hold, see, text, field, alert, button, titles, bars } = await open()
      const release = await hold('**/api/articles?*')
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
      await hold('**/api/articles?q=late')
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

    test('has a failed comment taken back, and keeps its text', async () => {
      const { post, press, see, field, alert, comment, text, typed, stored } = await commenting()
      await field('Offline').check()
      await press(post, alert('Offline'))
      await see(alert('The comments did not load'))
      await see(text('No comments yet'))
      expect([await comment('Well put').count(), await typed()]).toEqual([0, 'Well put'])

      await field('Offline').uncheck()
      await post.click()
      await eventually(stored).toMatchObject([{ name: 'Kit', content: 'Well put' }])
    })

    test('posts once when the first reply is lost', async () => {
      const { page, post, press, alert, typed, stored } = await commenting()
      const loseReply = (route) =>
        route.fetch().then(() => route.fulfill({ status: 200, body: '<' }))
      await page.route('**/comments', loseReply, { times: 1 })
      await press(post, alert('Malformed'))
      await post.click()
      await eventually(typed).toBe('')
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
