import axe from 'axe-core'
import { describe, expect, test } from 'vitest'
import { browserPath } from '../../test/browser.js'
import { frameworks, playground } from './playground'

const screens = [
  { colorScheme: 'light', width: 1366, height: 800 },
  { colorScheme: 'dark', width: 320, height: 700 },
]

/** Once the page is at rest: axe finds nothing, and nothing sticks out at the side. */
async function audit(page) {
  await page.locator('h1').waitFor()
  const busy = '.skeleton, .stage .spinner, [aria-busy=true]'
  await page.waitForFunction((busy) => !document.querySelector(busy), busy)
  await page.evaluate(axe.source)

  for (const { colorScheme, ...size } of screens) {
    await page.emulateMedia({ colorScheme })
    await page.setViewportSize(size)
    const found = await page.evaluate(async () => {
      await document.fonts.ready
      await new Promise(requestAnimationFrame)
      const { violations } = await globalThis.axe.run({ resultTypes: ['violations'] })
      return {
        violations: violations.flatMap(({ id, nodes }) =>
          nodes.map(({ html }) => `${id}: ${html}`),
        ),
        overflow: document.documentElement.scrollWidth > innerWidth,
      }
    })
    expect.soft(found, `${page.url()}, ${colorScheme}`).toEqual({ violations: [], overflow: false })
  }
  await page.setViewportSize(screens[0])
}

describe.skipIf(!browserPath)('on a light desktop and a dark phone, nothing is amiss with', () => {
  const { open, publish } = playground()

  test.each(['/', '/nowhere', '/demos/nowhere'])('%s', async (path) => {
    await audit((await open(path, { refusals: [404] })).page)
  })

  test.each(frameworks)('any demo in %s', async (app) => {
    const { page } = await open(`/demos/?in=${app}`)
    const links = page.getByRole('navigation', { name: 'Demos' }).getByRole('link')
    await links.first().waitFor()
    expect(await links.count()).toBe(11)
    for (const link of await links.all()) {
      await link.click()
      await audit(page)
    }
  })

  test.each(frameworks)('any page of the blog in %s', async (app) => {
    await publish('W'.repeat(120))
    const { page, press, link, button, heading, alert, field, logIn, see } = await open(
      `/${app}/no/where`,
    )
    const steps = [
      () => see(heading('No such page')),
      () => press(link('Log in'), heading('Log in')),
      () => logIn().then(() => see(heading('Drafts'))),
      () => press(link('What a cache should forget'), heading('Edit draft')),
      () => press(link('Articles'), heading('Articles')),
      () =>
        link('Three states are enough')
          .click()
          .then(() => press(button('Post comment'), alert('empty'))),
      () =>
        field('Offline')
          .check()
          .then(() => press(link('Drafts'), alert('Offline'))),
    ]
    for (const step of steps) {
      await step()
      await audit(page)
    }
  })

  test('the network panel, which opens from the foot of a phone', async () => {
    const { page, heading, field, button, see, alert } = await open()
    await page.setViewportSize(screens[1])
    await page.goto('/demos/')
    await see(heading('Network'))
    expect(await field('Offline').isVisible()).toBe(false)
    await heading('Network').click()
    await field('Offline').check()
    await button('Nairobi').click()
    await see(alert('Offline'))
    expect(await field('Offline').isVisible()).toBe(true)
    await audit(page)
  })
})
