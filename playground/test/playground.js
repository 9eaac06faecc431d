// A running playground and a browser, for the suites that need both.
import { afterAll, afterEach, beforeAll, expect, vi } from 'vitest'
import { launchBrowser } from '../../test/browser.js'
import { client } from './client'
import { scratchFiles } from './scratch'
import { startSite } from './site'
import { visitor } from './visitor'

export const frameworks = ['react', 'svelte']

const patience = 90_000
vi.setConfig({ testTimeout: 600_000 })

/** `expect` for a value that is read again until it fits. */
export const eventually = (read) => expect.poll(read, { timeout: patience })

/**
 * Starts the playground for the enclosing suite. Each test fails on any error or warning in the
 * console, except the browser's own line about a reply whose status is listed in `refusals`.
 */
export function playground(mode) {
  const newFile = scratchFiles()
  const [contexts, complaints] = [[], []]
  let server, browser, author

  beforeAll(async () => {
    server = await startSite(newFile(), mode)
    browser = await launchBrowser()
    author = await client((path, init) => fetch(server.url + path, init)).logIn()
  })
  afterEach(async () => {
    await Promise.all(contexts.splice(0).map((context) => context.close()))
    expect(complaints.splice(0)).toEqual([])
  }, patience)
  afterAll(async () => {
    await browser?.close()
    server?.stop()
  })

  async function open(path, { faults, refusals = [], viewport } = {}) {
    const context = await browser.newContext({
      baseURL: server.url,
      reducedMotion: 'reduce',
      viewport,
    })
    contexts.push(context)
    context.setDefaultTimeout(patience)
    context.on('weberror', (error) => complaints.push(error.error().stack))
    context.on('console', (message) => {
      const status = /^Failed to load resource: .* status of (\d+)/.exec(message.text())?.[1]
      if (['error', 'warning'].includes(message.type()) && !refusals.includes(Number(status))) {
        complaints.push(message.text())
      }
    })
    await context.addInitScript(
      (faults) => {
        if (!location.host) return
        sessionStorage['upshot-faults'] ??= JSON.stringify(faults)
        localStorage['upshot-faults'] ??= JSON.stringify(faults)
      },
      { latency: 0, jitter: 0, failureRate: 0, offline: false, ...faults },
    )
    const user = visitor(await context.newPage(), { persistent: !!faults?.failureRate })
    if (path) await user.page.goto(path)
    return user
  }

  /** Publishes an article behind the pages' back, and gives its path in the API and in a blog. */
  async function publish(title = crypto.randomUUID()) {
    const { body } = await author.post('/articles', { title, content: 'Some words.' })
    return `/articles/${body.slug}`
  }

  return { open, publish, api: () => author }
}
