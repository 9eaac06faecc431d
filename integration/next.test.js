import { beforeAll, describe, expect, it } from 'vitest'
import { browserPath } from '../test/browser.js'
import { shows, visitor } from '../test/packaging/visit.js'
import { fetchesOf, installedApp } from './app.js'
import { recordTexts } from './painted.js'

const app = installedApp(['next'], ['react'])
const visit = visitor()
let url

beforeAll(async () => {
  // The build type-checks the app too.
  await app.run('next', 'build')
  url = await app.serve('next', 'start', '--hostname', '127.0.0.1')
})

const html = async (path) => (await fetch(url + path)).text()

/** How many requests the API has had for an id, and how many of its streams are open. */
const countsOf = async (id) => (await fetch(`${url}/api/counts/${id}`)).json()
const asked = (...ids) => Promise.all(ids.map(async (id) => (await countsOf(id)).asked))
const release = (id) => fetch(`${url}/api/parts/${id}`, { method: 'POST' })

describe('the server', () => {
  it('renders <Match> in a Server Component', async () => {
    expect(await html('/server/1')).toContain('<h1 id="title">Milk</h1>')
    expect(await html('/server/9')).toContain('<h1 id="title">No note 9</h1>')
  })

  it('renders Client Components from a dehydrated cache', async () => {
    expect(await html('/notes/1')).toContain('<h1 id="title">Milk</h1><p id="suspended">Ok</p>')
    expect(await html('/notes/9')).toContain('"title">NotFound</h1><p id="suspended">Err</p>')
  })

  it('builds a static page that hydrates as it renders, under cacheComponents', async () => {
    await app.run('next', 'build', 'static')
    expect(app.read('static/.next/server/app/index.html')).toContain('<h1>Steady Steady first</h1>')
  })

  it('leaves no connection open when a render with suspended live queries is aborted', async () => {
    const ids = ['quiet', 'quiet-bounded']
    const counts = expect.poll(() => Promise.all(ids.map(countsOf)), { timeout: 60_000 })
    const visit = new AbortController()
    await fetch(`${url}/live/quiet`, { signal: visit.signal })
    await expect.poll(() => asked(...ids), { timeout: 60_000 }).toEqual([1, 1])
    expect((await countsOf('quiet')).open).toBe(1)
    visit.abort()
    await counts.toEqual(ids.map(() => ({ asked: 1, open: 0 })))
  })

  it('starts no load of a hook', async () => {
    expect(await html('/notes/1')).toContain('<p id="place">nowhere yet</p>')
  })
})

describe.skipIf(!browserPath)('the browser', () => {
  async function open(id) {
    const page = await visit('about:blank')
    const fetches = fetchesOf(page)
    await page.goto(`${url}/notes/${id}`)
    await shows(page, 'place', 'browser')
    return [page, fetches]
  }

  async function rename(page, title) {
    await page.fill('#new-title', title)
    await page.press('#new-title', 'Enter')
  }

  it.each([
    ['a value', 1, 'Milk'],
    ['text that looks like markup', 2, '</script><b>Eggs'],
    ['an expected failure', 9, 'NotFound'],
  ])('hydrates %s, with no mismatch and no second request', async (_, id, title) => {
    const [page, fetches] = await open(id)
    await shows(page, 'title', title)
    expect(fetches).toEqual([])
  })

  it('hydrates the data of the next page on navigation', async () => {
    const [page, fetches] = await open(1)
    await page.click('#next')
    await shows(page, 'title', '</script><b>Eggs')
    expect(fetches).toEqual(['/notes/2'])
  })

  it('shows a patch while a server action runs, and then its Ok', async () => {
    const [page] = await open(3)
    const held = new Promise((resolve) => page.route('**/notes/3', resolve, { times: 1 }))
    await rename(page, 'Coffee')
    await shows(page, 'saving', 'Saving')
    await shows(page, 'title', 'Coffee')
    await (await held).continue()
    await shows(page, 'saving', 'Saved COFFEE')
    await shows(page, 'title', 'COFFEE')
  })

  it('shows the Err of a server action, and takes the patch back', async () => {
    const [page] = await open(1)
    await rename(page, 'Far too long a title')
    await shows(page, 'saving', 'At most 10')
    await shows(page, 'title', 'Milk')
  })

  it('shows a throw in a server action as Unexpected', async () => {
    const [page] = await open(1)
    await rename(page, 'crash')
    await shows(page, 'saving', 'Something went wrong')
    expect(page.takeProblems()).toEqual([expect.stringContaining('status of 500')])
  })
})

