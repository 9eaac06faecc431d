import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { browserPath } from '../../test/browser.js'
import { eventually, frameworks, playground } from './playground'

describe.skipIf(!browserPath)('the demos', () => {
  const { open } = playground()

  async function demo(path, options) {
    const user = await open(path && `/demos/${path}`, options)
    const stage = user.page.locator('.stage')
    return { ...user, stage, shows: (text) => user.see(stage.getByText(text)) }
  }

  describe.each(frameworks)('in %s', (app) => {
    test('show the three states', async () => {
      const { shows, hold, button, stage } = await demo(`three-states?in=${app}`, {
        refusals: [404],
      })
      await shows('Light snow in Oslo')
      const release = await hold('**/Atlantis')
      await button('Atlantis').click()
      await shows('Loading…')
      release()
      await shows('There is no such city.')
      expect(await stage.innerText()).not.toContain('snow')
    })

    test('show a patch over the server’s value, and a forced failure, in the devtools', async () => {
      const { page, shows, hold, button, see, field, stage } = await demo(`devtools?in=${app}`)
      const section = (name) => page.getByRole('group', { name })
      await shows('claps so far')
      const count = Number(await stage.locator('strong').innerText())
      const release = await hold('**/claps')
      await button('Clap').click()
      await button('Open Upshot devtools').click()
      await page.getByRole('option', { name: 'claps' }).click()
      await see(section('Server’s value').getByText(`{count: ${count}}`))
      await see(section('Patch 1').getByText(`{count: ${count + 1}}`))

      await field('The error to fail with').fill('{"_state": "Unavailable"}')
      await button('Failed').click()
      await shows('Unavailable')
      release()
      await see(section('Why it ran').getByText('the action clap made it stale'))
      await button('Real').click()
      await shows(`${count + 1} claps so far`)
    })

    test('show a naive effect losing a race that Upshot wins', async () => {
      const { page, see, hold, button, bars } = await demo(`race?in=${app}`)
      const [naive, upshot] = ['naive', 'Upshot'].map((hasText) =>
        page.locator('figure', { hasText }),
      )
      // Else the first city's reply could join the race.
      await see(naive.getByText('in Nairobi'))
      const release = await hold('**/Lisbon')
      await button('Lisbon, then Oslo').click()
      await see(naive.getByText('in Oslo'))
      await see(upshot.getByText('in Oslo'))
      release()
      await see(naive.getByText('in Lisbon'))
      expect(await upshot.innerText()).toContain('in Oslo')
      expect(await bars('Aborted').filter({ hasText: 'Lisbon' }).count()).toBe(1)
    })

    test('retry through a refusal and a time-out', async () => {
      const { shows, button, bars } = await demo(`retry?in=${app}`, { refusals: [503] })
      await shows('Nothing was asked for yet.')
      await button('Ask for a report').click()
      await shows('The report is here.')
      const retried = await bars('Retried').allInnerTexts()
      expect(retried.length).toBeGreaterThanOrEqual(2)
      expect(retried.join()).toContain('timed out')
    })

    test('poll until paused', async () => {
      const { page, see, button, bars } = await demo()
      await page.clock.install()
      await page.goto(`/demos/polling?in=${app}`)
      await see(bars('Done').nth(1))
      await button('Pause').click()
      await button('Clear').click()
      await page.clock.runFor(5000)
      expect(await page.locator('.timeline li').count()).toBe(0)
      await button('Resume').click()
      await see(bars('Done'))
    })

    test('combine two loads', async () => {
      const { page, hold, shows, stage, field, button } = await demo()
      const release = await hold('**/Lisbon')
      await page.goto(`/demos/combining?in=${app}`)
      await eventually(() => stage.locator('.badge').allInnerTexts()).toEqual(['Done', 'Pending'])
      await shows('Loading…')
      release()
      await shows('13°C warmer')
      await field('Offline').check()
      await button('Load both again').click()
      await shows('cannot be reached')
    })

    test('show one edit in three views at once, with no request but the write', async () => {
      const user = await demo(`entity?in=${app}`, { refusals: [422] })
      const { page, shows, hold, fill, press, alert, button, requests, stage } = user
      const title = `<b>Renamed</b> in ${app}`
      const views = stage.locator('figure', { hasText: title })
      for (const text of ['6 more days', '1. The Patient', '412 pages']) await shows(text)
      const [reads, release] = [requests('GET', /\/api\//), await hold('**/books/2')]

      await fill({ 'A new title for book 2': title })
      await press(button('Rename'), views)
      expect(await views.count()).toBe(3)
      release()
      await page.getByText('Sending…').waitFor({ state: 'detached' })
      expect([await views.count(), await user.bars('Pending').count(), reads]).toEqual([3, 0, []])

      await fill({ 'A new title for book 2': ' ' })
      await press(button('Rename'), alert('cannot be empty'))
      expect(await views.count()).toBe(3)
    })

    test('name each way in which a tRPC procedure fails', async () => {
      const { shows, press, alert, button, field, stage } = await demo(`typed-client?in=${app}`, {
        refusals: [400, 403, 404, 429],
      })
      await shows('In Lisbon')
      await press(button('CD-007'), alert('FORBIDDEN'))
      await press(button('ZZ-999'), alert('No parcel has this code'))
      await press(button('parcel'), alert('BAD_REQUEST'))
      await field('Offline').check()
      await press(button('Ask again'), alert('Network'))

      await button('Perfect').click()
      await press(button('AB-123'), button('Nudge the courier'))
      await eventually(async () => {
        await button('Nudge the courier').click()
        await stage.locator('[aria-busy=false]').waitFor()
        return alert('TOO_MANY_REQUESTS').count()
      }).toBe(1)
      await shows(/Nudges so far: [1-9]/)
    })

    test('walk a state machine', async () => {
      const { button, shows, stage } = await demo(`state-machine?in=${app}`)
      for (const move of ['Add a book', 'Pay', 'Refund']) await button(move).click()
      await shows('You have your €24 back.')
      for (const move of ['Start again', 'Pay', 'Ship']) await button(move).click()
      await shows('is on its way')
      expect(await stage.getByRole('button').allInnerTexts()).toEqual(['Start again'])
    })
  })

  test('share one request and one value between React and Svelte', async () => {
    const { page, button } = await demo()
    const rolls = [
      [1, 2, 3],
      [4, 5, 6],
      [6, 6, 1],
    ]
    await page.route('**/dice', (route) => route.fulfill({ json: rolls.shift() }))
    const faces = async () => (await page.locator('.dice b').allTextContents()).join('')
    await page.goto('/demos/one-cache')
    await eventually(faces).toBe('123123')
    await button('Roll from React').click()
    await eventually(faces).toBe('456456')
    await button('Roll from Svelte').click()
    await eventually(faces).toBe('661661')
  })

  test('are reached from the front page, and show the source that they run', async () => {
    const { page, link, button } = await open('/')
    const shown = () => page.locator('.source pre').textContent()
    const file = (path) => readFileSync(new URL(`../demos/${path}`, import.meta.url), 'utf8').trim()
    await link('See the demos').click()
    await link('A race').click()
    await eventually(shown).toBe(file('react/Naive.tsx'))
    await link('Svelte').click()
    await button('Race.svelte').click()
    await eventually(shown).toBe(file('svelte/Race.svelte'))
  })

  test('keep the faults of one visitor across a reload, and from every other visitor', async () => {
    const { page, field, button, shows } = await demo('three-states')
    await button('Slow').click()
    await field('Offline').check()
    await page.reload()
    await shows('cannot be reached')
    expect(await field('Latency').inputValue()).toBe('1500')
    await (await demo('three-states')).shows('Light snow in Oslo')
  })

  test('hold a request back for as long as the latency says', async () => {
    const { page, shows, field, button, bars, requests, see } = await demo()
    await page.clock.install({ time: 0 })
    await page.goto('/demos/three-states')
    await shows('in Oslo')
    await field('Latency').fill('3000')
    await page.clock.pauseAt(3_600_000)
    const sent = requests('GET', /Nairobi/)
    await button('Nairobi').click()
    await see(bars('Pending'))
    await page.clock.runFor(1400)
    expect(sent).toHaveLength(0)
    await page.clock.runFor(200)
    await eventually(() => sent).toHaveLength(1)
    await page.clock.resume()
    await shows('in Nairobi')
  })
})
