// The manual's recipes for SvelteKit. `asked()` lists each request that the API has had, from the
// app's server or from the browser.
import { randomUUID } from 'node:crypto'
import { describe, expect, it } from 'vitest'
import { shows } from '../test/packaging/visit.js'
import { recordTexts } from './painted.js'

const MARKUP = '</script><script>window.injected = true</script>'

/** A new visitor, who is logged in as Ann. */
async function newVisitor({ visit, url }) {
  const page = await visit('about:blank')
  const cookies = Object.entries({ name: 'Ann', visit: randomUUID() })
  await page.context().addCookies(cookies.map(([name, value]) => ({ name, value, url: url() })))
  return {
    page,
    asked: async () => (await (await page.request.get(`${url()}/api/visit`)).json()).sort(),
    release: () => page.request.post(`${url()}/api/visit`),
    store: (id, data) => page.request.fetch(`${url()}/api/notes/${id}`, { method: 'PUT', data }),
    /** Waits until the page has hydrated. Gives what reads the HTML that the server sent. */
    async open(path) {
      const response = await page.goto(url() + path, { waitUntil: 'commit' })
      await shows(page, 'place', 'browser')
      return async () => (await response.text()).replaceAll(/<!--.*?-->/g, '')
    },
    async rename(title) {
      await page.fill('#new-title', title)
      await page.press('#new-title', 'Enter')
    },
  }
}

/** Holds the next form action back. Gives what lets it go on. */
async function holdAction(page) {
  let hold
  const held = new Promise((resolve) => (hold = resolve))
  await page.route(/\?\/rename/, hold, { times: 1 })
  return async () => (await held).continue()
}

/** Asks for a page as 200 users at once, of whom a third go away. Each must see only their own. */
async function expectCrowdToStayApart({ url }, path) {
  const visits = Array.from({ length: 200 }, async (_, index) => {
    const [name, visit] = [`user-${index}.`, new AbortController()]
    const headers = { cookie: `name=${name}; visit=${randomUUID()}` }
    const response = await fetch(url() + path, { headers, signal: visit.signal })
    if (index % 3 === 0) return visit.abort()
    const html = await response.text()
    expect(html).toContain(`milk of ${name}`)
    expect([...new Set(html.match(/user-\d+\./g))]).toEqual([name])
  })
  await Promise.all(visits)
}

