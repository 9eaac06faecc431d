import { describe, expect, test } from 'vitest'
import { browserPath } from '../../test/browser.js'
import { eventually, frameworks, playground } from './playground'
import { screens } from './screens'

describe.skipIf(!browserPath)('streams', () => {
  const { open, publish, api } = playground()

  describe.each(frameworks)('in %s', (app) => {
    async function reading(path, blog = app) {
      const user = await open(`/${blog}${path}`)
      return {
        ...user,
        isLive: () => user.see(user.main.getByText('Live', { exact: true })),
        texts: () => user.page.locator('.comment > p').allInnerTexts(),
      }
    }

    test('bring a comment from the other blog once, beside one that is being sent', async () => {
      const path = await publish()
      const other = frameworks.find((name) => name !== app)
      const [here, there] = [await reading(path), await reading(path, other)]
      const release = await here.hold('**/comments')
      await here.isLive()
      await here.fill({ 'Your name': 'Kit', 'Your comment': 'Mine' })
      await here.press(here.button('Post comment'), here.comment('Sending'))

      await there.fill({ 'Your name': 'Noor', 'Your comment': 'Theirs' })
      await there.button('Post comment').click()
      await eventually(here.texts).toEqual(['Theirs', 'Mine'])
      expect(await here.comment('Sending').innerText()).toContain('Mine')

      release()
      await here.comment('Sending').waitFor({ state: 'detached' })
      await eventually(there.texts).toEqual(['Theirs', 'Mine'])
      await here.isLive()
      expect(await here.texts()).toEqual(['Theirs', 'Mine'])
    })

    test('take up cut comments where they were, and close them with the page', async () => {
      const path = await publish()
      const post = (content) => api().post(`${path}/comments`, { name: 'Noor', content })
      await post('Removed meanwhile')
      await post('Before')
      const { isLive, texts, hold, requests, button, link, see, text, bars } = await reading(path)
      await eventually(texts).toEqual(['Removed meanwhile', 'Before'])

      const [sent, release] = [requests('GET', /live$/), await hold('**/live')]
      await button('Cut open streams').click()
      await see(text('Reconnecting'))
      await post('Meanwhile')
      const [{ id }] = await api().get(`${path}/comments`)
      await api().call('DELETE', `/comments/${id}`)
      release()
      await isLive()
      await post('After')
      await eventually(texts).toEqual(['Before', 'Meanwhile', 'After'])
      expect(sent.map((request) => 'last-event-id' in request.headers())).toEqual([true])
      expect(await bars('Retried').innerText()).toContain('cut')

      await link('Articles').click()
      await see(bars('Closed'))
      expect(await bars('Open').count()).toBe(0)
    })

    test('show an answer that is whole, stopped, cut by the server, or by going offline', async () => {
      const { page, button, field, see, text, alert } = await open(`/demos/stream?in=${app}`)
      const answer = () => page.locator('.answer').innerText()
      const end = 'stays on the screen.'
      // From inside the page, which a busy machine cannot make too late.
      async function midway(target) {
        const element = await target.elementHandle()
        await element.evaluate((element) => {
          const observer = new MutationObserver(() => {
            if (document.querySelector('[role=status] .badge').textContent.includes('Done, Open')) {
              observer.disconnect()
              element.click()
            }
          })
          observer.observe(document.body, { subtree: true, characterData: true, childList: true })
        })
        await button('Ask').click()
      }

      await button('Ask').click()
      await see(text('Done, Ended'))
      expect(await answer()).toContain(end)

      await button('Ask, and be cut off').click()
      await see(alert('only a part'))
      expect((await answer()).trim().split(' ')).toHaveLength(20)

      await midway(button('Stop'))
      await see(text('Done, Stopped'))
      expect(await answer()).toMatch(/^You/)
      expect(await answer()).not.toContain(end)

      await midway(field('Offline'))
      await see(alert('Offline'))
      expect(await answer()).toMatch(/^You/)
    })
  })

  test.each(screens)(
    'come back after any number of cuts, and name the cause, in %s on a %s',
    async (app, _, viewport) => {
      const path = await publish()
      const { page, see, text, alert, comment, heading } = await open(`/${app}${path}`, {
        viewport,
      })
      await see(text('No comments yet'))
      await heading('Network').evaluate((heading) => (heading.closest('details').open = true))
      await page.clock.install()

      // As a server that is restarting: the browser has a network, and gets no stream.
      let tries = 0
      await page.route('**/live', (route) => {
        tries++
        return route.fulfill({ contentType: 'text/event-stream', body: '' })
      })
      await page.getByRole('button', { name: 'Cut open streams' }).click()
      await eventually(async () => (await page.clock.fastForward(8000), tries)).toBeGreaterThan(4)
      const message = await (await see(alert('New comments may be missing'))).innerText()
      expect(message).toContain('The connection to the server failed.')

      await api().post(`${path}/comments`, { name: 'Noor', content: 'Meanwhile' })
      await page.unroute('**/live')
      await eventually(
        async () => (await page.clock.fastForward(8000), comment('Meanwhile').count()),
      ).toBe(1)
      expect(await alert('').count()).toBe(0)
    },
  )

  test('are let go by hidden tabs, so that a seventh article opens', async () => {
    // Under Playwright every page counts as visible.
    const show = ({ page }, state) =>
      page.evaluate((value) => {
        Object.defineProperty(document, 'visibilityState', { value, configurable: true })
        Object.defineProperty(document, 'hidden', { value: value === 'hidden', configurable: true })
        document.dispatchEvent(new Event('visibilitychange', { bubbles: true }))
      }, state)
    const path = await publish()
    const tabs = [await open(`/react${path}`)]
    while (tabs.length < 7) {
      const last = tabs.at(-1)
      await last.see(last.text(/^Live$/))
      await show(last, 'hidden')
      tabs.push(await last.newTab(`/${frameworks[tabs.length % 2]}${await publish()}`))
    }
    await tabs[6].see(tabs[6].text(/^Live$/))

    await api().post(`${path}/comments`, { name: 'Noor', content: 'While hidden' })
    await show(tabs[0], 'visible')
    await tabs[0].see(tabs[0].comment('While hidden'))
  })
})
