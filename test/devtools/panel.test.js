/* global app */
import { describe, expect, test } from 'vitest'
import { browserPath } from '../browser.js'
import { eventually, servedApp } from './app.js'

describe.skipIf(!browserPath)('under a strict Content Security Policy', () => {
  const start = servedApp()

  describe('closed', () => {
    test('it is one labelled button, styled, until it is removed', async () => {
      const { page, button } = await start()
      const opener = button('Open Upshot devtools')
      expect(await opener.evaluate((button) => getComputedStyle(button).position)).toBe('fixed')
      expect(await opener.evaluate((button) => button.getRootNode().childElementCount)).toBe(1)
      await page.evaluate(() => app.unmountDevtools())
      expect(await page.locator('upshot-devtools').count()).toBe(0)
    })

    test('a busy cache makes it draw nothing, set no timer, and read no value', async () => {
      const { page, open, button } = await start()
      await open()
      await button('Close Upshot devtools').click()
      await button('Open Upshot devtools').waitFor()
      const work = await page.evaluate(async () => {
        const { cache, upshot } = app
        const work = { drawings: 0, timers: 0, reads: 0 }
        const everything = { subtree: true, childList: true, attributes: true, characterData: true }
        const { shadowRoot } = document.querySelector('upshot-devtools')
        new MutationObserver(() => work.drawings++).observe(shadowRoot, everything)
        const ownKeys = () => (work.reads++, [])
        const item = upshot.resource('item', async () => upshot.Ok(new Proxy({}, { ownKeys })), {
          keepFor: Infinity,
        })
        const { setTimeout: wait } = globalThis
        for (const name of ['setTimeout', 'setInterval', 'requestAnimationFrame']) {
          globalThis[name] = () => work.timers++
        }
        for (let id = 0; id < 2000; id++) await cache.load(item(id))
        await cache.invalidateAll()
        // Longer than the open panel ever waits between two drawings.
        await new Promise((resolve) => wait(resolve, 400))
        return work
      })
      expect(work).toEqual({ drawings: 0, timers: 0, reads: 0 })
    })

    test('a tab that had it open has it open after a reload', async () => {
      const { page, open, panel } = await start()
      await open()
      await page.reload()
      await panel.waitFor()
      expect(await page.evaluate(() => document.activeElement.localName)).toBe('body')
    })
  })

  describe('queries', () => {
    test('of 10,000 entries it draws and reads only those in view', async () => {
      const { page, open, rows, elements, panel, reads, details } = await start()
      await page.evaluate(() => {
        app.looked = new Set()
        for (let id = 0; id < 10_000; id++) app.cache.set(app.user(id), { id })
        for (const entry of app.cache.table.all()) {
          const { contents } = entry
          Object.defineProperty(entry, 'contents', { get: () => (app.looked.add(entry), contents) })
        }
      })
      await open()
      await reads(panel.getByRole('tab', { name: 'Queries' }), '10,000')
      await panel.getByRole('listbox').press('End')
      await reads(details, 'id: 9999')
      await reads(rows.last(), 'user 9999')
      expect(await elements()).toBeLessThan(300)
      expect(await page.evaluate(() => app.looked.size)).toBeLessThan(60)

      await panel.getByRole('listbox').evaluate((list) => (list.scrollTop = list.scrollHeight / 2))
      await rows.filter({ hasText: 'user 5001' }).waitFor()
      await panel.getByLabel('Filter queries').fill('USER 777 -7777 -1')
      await reads(rows.first(), /^user 777\b/)
      expect(await rows.first().getAttribute('aria-setsize')).toBe('16')
    })

    test('it shows the state, the readers, the age and what is due', async () => {
      const { pickUser, rows, reads, show, section } = await start()
      await pickUser({ refreshEvery: 3_600_000 })
      await reads(
        rows,
        /user 1\s+Done\s+1 reader · \d+ s old · stale in \d+ s · poll in (60|59) min/,
      )
      await reads(section('Value'), 'name: "Ada"')
      await reads(section('Why it ran'), 'Because a reader mounted, and there was no fresh value.')
      await show({})
      await reads(rows, /0 readers .* evicted in [45] min/)
    })

    test('it reloads, invalidates and removes', async () => {
      const { page, pickUser, button, answer, shows, show, reads, rows, section, panel } =
        await start()
      await pickUser()
      await button('Reload').click()
      await reads(rows, 'refreshing')
      await answer('Ok', 2)
      await shows('user', 'Done 2')
      await reads(section('Why it ran'), 'Because of a button in this panel.')
      await button('Invalidate').click()
      await answer('Err', 'gone')
      await reads(section('Error'), '"gone"')
      await button('Remove').click()
      await shows('user', 'Pending')
      await answer('Ok', 3)

      await show({})
      await reads(rows, '0 readers')
      await button('Reload').click()
      await answer('Ok', 4)
      await reads(section('Value'), '4')
      await button('Remove').click()
      await reads(panel, 'The cache is empty.')
      expect(await page.evaluate(() => app.cache.entries(app.user))).toEqual([])
    })

    test('it shows the server’s value beside a patch, until the refresh lands', async () => {
      const { pickUser, button, section, reads, answer, rows, tab } = await start()
      await pickUser()
      await button('Rename').click()
      await reads(rows, '1 patch')
      await reads(section('Server’s value'), 'name: "Ada"')
      await reads(section('Patch 1: not yet written'), 'name "Ada" "Augusta"')
      await answer('Ok', null)
      await section('Patch 1: written').waitFor()
      await answer('Ok', { name: 'AUGUSTA' })
      await reads(section(/^Value/), 'name: "AUGUSTA"')
      await reads(section('Why it ran'), 'Because the action rename made it stale.')
      await tab('Timeline')
      await reads(rows.first(), 'write by rename')
    })

    test('it shows any value as text, and reads a part only when that is opened', async () => {
      const { page, open, rows, section, reads, button, elements } = await start()
      await page.evaluate(() => {
        const { proxy, revoke } = Proxy.revocable({}, {})
        revoke()
        app.calls = 0
        const value = {
          big: 2n ** 70n,
          error: new RangeError('too far', { cause: 'the edge' }),
          html: '<img src=x onerror=alert(1)>',
          long: Array.from({ length: 100_000 }, (_, i) => i),
          revoked: proxy,
          get trap() {
            app.calls++
            throw new Error('sprung')
          },
        }
        app.cache.set(app.user('<b>'), Object.assign(value, { self: value }))
      })
      await open()
      await rows.filter({ hasText: 'user "<b>"' }).click()
      const value = section('Value')
      for (const text of [
        'big: 1180591620717411303424n',
        'error: RangeError: too far',
        'html: "<img src=x onerror=alert(1)>"',
        'long: Array(100000) [0, 1, 2, 3, …]',
        'revoked: (unreadable)',
        'self: (circular)',
      ]) {
        await reads(value, text)
      }
      expect([await page.locator('img').count(), await page.evaluate(() => app.calls)]).toEqual([
        0, 0,
      ])

      await button(/^error:/).click()
      await reads(value, 'cause: "the edge"')
      await button(/^trap:/).click()
      await reads(value, 'trap threw: Error: sprung')
      await button(/^long:/).click()
      await button('Show more (99,950 left)').click()
      await reads(value, '99: 99')
      expect(await elements()).toBeLessThan(700)
    })
  })

  describe('editing a value', () => {
    test('it stores the JSON, and keeps the text of a mistake', async () => {
      const { pickUser, button, panel, reads, shows } = await start()
      await pickUser()
      await button('Edit').click()
      const field = panel.getByLabel('The value, as JSON')
      expect(JSON.parse(await field.inputValue())).toEqual({ name: 'Ada' })
      await field.fill('{"name": ')
      await button('Save').click()
      await reads(panel, 'This is not JSON')
      expect(await field.inputValue()).toBe('{"name": ')
      await field.fill('{"name": "<b>Grace</b>"}')
      await button('Save').click()
      await shows('user', 'Done {"name":"<b>Grace</b>"}')
    })

    test('it refuses a value that JSON would damage, and names the part', async () => {
      const { page, pickUser, button, panel, reads } = await start()
      await pickUser()
      await page.evaluate(() => app.cache.set(app.user(1), { born: new Date(0) }))
      await button('Edit').click()
      await reads(panel, 'JSON would not keep born')
    })
  })

  test("it shows the owner, and forgets one owner's inputs and values for the next", async () => {
    const { page, show, answer, button, open, tab, panel, reads, rows } = await start()
    await page.evaluate(() => app.cache.setOwner('ann'))
    await show({ id: 'secret-id', words: 'secret-words' })
    await eventually(() => page.evaluate(() => app.requests.length)).toBe(2)
    await answer('Err', 'secret-error')
    await button('Rename').click()
    await open()
    await reads(panel, 'Owner ann')
    await tab('Timeline')
    await panel.getByLabel('Filter runs').fill('secret')
    await rows.first().click()
    await show({})
    await eventually(() => page.locator('#user').count()).toBe(0)
    await page.evaluate(() => app.cache.setOwner('bob'))
    await answer('Ok', 'secret-reply')
    await reads(panel, 'Owner bob')
    await eventually(() => rows.count()).toBe(3)
    for (const row of await rows.all()) {
      await row.click()
      expect(await panel.innerText()).not.toMatch(/secret|Augusta/)
    }
  })

  test.each([
    [390, 844],
    [500, 700],
    [667, 375],
  ])('at %i by %i px, all of the page and the panel can be reached', async (width, height) => {
    const { page, pickUser, button, panel } = await start()
    await page.setViewportSize({ width, height })
    await pickUser()
    await page.evaluate(() => (document.querySelector('h1').style.height = '1500px'))
    const isUncovered = (element) => {
      const { x, y, width, height } = element.getBoundingClientRect()
      return element.contains(element.getRootNode().elementFromPoint(x + width / 2, y + height / 2))
    }
    const controls = await panel.locator('button, input').all()
    for (const control of [button('Rename'), ...controls]) {
      await control.focus()
      await eventually(() => control.evaluate(isUncovered)).toBe(true)
    }
    await button('Close Upshot devtools').click()
    expect(await page.evaluate(() => document.documentElement.style.cssText)).toBe('')
  })

  describe('trying a state', () => {
    test('it offers the errors that the query has had, and shows them again when reopened', async () => {
      const { pickUser, button, answer, shows, panel, open } = await start()
      await pickUser()
      await button('Reload').click()
      await answer('Err', { _state: 'Gone', id: 1 })
      await button('Reload').click()
      await answer('Ok', 2)
      await panel.getByLabel('As a refresh').check()
      await button('Gone {id: 1}').click()
      await shows('user', 'Failed {"_state":"Gone","id":1}')

      await button('Close Upshot devtools').click()
      await open()
      const field = panel.getByLabel('The error to fail with')
      expect(await field.inputValue()).toBe('{"_state":"Gone","id":1}')
      expect(await panel.getByLabel('As a refresh').isChecked()).toBe(true)
    })

    test('lifted during a request, and after a failure, it shows the real state', async () => {
      const { pickUser, button, shows, answer, panel, reads, rows } = await start()
      await pickUser()
      await panel.getByLabel('The error to fail with').fill('{"_state": "Gone"}')
      await button('Failed').click()
      await shows('user', 'Failed {"_state":"Gone"}')
      await reads(rows, /Failed[^]*forced/)
      await button('Remove').click()
      await button('Real').click()
      await shows('user', 'Pending')

      await button('Pending').click()
      await answer('Err', 'down')
      await reads(panel, /Real state\s+Failed/)
      await shows('user', 'Pending')
      await button('Lift all (1 forced)').click()
      await shows('user', 'Failed "down"')
    })

    test('bad JSON is refused, with the reason, and words are a throw', async () => {
      const { pickUser, shows, panel, reads } = await start()
      await pickUser()
      const field = panel.getByLabel('The error to fail with')
      await field.fill('{_state: Gone}')
      await field.press('Enter')
      await reads(panel, /This is not JSON: .*position 1/)
      await shows('user', 'Done {"name":"Ada"}')
      await field.fill('boom')
      await field.press('Enter')
      await shows('user', 'Failed boom')
    })

    test('offline, a poll waits; the closed button says so; removing the panel ends it all', async () => {
      const { page, pickUser, button, shows, answer, panel, reads, rows } = await start()
      await pickUser({ waitForNetwork: true, refreshEvery: 300, refreshOnReconnect: true })
      await panel.getByRole('switch').check()
      await page.evaluate(() => app.answer('Ok', 1))
      await reads(rows, 'poll when online')
      await reads(panel, 'No request is blocked')
      await button('Pending').click()
      await button('Close Upshot devtools').click()
      await button('Open Upshot devtools (1 forced, offline)').waitFor()
      expect(await page.evaluate(() => app.requests.length)).toBe(0)
      await page.evaluate(() => app.unmountDevtools())
      await answer('Ok', 2)
      await shows('user', 'Done 2')
    })
  })

  describe('the timeline', () => {
    async function searched() {
      const user = await start()
      await user.show({ id: 1, words: 'a' })
      await user.shows('search', 'Pending')
      await eventually(() => user.page.evaluate(() => app.requests.length)).toBe(2)
      await user.show({ id: 1, words: 'ab' })
      await eventually(() => user.page.evaluate(() => app.requests.length)).toBe(3)
      await user.answer('Err', 'busy')
      await user.button('Rename').click()
      await user.open()
      await user.tab('Timeline')
      return user
    }

    test('has the runs from while it was closed, with why each started or was dropped', async () => {
      const { rows, reads, details } = await searched()
      await eventually(() => rows.allInnerTexts()).toEqual(
        [
          /^rename\s+Pending\s+call · action/,
          /^search \["ab"\]\s+Failed\s+input · load/,
          /^search \["a"\]\s+Dropped: input\s+mount · load/,
          /^user 1\s+Failed\s+mount · query/,
        ].map((row) => expect.stringMatching(row)),
      )
      await rows.nth(2).click()
      await reads(
        details,
        'This load ran because a reader mounted. It was dropped because a reader’s input changed.',
      )
    })

    test('is filtered, copied without the inputs of actions, and cleared', async () => {
      const { page, rows, reads, panel, button } = await searched()
      await page.context().grantPermissions(['clipboard-read', 'clipboard-write'])
      await panel.getByLabel('Filter runs').fill('-dropped -query')
      await eventually(() => rows.count()).toBe(2)
      await button('Copy').click()
      await reads(panel.getByRole('status'), 'Copied')
      const text = await page.evaluate(() => navigator.clipboard.readText())
      expect(
        text
          .replace(/^[\d:.]+ +/gm, '')
          .replace(/\d+ ms/, '1 ms')
          .split('\n'),
      ).toEqual([
        'load  search ["ab"]  input (a reader’s input changed)  Failed  1 ms  "busy"',
        'action  rename  call (it was called)  Pending',
      ])

      await page.evaluate(() => delete Navigator.prototype.clipboard)
      await button('Copy').click()
      expect(await panel.getByLabel('Copy from here').inputValue()).toBe(text)
      await button('Clear').click()
      await reads(panel, 'No run matches the filter.')
    })

    test('finds a row by all the words that it shows, and has nothing to copy with no rows', async () => {
      const { pickUser, button, answer, tab, rows, panel, reads } = await start()
      await pickUser()
      await button('Reload').click()
      await answer('Ok', 2)
      await tab('Timeline')
      await reads(rows.first(), /Done\s+reload by this panel/)
      const filter = panel.getByLabel('Filter runs')
      await filter.fill((await rows.first().innerText()).replaceAll('\n', ' '))
      await eventually(() => rows.count()).toBe(1)
      await filter.fill('nothing has this')
      await eventually(() => button('Copy').isDisabled()).toBe(true)
    })

    test('keeps the last 500, and lets go of older values', async () => {
      const { page, open, tab, panel, reads, elements } = await start()
      await page.evaluate(async () => {
        const { cache, upshot } = app
        app.values = []
        const item = upshot.resource('item', async (id) => {
          const value = { id }
          app.values.push(new WeakRef(value))
          return upshot.Ok(value)
        })
        for (let id = 0; id < 3000; id++) await cache.load(item(id))
        cache.remove(item)
      })
      await page.requestGC()
      expect(await page.evaluate(() => app.values.filter((value) => value.deref()).length)).toBe(50)
      await open()
      await tab('Timeline')
      await reads(panel.getByRole('tab', { name: 'Timeline' }), '500')
      expect(await elements()).toBeLessThan(400)
    })
  })

  test('the keyboard alone opens it, picks a query, forces a state and closes it', async () => {
    const { page, show, answer, shows, reads, details } = await start()
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key)
    }
    const focused = () =>
      page.evaluate(() => {
        const element = document.activeElement.shadowRoot?.activeElement
        return element?.ariaLabel ?? element?.textContent
      })
    async function tabTo(name) {
      for (let presses = 0; presses < 15 && (await focused()) !== name; presses++)
        await press('Tab')
      expect(await focused()).toBe(name)
    }
    await show({ id: 1 })
    await answer('Ok', 1)
    await tabTo('Open Upshot devtools')
    await page.evaluate(() => addEventListener('keydown', () => (app.heardKey = true)))
    await press('Enter')
    await eventually(focused).toBe('Queries 1')
    await tabTo('Queries')
    await press('ArrowDown')
    await reads(details, 'Try a state'.toUpperCase())
    await tabTo('Pending')
    await press('Space')
    await shows('user', 'Pending')
    await press('Escape')
    await eventually(focused).toBe('Open Upshot devtools (1 forced)')
    await press('Enter')
    await eventually(focused).toBe('Queries 1')
    await press('ArrowRight')
    await tabTo('Runs, newest first')
    await press('End')
    await reads(details, 'This query ran because a reader mounted')
    expect(await page.evaluate(() => app.heardKey)).toBeUndefined()
  })

  test.each([
    ['light', 1366],
    ['dark', 1366],
    ['light', 320],
    ['dark', 320],
  ])('axe finds nothing, and nothing sticks out: %s, %i px wide', async (colorScheme, width) => {
    const { page, show, answer, open, rows, button, tab, faults, section } = await start()
    await page.emulateMedia({ colorScheme })
    await page.setViewportSize({ width, height: 800 })
    expect(await faults()).toEqual([])
    await show({ id: 'W'.repeat(200), words: 'a' })
    await answer('Ok', { name: 'Ada', born: 1815, tags: ['x'.repeat(300)] })
    await button('Rename').click()
    await open()
    await button('Tall panel').click()
    await rows.click()
    await button('Failed').click()
    await section('Patch 1').waitFor()
    expect(await faults()).toEqual([])
    await tab('Timeline')
    await rows.last().click()
    expect(await faults()).toEqual([])
  })
})
