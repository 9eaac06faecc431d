// Many renders at once in one process, against a real HTTP server.
import { once } from 'node:events'
import { createServer } from 'node:http'
import { PassThrough } from 'node:stream'
import { text } from 'node:stream/consumers'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { createCache, dehydrate, liveResource, resource } from '@upshot/core'
import { fetchEvents, fetchJson } from '@upshot/core/http'
import { CacheProvider, useSuspenseResource } from '@upshot/react'
import { Suspense } from 'react'
import { renderToPipeableStream } from 'react-dom/server'
import { expect, onTestFinished, test, vi } from 'vitest'
import { dataScript } from './server.js'

const DAY = 86_400_000
const USERS = Array.from({ length: 200 }, (_, index) => `user-${index}.`)
const isAborted = (user) => USERS.indexOf(user) % 3 === 0
const eventually = (check) => vi.waitFor(check, { timeout: 50_000, interval: 200 })

setFlagsFromString('--expose-gc')
const collectGarbage = runInNewContext('gc')

/** An API that holds each request, for the test to answer. */
async function startApi() {
  const open = new Set()
  const server = createServer(({ url, headers }, response) => {
    const request = { path: url, user: headers.authorization, response }
    open.add(request)
    response.on('close', () => open.delete(request))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  return { open, url: `http://127.0.0.1:${server.address().port}` }
}

/** The timers that are pending, of those that are set for a day, as all of this test's are. */
function watchTimers() {
  const pending = new Set()
  const { setTimeout, clearTimeout } = globalThis
  vi.stubGlobal('setTimeout', (callback, ms, ...rest) => {
    const timer = setTimeout(callback, ms, ...rest)
    if (ms === DAY) pending.add(timer)
    return timer
  })
  vi.stubGlobal('clearTimeout', (timer) => (pending.delete(timer), clearTimeout(timer)))
  onTestFinished(() => void vi.unstubAllGlobals())
  return pending
}

function Show({ query }) {
  return <p>{useSuspenseResource(query)[0].unwrapOr('failed')}</p>
}

test('200 renders at once, a third of them aborted, leak nothing and leave nothing', async () => {
  const [api, timers] = [await startApi(), watchTimers()]
  const init = (signal, user) => ({ signal, headers: { authorization: user } })
  const options = { keepFor: DAY, timeout: DAY }
  const profile = resource(
    'profile',
    (_, { signal }, user) => fetchJson(`${api.url}/profile`, init(signal, user)),
    { ...options, freshFor: DAY },
  )
  const feed = liveResource(
    'feed',
    (_, { signal }, user) => fetchEvents(`${api.url}/feed`, init(signal, user)),
    { ...options, from: '', fold: (_, { data }) => data },
  )
  const broken = resource('broken', () => Promise.reject(new Error('password=hunter2')), options)
  // For a render that is aborted, this is waiting for its next try by then.
  const busy = resource('busy', () => ({ _state: 'Err' }), {
    retry: { times: 1, delay: () => DAY },
  })
  const caches = []

  function respond(user) {
    const cache = createCache()
    caches.push(new WeakRef(cache))
    cache.setOwner(user)
    if (isAborted(user)) cache.load(busy())
    const queries = [profile().using(user), feed().using(user), broken()]
    const response = new PassThrough()
    const render = renderToPipeableStream(
      <CacheProvider cache={cache}>
        <main>
          {queries.map((query) => (
            <Suspense key={query.name} fallback="fallback">
              <Show query={query} />
            </Suspense>
          ))}
        </main>
      </CacheProvider>,
      { onShellReady: () => render.pipe(response), onError: () => {} },
    )
    const page = text(response).then((html) => {
      const data = { script: dataScript(cache), entries: dehydrate(cache).entries }
      cache.close()
      return { html, ...data }
    })
    return { page, abort: () => render.abort() }
  }

  async function serveAll() {
    const renders = USERS.map(respond)
    await eventually(() => expect(api.open.size).toBe(400))
    expect(timers.size).toBeGreaterThanOrEqual(400)
    renders.filter((_, index) => isAborted(USERS[index])).forEach(({ abort }) => abort())
    for (const { path, user, response } of [...api.open].reverse()) {
      if (isAborted(user)) continue
      const value = `</script>${user}`
      if (path === '/profile') response.end(JSON.stringify(value))
      else response.setHeader('content-type', 'text/event-stream').write(`data: ${value}\n\n`)
    }
    return Promise.all(renders.map(({ page }) => page))
  }

  for (const [index, { html, script, entries }] of (await serveAll()).entries()) {
    const user = USERS[index]
    const shown = isAborted(user) ? [] : [user, user]
    expect(html.match(/(?<=<p>&lt;\/script&gt;)user-\d+\./g) ?? []).toEqual(shown)
    expect([...new Set((html + script).match(/user-\d+\./g))]).toEqual([user])
    expect([entries.length, script.match(/<\/script>/g).length]).toEqual([shown.length, 1])
    expect(html + script).not.toContain('hunter2')
  }
  await eventually(() => expect([api.open.size, timers.size]).toEqual([0, 0]))
  await eventually(() => {
    collectGarbage()
    // React or Node may hold on to the odd render. A leak of ours would keep a third of them, or all.
    expect(caches.filter((cache) => cache.deref()).length).toBeLessThan(10)
  })
}, 120_000)
