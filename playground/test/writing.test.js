import { describe, expect, test } from 'vitest'
import { browserPath } from '../../test/browser.js'
import { eventually, frameworks, playground } from './playground'
import { visitor } from './visitor'

const draftTitle = 'What a cache should forget'

describe.skipIf(!browserPath)('an author', () => {
  const { open, publish, api } = playground()

  describe.each(frameworks)('in %s', (app) => {
    async function author(path, options) {
      const user = await open(`/${app}/${path}`, options)
      await user.logIn()
      return user
    }

    test('must log in to see a draft, and then stays at its address', async () => {
      const { id } = (await api().get('/drafts')).find(({ title }) => title === draftTitle)
      const { page, see, heading, logIn, field } = await open(`/${app}/drafts/${id}`)
      await see(heading('Log in'))
      expect(await page.content()).not.toContain(draftTitle)
      await logIn()
      expect(await field('Title').inputValue()).toBe(draftTitle)
    })

    test('is told of a wrong password, and keeps what was typed', async () => {
      const { fill, press, button, alert, field } = await open(`/${app}/login`, { refusals: [401] })
      await fill({ 'User name': 'ada', Password: 'guess' })
      await press(button('Log in'), alert('do not match'))
      expect(await field('User name').inputValue()).toBe('ada')
    })

    test('leaves no draft on screen at log-out: here, in another tab, or behind Back', async () => {
      const first = await author('drafts')
      await first.link(draftTitle).click()
      await first.see(first.heading('Edit draft'))
      const second = visitor(await first.page.context().newPage())
      await second.page.goto(`/${frameworks.find((other) => other !== app)}/drafts`)
      await second.see(second.link(draftTitle))

      await first.button('Log out').click()
      await first.see(first.heading('Log in'))
      await first.page.goBack()
      for (const { page, see, heading } of [first, second]) {
        await see(heading('Log in'))
        expect(await page.content()).not.toContain(draftTitle)
      }
    })

    test('is told when a log-out did not reach the server', async () => {
      const { field, press, button, alert, link } = await author('write')
      await field('Offline').check()
      await press(button('Log out'), alert('not be logged out yet'))
      await field('Offline').uncheck()
      await press(button('Try again'), link('Log in'))
      expect(await alert('not be logged out yet').count()).toBe(0)
    })

    test('sees what was just published without asking for it', async () => {
      const { fill, press, button, heading, requests } = await author('write')
      const sent = requests('GET', /\/api\/articles\/[^/]+$/)
      await fill({ Title: `Known in ${app}`, Text: 'Words' })
      await press(button('Publish'), heading(`Known in ${app}`))
      expect(sent).toEqual([])
    })

    test('is not pulled away from another page by a slow publish', async () => {
      const { hold, fill, button, link, see, address } = await author('write')
      const release = await hold('**/api/articles')
      await fill({ Title: `Slow in ${app}`, Text: 'Words' })
      await button('Publish').click()
      await link('Articles').click()
      release()
      await see(link(`Slow in ${app}`))
      expect(address()).toBe(`/${app}/`)
    })

    test('sees a comment go at once, and come back if the removal fails', async () => {
      const path = await publish()
      await api().post(`${path}/comments`, { name: 'Kit', content: 'Spam' })
      const { page, hold, see, press, button, text, alert, field, comment } = await author('login')
      await page.goto(`/${app}${path}`)
      const release = await hold('**/api/comments/*')
      const remove = await see(button('Remove the comment by Kit'))
      await field('Offline').check()
      await press(remove, alert('may not have been removed'))
      expect(await comment('Spam').count()).toBe(1)

      await field('Offline').uncheck()
      await press(remove, text('No comments yet'))
      expect(await api().get(`${path}/comments`)).toHaveLength(1)
      release()
      await eventually(() => api().get(`${path}/comments`)).toEqual([])
    })

    test('logs in, publishes and comments by keyboard alone', async () => {
      const { page, see, link, button, field, heading, comment } = await open(`/${app}/`)
      const { keyboard } = page
      const isBehind = (element) =>
        document.activeElement.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_PRECEDING
      async function tabTo(target) {
        await see(target)
        const focused = () => target.evaluate((element) => element === document.activeElement)
        for (let tabs = 0; !(await focused()); tabs++) {
          expect(tabs, `tabs to ${target}`).toBeLessThan(30)
          await keyboard.press((await target.evaluate(isBehind)) ? 'Shift+Tab' : 'Tab')
        }
      }
      const enter = (target) => tabTo(target).then(() => keyboard.press('Enter'))
      const type = (label, text) => tabTo(field(label)).then(() => keyboard.type(text))

      await enter(link('Skip to the content'))
      await see(page.locator('main:focus'))
      await enter(link('Log in'))
      await see(page.locator('main:focus', { has: heading('Log in') }))
      await enter(button('Fill it in'))
      await enter(field('Password'))
      await enter(link('New draft'))
      await type('Title', `Keys in ${app}`)
      await type('Text', 'No mouse')
      await enter(button('Publish'))
      await type('Your name', 'Kit')
      await type('Your comment', 'Nor here')
      await enter(button('Post comment'))
      await see(comment('Nor here'))
      await eventually(() => api().get(`/articles/keys-in-${app}/comments`)).toHaveLength(1)
    })
  })
})
