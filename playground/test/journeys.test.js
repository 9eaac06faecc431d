// The same journeys through both blogs, on a sound network and on a bad one.
import { describe, expect, test } from 'vitest'
import { browserPath } from '../../test/browser.js'
import { eventually, frameworks, playground } from './playground'

// Development builds add the frameworks' own warnings, and StrictMode's second run.
const networks = [
  ['off', 'production', {}],
  ['on', 'development', { latency: 50, jitter: 300, failureRate: 35 }],
]

describe.skipIf(!browserPath).each(networks)('with faults %s', (_, mode, faults) => {
  const { open, publish, api } = playground(mode)

  describe.each(frameworks)('in %s', (app) => {
    test('a reader searches, reads, reloads and goes back', async () => {
      const { page, see, field, link, heading, comment, text, titles, address } = await open(
        `/${app}/`,
        { faults },
      )
      await see(link('Three states are enough'))
      await field('Search articles').pressSequentially('came too late')
      await see(page.locator('.teasers[aria-busy=false]'))
      expect(await titles()).toEqual(['The reply that came too late'])

      await link('The reply that came too late').click()
      await see(comment('Full jitter'))
      await page.reload()
      await see(heading('The reply that came too late'))
      expect(address()).toBe(`/${app}/articles/the-reply-that-came-too-late`)
      await eventually(() => page.title()).toBe('The reply that came too late · Slow News')

      await page.goBack()
      await see(text('1 article found'))
      expect(await field('Search articles').inputValue()).toBe('came too late')
      expect(address()).toBe(`/${app}/?q=came+too+late`)
    })

    test('a reader comments, and an author removes the comment', async () => {
      const path = await publish()
      const [name, content] = ['<b>Zoë</b> 🌍', `"Quotes" & <img src=x>\n  второй ряд`]
      const reader = await open(`/${app}${path}`, { faults })
      await reader.fill({ 'Your name': name, 'Your comment': content })
      const emptied = reader.page.locator('form:has(textarea:placeholder-shown)')
      await reader.press(reader.button('Post comment'), emptied)
      await reader.page.reload()
      const posted = await reader.see(reader.comment(name))
      expect(await posted.locator('p').allInnerTexts()).toEqual([content])
      expect(await posted.getByRole('button').count()).toBe(0)
      await eventually(() => api().get(`${path}/comments`)).toHaveLength(1)

      const { page, logIn, see, button, text } = await open(`/${app}/login`, { faults })
      await logIn()
      await page.goto(`/${app}${path}`)
      const [remove, gone] = [button(`Remove the comment by ${name}`), text('No comments yet')]
      await eventually(async () => {
        // A removal that fails puts the comment back, and its button with it.
        await see(remove.or(gone))
        await remove.evaluateAll((buttons) => buttons[0]?.click())
        return api().get(`${path}/comments`)
      }).toEqual([])
      await page.reload()
      await see(gone)
    })

    test('an author drafts, edits, publishes and logs out', async () => {
      const title = `<em>"Olá"</em> 世界 🎉 ${app}`
      const { page, see, fill, press, logIn, link, button, heading, field, address } = await open(
        `/${app}/`,
        { faults },
      )
      await (await see(link('Log in'))).click()
      await logIn()
      await see(heading('Drafts'))
      await link('Write').click()
      await fill({ Title: title, Text: 'First words' })
      await press(button('Save draft'), heading('Drafts'))

      await (await see(link(title))).click()
      await see(heading('Edit draft'))
      await page.reload()
      expect(await (await see(field('Text'))).inputValue()).toBe('First words')
      const content = '<script>alert(1)</script>\n\n  Last words'
      await fill({ Text: content })
      await press(button('Publish'), heading(title))
      expect(address()).toBe(`/${app}/articles/em-olá-em-世界-${app}`)

      await (await see(button('Log out'))).click()
      await see(link('Log in'))
      await page.reload()
      await see(heading(title))
      expect(await page.locator('.prose').innerText()).toBe(content)
      await link('Articles').click()
      expect(await (await see(link(title))).count()).toBe(1)
    })
  })
})
