/* global app */
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { serve } from '../../packages/core/src/http/fixtures/server.js'
import { browserPath, launchBrowser } from '../browser.js'
import { firefoxPath, launchFirefox } from '../firefox.js'

const EVENTS = { 'content-type': 'text/event-stream' }

let script
beforeAll(async () => {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('./streams-page.js', import.meta.url))],
    define: { 'process.env.NODE_ENV': '"production"' },
    tsconfigRaw: {},
    bundle: true,
    write: false,
  })
  script = outputFiles[0].text
})

/** Starts a browser for this suite. The function that it gives serves the page, and opens tabs. */
function inBrowser(launch) {
  let browser
  beforeAll(async () => void (browser = await launch()))
  afterAll(() => browser?.close())

  return async function serveApp(feed) {
    const { url } = await serve((request, reply) => {
      if (request.url.startsWith('/feed')) return feed(request, reply)
      if (request.url === '/app.js') return reply.end(script)
      reply.setHeader('content-type', 'text/html').end('<body><script src="/app.js"></script>')
    })
    return async function openTab() {
      const page = await browser.newPage()
      onTestFinished(() => page.close())
      await page.goto(url)
      return page
    }
  }
}

describe.skipIf(!browserPath)('in Chromium', () => {
  const serveApp = inBrowser(launchBrowser)

  test('chunks do not make an unrelated transition start over', async ({ annotate }) => {
    const page = await (await serveApp())()
    const readers = [
      'a private stream',
      'useStream',
      'useResource',
      'useResources',
      'useSuspenseResource',
    ]
    const starts = {}
    for (const reader of readers) {
      const result = await page.evaluate((reader) => app.transitionBeside(reader), reader)
      starts[reader] = result.starts
      await annotate(`${reader}: ${Math.round(result.ms)} ms`)
    }
    expect(starts).toEqual(Object.fromEntries(readers.map((reader) => [reader, 1])))
  })

  test("a stream resumes as the browser's own EventSource does", async () => {
    const bodies = [
      'retry: 1\nid: 7\ndata: a\n\n',
      'data: b\n\n',
      'id: 日本-1\ndata: c\n\nid: cut\ndata: half',
      'data: d\n\nid: café\n\n',
      'id: with\0nul\ndata: e\n\n\ufeffdata: skipped\n\n',
      'id\ndata: f\n\n',
    ]
    const asked = { '/feed/ours': [], '/feed/native': [] }
    const openTab = await serveApp(({ url, headers }, reply) => {
      const id = headers['last-event-id']
      const body = bodies[asked[url].push(id && Buffer.from(id, 'latin1').toString()) - 1]
      reply.writeHead(body ? 200 : 204, EVENTS).end(body)
    })
    const page = await openTab()
    const native = await page.evaluate(() => app.readWithEventSource('/feed/native'))
    expect(await page.evaluate(() => app.readWithUpshot('/feed/ours'))).toEqual(native)
    expect(asked['/feed/ours']).toEqual(asked['/feed/native'])
    expect(asked['/feed/ours']).toEqual([undefined, '7', '7', '日本-1', 'café', 'café', undefined])
  })
})

describe.skipIf(!firefoxPath)('in Firefox', () => {
  const serveApp = inBrowser(launchFirefox)

  test("a second tab's stream does not queue behind the first", async ({ annotate }) => {
    const cacheControls = []
    const openTab = await serveApp(({ headers }, reply) => {
      reply
        .writeHead(200, EVENTS)
        .write(`data: ${cacheControls.push(headers['cache-control'])}\n\n`)
    })
    for (const number of ['1', '2']) {
      const { data, ms } = await (await openTab()).evaluate(() => app.firstEvent('/feed'))
      expect(data).toBe(number)
      await annotate(`tab ${number}: ${Math.round(ms)} ms`)
    }
    // Firefox queues for the cache's entry. It sends this header when it leaves the cache out.
    expect(cacheControls).toEqual(['no-cache', 'no-cache'])
  })
})
