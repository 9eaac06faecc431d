import { expect } from 'vitest'

/** Holds the page's requests to /api/, for the test to answer by hand. */
async function holdApi(page) {
  const [asked, aborted, open] = [[], [], new Map()]
  const pathOf = (request) => request.url().split('/api/')[1]
  page.on('requestfailed', (request) => aborted.push(pathOf(request)))
  await page.route('**/api/**', (route) => {
    asked.push(pathOf(route.request()))
    open.set(asked.at(-1), route)
  })

  const arrival = (path) => expect.poll(() => [...open.keys()], { timeout: 60_000 }).toContain(path)

  const answer = (_state) => async (path, val) => {
    await arrival(path)
    const route = open.get(path)
    open.delete(path)
    await route.fulfill({ json: { _state, val } })
  }

  return { asked, aborted, arrival, ok: answer('Ok'), err: answer('Err') }
}

/** Opens a page whose requests to /api/ are held from the start. Gives the page and its API. */
export async function visitHeld(visit, url) {
  const page = await visit('about:blank')
  const api = await holdApi(page)
  await page.goto(url)
  return [page, api]
}
