// A loader of React Router starts two loads and awaits neither. The router's own request handler
// and streaming format carry the promises.
import { PassThrough, Readable } from 'node:stream'
import { Err, Ok, resource } from '@upshot/core'
import { createElement } from 'react'
import { renderToPipeableStream } from 'react-dom/server'
import { createRequestHandler, ServerRouter } from 'react-router'
import { expect, test, vi } from 'vitest'
import { manifest, routeModules } from './app/router.jsx'
import { openPage } from './browser.js'

const url = 'http://localhost/users'
const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 })

const handleRequest = (request, status, headers, context) =>
  new Promise((resolve) => {
    const { pipe } = renderToPipeableStream(
      createElement(ServerRouter, { context, url: request.url }),
      { onShellReady: () => resolve(new Response(Readable.toWeb(pipe(new PassThrough())))) },
    )
  })

async function serve() {
  const requests = []
  const user = resource('user', (id) => new Promise((resolve) => requests.push({ id, resolve })))
  const modules = Object.entries(routeModules(user))
  const routes = modules.map(([id, module]) => [id, { ...manifest.routes[id], module }])
  const respond = createRequestHandler({
    entry: { module: { default: handleRequest, streamTimeout: 60_000 } },
    routes: Object.fromEntries(routes),
    assets: manifest,
    routeDiscovery: { mode: 'initial' },
    future: {},
    prerender: [],
    ssr: true,
  })
  let sent = ''
  const { body } = await respond(new Request(url))
  body
    .pipeThrough(new TextDecoderStream())
    .pipeTo(new WritableStream({ write: (part) => void (sent += part) }))
  return {
    asked: () => requests.map(({ id }) => id),
    answer: (id, result) => requests.find((request) => request.id === id).resolve(result),
    /** What has been sent since the last call, once it matches each of these patterns. */
    async next(...patterns) {
      await eventually(() => patterns.forEach((pattern) => expect(sent).toMatch(pattern)))
      const part = sent
      sent = ''
      return part
    },
  }
}

const DATA = /streamController\.enqueue/
const END = /streamController\.close/

test('the shell is sent at once, each part streams in, and the browser asks for neither', async () => {
  const server = await serve()
  const page = openPage(await server.next(/fallback/, DATA), { streaming: true, url })
  const shown = () => ['outside', 'user-1', 'user-2'].map(page.html)
  await page.start('ReactRouter', {})
  expect(shown()).toEqual(['Pending', 'fallback', 'fallback'])

  server.answer(2, Err('gone'))
  page.append(await server.next(/<p id="user-2">gone/, DATA))
  await eventually(() => expect(shown()).toEqual(['Pending', 'fallback', 'gone']))
  server.answer(1, Ok('</script>Ada'))
  page.append(await server.next(/<p id="user-1">/, END))
  await eventually(() => expect(shown()).toEqual(['Done', '&lt;/script&gt;Ada', 'gone']))
  expect([server.asked(), page.asked(), page.problems]).toEqual([[1, 2], [], []])
})

test('the browser asks for neither if both have settled before it hydrates', async () => {
  const server = await serve()
  const shell = await server.next(/fallback/, DATA)
  server.answer(1, Ok('Ada'))
  server.answer(2, Ok('Bob'))
  const page = openPage(shell + (await server.next(/>Ada</, />Bob</, END)), { url })
  await page.start('ReactRouter', {})
  const shown = () => ['outside', 'user-1', 'user-2'].map(page.html)
  await eventually(() => expect(shown()).toEqual(['Done', 'Ada', 'Bob']))
  expect([server.asked(), page.asked(), page.problems]).toEqual([[1, 2], [], []])
})