describe.skipIf(!browserPath)('loads that are not awaited', () => {
  async function open(path, prepare) {
    const page = await visit('about:blank')
    const fetches = fetchesOf(page)
    await prepare?.(page)
    const response = await page.goto(url + path, { waitUntil: 'commit' })
    await shows(page, 'place', 'browser')
    return { page, response, fetches: () => fetches.filter((path) => path.startsWith('/api/')) }
  }

  /** Waits until React has hydrated these elements and run their effects. */
  async function hydrated(page, ...ids) {
    const isHydrated = (id) => Object.keys(document.getElementById(id) ?? {}).length > 0
    for (const id of ids) await page.waitForFunction(isHydrated, id)
    await page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve)))
  }

  it('sends the shell at once and each part as it comes, and the browser asks for none', async () => {
    const { page, fetches } = await open('/parts/held-1/held-2')
    await shows(page, 'outside', 'Pending')
    await release('held-2')
    await shows(page, 'second', 'text of held-2')
    await shows(page, 'first-fallback', 'Loading')
    await release('held-1')
    await shows(page, 'first', 'text of held-1')
    for (const id of ['inside', 'outside']) await shows(page, id, 'Done')
    await hydrated(page, 'first', 'second')
    expect([await asked('held-1', 'held-2'), fetches()]).toEqual([[1, 1], []])
  })

  it('asks for none that has settled before the page hydrates, nor on a navigation', async () => {
    const { page, fetches } = await open('/parts/early-1/early-2', async (page) => {
      const streamed = page.waitForEvent('requestfinished', (sent) => sent.isNavigationRequest())
      await page.route('**/_next/static/**', (route) => streamed.then(() => route.continue()))
    })
    await shows(page, 'inside', 'Done')
    await hydrated(page, 'first', 'second')
    await page.click('#next')
    await shows(page, 'first', 'text of early-1-next')
    await shows(page, 'second', 'text of early-2-next')
    await hydrated(page, 'first', 'second')
    const counts = await asked('early-1', 'early-2', 'early-1-next', 'early-2-next')
    expect([counts, fetches()]).toEqual([[1, 1, 1, 1], []])
  })

  it('asks for none that suspends with no boundary', async () => {
    const { page, fetches } = await open('/no-boundary/alone')
    await shows(page, 'first', 'text of alone')
    await hydrated(page, 'first')
    expect([await asked('alone'), fetches()]).toEqual([[1], []])
  })

  it('asks again after a 503, but not after a 404', async () => {
    const { page, response } = await open('/parts/flaky/gone')
    expect(await response.text()).toMatch(/<p id="first">503</)
    await shows(page, 'first', 'text of flaky')
    await shows(page, 'second', '404')
    await hydrated(page, 'second')
    expect(await asked('flaky', 'gone')).toEqual([2, 1])
  })

  it('leaves a throw to the browser without telling why, and keeps markup as text', async () => {
    const { page, response } = await open('/parts/crash/markup')
    expect(await response.text()).not.toMatch(/secret|Unexpected/)
    await shows(page, 'first', 'text of crash')
    await shows(page, 'second', '</script><script>window.injected = 1</script>')
    expect(await page.evaluate('window.injected')).toBe(undefined)
    expect(await asked('crash', 'markup')).toEqual([1, 1])
    // React reports each boundary that the server has left to the browser.
    expect(page.takeProblems().filter((text) => !text.includes('#419'))).toEqual([])
  })

  it("shows nothing of Ann's once Bob has logged in, on a page that loads nothing either", async () => {
    const { page, fetches } = await open('/mail', (page) =>
      page.context().addCookies([{ name: 'user', value: 'Ann', url }]),
    )
    await shows(page, 'inbox', 'inbox of Ann')
    await page.click('#to-plain')
    await shows(page, 'plain', 'inbox of Ann')
    expect(fetches()).toEqual([])

    const painted = await recordTexts(page)
    await page.click('#log-in')
    await shows(page, 'plain', 'inbox of Bob')
    await page.goBack()
    await shows(page, 'inbox', 'inbox of Bob')
    const bobsScreens = (await painted()).filter((text) => text.includes('profile of Bob'))
    expect(bobsScreens.length).toBeGreaterThan(0)
    expect(bobsScreens.filter((text) => text.includes('Ann'))).toEqual([])
    expect(fetches()).toEqual(['/api/parts/inbox'])
  })
})
