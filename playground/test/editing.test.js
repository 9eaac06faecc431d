// An author's text is never lost, whatever the network and the other tabs do.
import { describe, expect, test } from 'vitest'
import { browserPath } from '../../test/browser.js'
import { onDisk, queuedOnDisk } from './on-disk'
import { eventually, playground } from './playground'
import { screens } from './screens'

describe.skipIf(!browserPath)('an author', () => {
  const { open, api } = playground()

  describe.each(screens)('in %s, on a %s', (app, _, viewport) => {
    /** Logs in on the page of a draft of its own. */
    async function editing() {
      const draft = { id: crypto.randomUUID(), title: crypto.randomUUID(), content: 'First' }
      await api().post('/drafts', draft)
      const path = `/${app}/drafts/${draft.id}`
      const user = await open(path, { viewport, refusals: [401, 403, 409, 503] })
      await user.logIn()
      await user.see(user.heading('Edit draft'))
      const typed = () => user.field('Text').inputValue()
      return { ...user, draft, path, typed, stored: () => api().get(`/drafts/${draft.id}`) }
    }

    test('goes on writing offline, through links and reloads, and it is all saved afterwards', async () => {
      const user = await editing()
      const { page, draft, typed, fill, press, see, text, link, button, heading } = user
      const title = `Begun offline ${draft.id}`
      const warnings = []
      page.on('dialog', (dialog) => (warnings.push(dialog.type()), dialog.accept()))
      await eventually(() => onDisk(page, 'values')).toContain(draft.title)
      await user.setOffline(true)

      await fill({ Text: 'Only typed' })
      await page.reload()
      expect([await typed(), warnings]).toEqual(['Only typed', ['beforeunload']])
      await press(link('Drafts'), text('This tab has newer changes'))
      await press(link(draft.title), text('Not saved yet'))
      await press(button('Save draft'), text('Kept on this device'))
      await fill({ Text: 'Saved twice' })
      await press(button('Save draft'), text('Kept on this device'))

      await link('Write').click()
      await see(heading('New draft'))
      await page.reload()
      await fill({ Title: title, Text: 'New words' })
      await press(button('Save draft'), text('Kept on this device'))

      // A new tab has only what is on the device.
      const next = await user.newTab(`/${app}/drafts`)
      await page.close()
      await next.press(next.link(title), next.heading('Edit draft'))
      expect(await next.field('Text').inputValue()).toBe('New words')
      expect(await user.stored()).toMatchObject({ content: 'First' })

      await next.setOffline(false)
      await eventually(() => queuedOnDisk(next.page)).toEqual([])
      const drafts = await api().get('/drafts')
      expect(drafts).toContainEqual(expect.objectContaining({ title, content: 'New words' }))
      expect(await user.stored()).toMatchObject({ content: 'Saved twice' })
    })

    test('gets both texts when two tabs edit one draft, and a way on when it is published', async () => {
      const user = await editing()
      const { page, draft, typed, stored, fill, press, see, alert, link, button, heading } = user
      const other = await user.newTab(user.path)
      await other.fill({ Text: 'Theirs' })
      await fill({ Text: 'Mine' })
      await other.press(other.button('Save draft'), other.heading('Drafts'))
      await other.page.close()

      await press(button('Save draft'), alert('Conflict'))
      await page.reload()
      const theirs = await see(page.getByRole('region', { name: 'The other text' }))
      expect(await theirs.innerText()).toContain('Theirs')
      expect([await typed(), (await stored()).content]).toEqual(['Mine', 'Theirs'])
      await fill({ Text: 'Mine and theirs' })
      await press(button('Replace it with mine'), heading('Drafts'))
      expect(await stored()).toMatchObject({ content: 'Mine and theirs' })

      await link(draft.title).click()
      await fill({ Text: 'Too late' })
      await api().post('/articles', draft)
      await press(button('Save draft'), alert('NotDraft'))
      await see(link('Read what was published'))
      await press(button('Save mine as a new draft'), heading('Drafts'))
      expect(await api().get('/drafts')).toContainEqual(
        expect.objectContaining({ title: draft.title, content: 'Too late' }),
      )
      await eventually(() => queuedOnDisk(page)).toEqual([])
    })

    test('keeps their text when the session ends unseen, and leaves at a log-out whose reply is lost', async () => {
      const user = await editing()
      const { page, draft, typed, stored, fill, press, see, alert, button, heading, logIn } = user
      await fill({ Text: 'Sent too late' })
      await page.context().clearCookies()
      await press(button('Save draft'), heading('Log in'))
      await see(page.getByText('waits on this device until they log in again'))
      expect(await page.content()).not.toContain(draft.title)
      expect(await stored()).toMatchObject({ content: 'First' })
      await logIn()
      await eventually(stored).toMatchObject({ content: 'Sent too late' })

      await see(heading('Drafts'))
      await user.link(draft.title).click()
      await fill({ Text: 'Only typed' })
      await page.route('**/api/session', async (route) => {
        if (route.request().method() !== 'DELETE') return route.continue()
        await route.fetch()
        await route.fulfill({ status: 503 })
      })
      await press(button('Log out'), heading('Log in'))
      expect(await alert('').count()).toBe(0)
      await logIn()
      expect(await typed()).toBe('Only typed')
    })

    test('publishes during a save, and is told nothing false when replies are lost', async () => {
      const user = await editing()
      const { page, draft, stored, fill, press, see, text, alert, button, heading, comment } = user
      const release = await user.hold('**/api/drafts')
      const stopLosing = await user.loseReplies('**/api/articles')
      await fill({ Text: 'Saved' })
      await press(button('Save draft'), text('Saving…'))
      await fill({ Text: 'Final' })
      await button('Publish').click()
      release()
      await eventually(stored).toMatchObject({ _state: 'Published', content: 'Final' })
      await see(text('until the server confirms that it is published'))
      expect(await alert('').count()).toBe(0)
      await stopLosing()
      await see(heading(draft.title))
      expect(await page.locator('.prose').innerText()).toBe('Final')

      const thread = `/articles/${draft.title}/comments`
      await api().post(thread, { name: 'Kit', content: 'Spam' })
      await user.loseReplies('**/api/comments/*')
      await see(comment('Spam'))
      // The list starts over once the removal has ended.
      await Promise.all([
        page.waitForResponse('**/live'),
        button('Remove the comment by Kit').click(),
      ])
      await see(text('No comments yet'))
      await eventually(() => alert('').count()).toBe(0)
      expect(await api().get(thread)).toEqual([])
    })
  })
})
