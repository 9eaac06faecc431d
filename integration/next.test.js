import { beforeAll, describe, expect, it } from 'vitest'
import { browserPath } from '../test/browser.js'
import { shows, visitor } from '../test/packaging/visit.js'
import { fetchesOf, installedApp } from './app.js'

const app = installedApp(['next'], ['react'])
const visit = visitor()
let url

beforeAll(async () => {
  // The build type-checks the app too.
  await app.run('next', 'build')
  url = await app.serve('next', 'start', '--hostname', '127.0.0.1')
})

const html = async (path) => (await fetch(url + path)).text()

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
