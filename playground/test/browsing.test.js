// A reader keeps their place and their text, and a page that breaks comes back.
import { describe, expect, test } from 'vitest'
import { browserPath } from '../../test/browser.js'
import { eventually, playground } from './playground'
import { screens } from './screens'

describe.skipIf(!browserPath)('a visitor', () => {
  const { open, publish, api } = playground()

  describe.each(screens)('in %s, on a %s', (app, _, viewport) => {
    test('comes back to the same place in the list, also after a reload', async () => {
      const { page, see, press, link, field, titles } = await open(`/${app}/`, { viewport })
      const scrollY = () => page.evaluate(() => Math.round(scrollY))
      await eventually(async () => {
        await page.evaluate(() => scrollTo(0, document.body.scrollHeight))
        return (await titles()).length
      }).toBeGreaterThan(20)
      const far = link((await titles())[17])
      await far.evaluate((element) => element.scrollIntoView({ block: 'center' }))
      const place = await scrollY()
      expect(place).toBeGreaterThan(viewport.height)

      await press(far, field('Your comment'))
      expect(await scrollY()).toBe(0)
      await page.goBack()
      await eventually(scrollY).toBe(place)

      await page.goForward()
      await page.reload()
      await see(field('Your comment'))
      await page.goBack()
      await eventually(scrollY).toBe(place)

      await press(far, field('Your comment'))
      await press(link('Articles'), far)
      expect(await scrollY()).toBe(0)
    })

    test('keeps typed and queued comments through a link, a reload and a log-in, and is offline in every tab', async () => {
      const path = await publish()
      const user = await open(`/${app}${path}`, { viewport, refusals: [403, 503] })
      const { page, see, fill, press, link, field, button, comment, heading } = user
      const typed = () => field('Your comment').inputValue()
      await page.context().route('**/comments', (route) => route.fulfill({ status: 503 }))
      await see(link('Log in'))
      await fill({ 'Your name': 'Kit', 'Your comment': 'As a guest' })
      await press(button('Post comment'), comment('Waiting'))
      await fill({ 'Your comment': 'Half a thought' })
      await press(link('Articles'), heading('Articles'))
      await page.goBack()
      await page.reload()
      expect(await typed()).toBe('Half a thought')

      const other = await user.newTab(`/${app}/login`)
      await other.logIn()
      await see(button('Log out'))
      expect(await typed()).toBe('Half a thought')
      const note = 'waits on this device until you log out'
      for (const tab of [page, other.page]) await see(tab.getByText(note))
      await page.context().unroute('**/comments')

      // Whichever tab sends, the comment waits for one switch, and goes when that is turned off.
      await other.setOffline(true)
      await see(page.locator('.network summary', { hasText: 'Offline' }))
      await press(button('Post comment'), comment('Waiting'))
      expect(await api().get(`${path}/comments`)).toEqual([])
      await user.setOffline(false)
      await eventually(() => api().get(`${path}/comments`)).toHaveLength(1)

      await press(button('Log out'), comment('As a guest'))
      await eventually(() => api().get(`${path}/comments`)).toHaveLength(2)
      expect(await page.getByText('waits on this device').count()).toBe(0)
    })

    test('sees an error and then the page again, whatever the devtools force', async () => {
      const user = await open(`/${app}/articles/three-states-are-enough`, {
        viewport,
      })
      const { page, see, field, button, alert, heading } = user
      async function force(json) {
        await field('The error to fail with').fill(json)
        await button('Failed').click()
      }
      await see(heading('Three states are enough'))
      await button('Open Upshot devtools').click()
      await page.getByRole('option', { name: /^article/ }).click()

      await force('{"_state": "Unheard of"}')
      await see(alert('does not know that error'))
      await button('Real').click()
      await see(heading('Three states are enough'))

      // The boundary logs what it catches.
      await page.evaluate(() => void (console.error = () => {}))
      await force('{"_state": "Unexpected", "message": {"toString": "is no text"}}')
      await see(alert('broke'))
      await button('Real').click()
      await page.keyboard.press('Escape')
      await button('Try again').click()
      await see(heading('Three states are enough'))
    })

    test('gets demos that tell the truth, keep the focus, and fit large text', async () => {
      const user = await open(`/demos/stream?in=${app}`, { viewport })
      const { page, see, press, text, link, alert, button } = user
      const answer = () => page.locator('.answer').innerText()
      await press(button('Ask, and be cut off'), alert('only a part'))
      await user.hold('**/answer')
      await press(button('Ask, and be cut off'), text('Pending'))
      await press(button('Stop'), text('Stopped'))
      expect(await answer()).toBe('')

      await press(link('Devtools'), text('claps so far'))
      const count = await text('claps so far').innerText()
      await user.setOffline(true)
      await press(button('Clap'), alert('Offline'))
      expect([await text('claps so far').innerText(), await alert('').count()]).toEqual([count, 1])
      await user.setOffline(false)
      await eventually(() => alert('').count()).toBe(0)

      await link('Your own states').click()
      await button('Pay').press('Enter')
      await see(page.locator('.stage :focus', { hasText: 'Paid' }))

      const tooWide = []
      await page.addStyleTag({ content: 'html { font-size: 200% }' })
      for (const demo of await page
        .getByRole('navigation', { name: 'Demos' })
        .getByRole('link')
        .all()) {
        await demo.click()
        await see(page.getByRole('heading', { level: 1, name: await demo.innerText() }))
        if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth))
          tooWide.push(page.url())
      }
      expect(tooWide).toEqual([])
      await button('Open Upshot devtools').click()
      await page.getByRole('tab', { name: 'Timeline' }).click()
      const timeline = await see(page.getByRole('tabpanel').filter({ hasText: 'vitals' }))
      expect(await timeline.innerText()).not.toContain('unnamed')
    })
  })
})