export function testRecipes(app) {
  describe.each(['universal', 'server'])('with %s loads', (recipe) => {
    async function openNote(id) {
      const visitor = await newVisitor(app)
      return { ...visitor, html: await visitor.open(`/${recipe}/${id}`) }
    }

    it("renders the layout's data and the page's, and asks for each once", async () => {
      const { page, html, asked } = await openNote('milk')
      expect(await html()).toMatch(/"profile">profile of Ann<.*"title">milk of Ann</s)
      await shows(page, 'module', 'profile of Ann')
      expect(await asked()).toEqual(['milk', 'profile'])
    })

    it('has one cache, so a save shows in a store of a module too', async () => {
      const { page, rename } = await openNote('profile')
      const send = await holdAction(page)
      await rename('Anna')
      for (const id of ['module', 'profile', 'title']) await shows(page, id, 'Anna')
      await send()
      for (const id of ['module', 'profile', 'title']) await shows(page, id, 'ANNA')
      expect(await page.inputValue('#new-title')).toBe('')
    })

    it('takes a patch back when the form action fails', async () => {
      const { page, rename } = await openNote('milk')
      const send = await holdAction(page)
      await rename('Far too long a title')
      await shows(page, 'title', 'Far too long a title')
      await send()
      await shows(page, 'title', 'milk of Ann')
      expect(page.takeProblems().filter((text) => !text.includes('400'))).toEqual([])
    })

    it("shows nothing of Ann's once Bob has logged in, on a page with no load either", async () => {
      const { page } = await openNote('milk')
      await page.click('#to-eggs')
      await shows(page, 'title', 'eggs of Ann')
      await page.click('#to-milk')
      await shows(page, 'title', 'milk of Ann')
      await page.click('#log-in')
      await shows(page, 'title', 'milk of Bob')
      await shows(page, 'profile', 'profile of Bob')

      const painted = await recordTexts(page)
      await page.click('#to-plain')
      await shows(page, 'plain', 'eggs of Bob')
      await page.goBack()
      await shows(page, 'title', 'milk of Bob')
      expect((await painted()).filter((text) => text.includes('Ann'))).toEqual([])
    })

    it('renders a 503, and then asks again', async () => {
      const { page, html, asked } = await openNote('flaky')
      expect(await html()).toContain('"title">503<')
      await shows(page, 'title', 'flaky of Ann')
      expect(await asked()).toEqual(['flaky', 'flaky', 'profile'])
    })

    it('leaves what threw on the server to the browser', async () => {
      const { page, html } = await openNote('crash')
      expect(await html()).not.toMatch(/secret|Unexpected/)
      await shows(page, 'title', 'crash of Ann')
    })

    it.skipIf(app.isDev)('keeps 200 users apart', () =>
      expectCrowdToStayApart(app, `/${recipe}/milk`),
    )

    it('keeps markup as text', async () => {
      const { page, open, store } = await newVisitor(app)
      await store('milk', MARKUP)
      await open(`/${recipe}/milk`)
      await shows(page, 'title', MARKUP)
      expect(await page.evaluate('window.injected')).toBe(undefined)
    })
  })

  describe('with universal loads only', () => {
    it('asks for nothing fresh on going back or at invalidateAll, until the cache is told', async () => {
      const { page, open, asked, store } = await newVisitor(app)
      await open('/universal/milk')
      await page.click('#to-eggs')
      await shows(page, 'title', 'eggs of Ann')
      await page.goBack()
      await shows(page, 'title', 'milk of Ann')
      await page.click('#rerun')
      await shows(page, 'rerun', '1')
      expect(await asked()).toEqual(['eggs', 'milk', 'profile'])

      await store('milk', 'cream')
      await page.click('#refresh')
      await shows(page, 'title', 'cream')
      expect(await asked()).toEqual(['eggs', 'milk', 'milk', 'profile', 'profile'])
    })

    it('refreshes once after a form action', async () => {
      const { page, open, asked, rename } = await newVisitor(app)
      await open('/universal/milk')
      await rename('Cream')
      await shows(page, 'title', 'CREAM')
      await page.click('#rerun')
      await shows(page, 'rerun', '1')
      expect(await asked()).toEqual(['milk', 'milk', 'profile'])
    })
  })

  describe('with server loads only', () => {
    it('does not ask again after a 404', async () => {
      const { page, open, asked } = await newVisitor(app)
      await open('/server/gone')
      await shows(page, 'title', '404')
      expect(await asked()).toEqual(['gone', 'profile'])
    })

    it('sends the page at once, and streams a request that is under way', async () => {
      const { page, open, asked, release } = await newVisitor(app)
      await open('/server/held')
      await shows(page, 'title', 'Loading')
      await release()
      await shows(page, 'title', 'held of Ann')
      expect(await asked()).toEqual(['held', 'profile'])
    })

    it('keeps three pages when page one comes again, and refreshes them if it differs', async () => {
      const { page, open, asked, store } = await newVisitor(app)
      const askedForRows = async () => (await asked()).filter((id) => id !== 'profile').join(' ')
      await open('/server/list')
      await page.click('#more')
      await shows(page, 'rows', 'row-1 of Ann, row-2 of Ann')
      await page.click('#more')
      await shows(page, 'rows', 'row-1 of Ann, row-2 of Ann, row-3 of Ann')

      await page.click('#rerun')
      await shows(page, 'rerun', '1')
      await shows(page, 'rows', 'row-1 of Ann, row-2 of Ann, row-3 of Ann')
      expect(await askedForRows()).toBe('row-1 row-1 row-2 row-3')
      await store('row-1', 'new')
      await page.click('#rerun')
      await shows(page, 'rows', 'new, row-2 of Ann, row-3 of Ann')
    })
  })

  it('follows a streamed promise as a source, and in development warns of one as a task', async () => {
    const { page, open } = await newVisitor(app)
    await open('/streamed/tea')
    await shows(page, 'mistaken', 'Done(3)')
    await page.click('#next')
    await shows(page, 'price', 'Done(5)')
    const warnings = app.isDev ? [expect.stringContaining('Pass the getter as the source')] : []
    expect(page.takeProblems()).toEqual(warnings)
  })
}

export function testAsyncRecipes(app) {
  describe('awaitResource', () => {
    it('is rendered on the server, and takes each hydratable, after an await too', async () => {
      const { page, open, asked } = await newVisitor(app)
      const html = await open('/awaited/milk')
      expect(await html()).toMatch(/>Ok\(profile of Ann\)<(.*>Ok\(milk of Ann\)<){2}/s)
      await page.click('#to-eggs')
      await shows(page, 'title', 'Ok(eggs of Ann)')
      await page.goBack()
      await shows(page, 'again', 'Ok(milk of Ann)')
      expect(await asked()).toEqual(['eggs', 'milk', 'profile'])
    })

    it.skipIf(app.isDev)('keeps 200 users apart', () =>
      expectCrowdToStayApart(app, '/awaited/milk'),
    )

    it('follows a write and a change of user', async () => {
      const { page, open, rename } = await newVisitor(app)
      await open('/awaited/milk')
      const send = await holdAction(page)
      await rename('Cream')
      await shows(page, 'title', 'Ok(Cream)')
      await send()
      await shows(page, 'again', 'Ok(CREAM)')
      await page.click('#log-in')
      await shows(page, 'profile', 'Ok(profile of Bob)')
    })

    it('keeps a throw on the server, and markup as text', async () => {
      const { page, open, store } = await newVisitor(app)
      await store('profile', MARKUP)
      const html = await open('/awaited/crash')
      expect(await html()).not.toContain('secret')
      await shows(page, 'title', 'Ok(crash of Ann)')
      await shows(page, 'profile', `Ok(${MARKUP})`)
      expect(await page.evaluate('window.injected')).toBe(undefined)
    })
  })

  it('keeps a resource in step with a remote query that a command or a form refreshes', async () => {
    const { page, open } = await newVisitor(app)
    await open('/in-step')
    await shows(page, 'sold', 'Done(0)')
    await page.click('#command')
    await shows(page, 'sold', 'Done(1)')
    await page.click('#form')
    await shows(page, 'sold', 'Done(2)')
  })
}
