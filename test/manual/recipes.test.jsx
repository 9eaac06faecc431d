// Runs the blocks of docs/recipes.md. The docs test compiles them.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { render } from '@testing-library/react'
import { render as renderSvelte } from '@testing-library/svelte/pure'
import { createCache } from '@upshot/core'
import { defaultCache } from '@upshot/core/internal'
import { CacheProvider, useResource } from '@upshot/react'
import { createMemoryRouter, RouterProvider, useRouteError } from 'react-router'
import { fromStore, writable } from 'svelte/store'
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { eachFramework } from '../conformance/drivers/index.js'
import { fakeApi, fakeResource } from '../conformance/support/api.js'
import { sandbox } from '../conformance/support/sandbox.js'
import { settle, wait } from '../conformance/support/time.js'

const folder = join(import.meta.dirname, 'extracted', 'recipes')
/** The exports of each block, by the file name in its first line. */
const recipes = {}

beforeAll(async () => {
  const page = readFileSync(join(import.meta.dirname, '../../docs/recipes.md'), 'utf8')
  const blocks = [...page.matchAll(/^```\w+\n(\S+ (\S+).*?)^```/gms)]
  mkdirSync(folder, { recursive: true })
  for (const [, code, name] of blocks) writeFileSync(join(folder, name), code)
  for (const [, , name] of blocks)
    recipes[name] = await import(/* @vite-ignore */ join(folder, name))
}, 120_000)
afterAll(() => rmSync(folder, { recursive: true, force: true }))

sandbox()
let cache, requests

beforeEach(() => {
  cache = createCache()
  requests = []
  vi.stubGlobal('fetch', (url, { method = 'GET', headers, body }) => {
    return new Promise((resolve) => {
      requests.push({
        line: `${method} ${url}`,
        token: new Headers(headers).get('authorization'),
        body,
        answer: (json, status = 200) => settle(() => resolve(Response.json(json, { status }))),
      })
    })
  })
})

const last = () => requests.at(-1)
const text = () => document.body.textContent
const provided = (element) => <CacheProvider cache={cache}>{element}</CacheProvider>

describe('a client from context', () => {
  const mounts = {
    React() {
      const { TrackerContext, TeamIssues } = recipes['team-issues.tsx']
      const app = (tracker) =>
        provided(
          <TrackerContext value={tracker}>
            <TeamIssues team="a&b" />
          </TrackerContext>,
        )
      const { rerender } = render(app(null))
      return (tracker) => rerender(app(tracker))
    },
    Svelte() {
      const store = writable(null)
      const state = fromStore(store)
      const auth = Object.defineProperty({}, 'tracker', { get: () => state.current })
      renderSvelte(recipes['TeamIssues.svelte'].default, {
        props: { team: 'a&b' },
        context: new Map([['auth', auth]]),
      })
      cache = defaultCache()
      return store.set
    },
  }

  test.each(Object.keys(mounts))('in %s is waited for, and the latest is used', async (name) => {
    const { createTracker, issues } = recipes['tracker.ts']
    const provide = mounts[name]()
    await settle()
    expect(requests).toEqual([])

    await settle(() => provide(createTracker('first')))
    await last().answer(['One', 'Two'])
    await settle(() => provide(createTracker('second')))
    expect([text(), requests.length]).toEqual(['One, Two', 1])

    await settle(() => cache.invalidate(issues))
    expect(requests.map(({ line, token }) => [line, token])).toEqual([
      ['GET /api/issues?team=a%26b', 'Bearer first'],
      ['GET /api/issues?team=a%26b', 'Bearer second'],
    ])
  })
})

describe('a React Router loader', () => {
  async function start() {
    const ErrorBoundary = () => `Error ${useRouteError().status}`
    const router = createMemoryRouter([
      { path: '/', element: 'Home' },
      { ...recipes['post-route.tsx'].postRoute(cache), ErrorBoundary },
    ])
    render(provided(<RouterProvider router={router} />))
    return (path) => settle(() => router.navigate(path))
  }

  test('holds the first visit for one request, and a later one for none', async () => {
    const go = await start()
    await go('/posts/hello')
    expect(text()).toBe('Home')
    await last().answer({ title: 'Hello' })
    expect([text(), requests.length]).toEqual(['Hello', 1])

    await go('/')
    await wait(60_000)
    await go('/posts/hello')
    expect([text(), requests.length]).toEqual(['Hello', 2])
    await last().answer({ title: 'Hello again' })
    expect(text()).toBe('Hello again')
  })

  test('hands a failure to the error boundary', async () => {
    const go = await start()
    await go('/posts/nowhere')
    await last().answer({}, 404)
    expect(text()).toBe('Error 404')
  })
})

eachFramework((ui) => {
  test('a failed write is toasted, and a throw is logged once', async () => {
    const [toast, log] = [vi.fn(), vi.fn()]
    onTestFinished(recipes['report-failures.ts'].reportFailures({ toast, log }))
    const bug = new Error('bug')
    const [item, reads] = fakeResource({ retry: { times: 1, delay: () => 10 } })
    await ui.read(item, 1)
    await ui.read(item, 1)
    await reads.last.throw(bug)
    await wait(10)
    await reads.last.throw(bug)
    await (await ui.load(fakeApi({ rejectOnAbort: true }).task, 1)).unmount()

    const writes = fakeApi()
    const form = await ui.action(writes.task, { name: 'Publishing' })
    await form.run()
    await writes.last.ok()
    await form.run()
    await form.unmount()
    await writes.last.err('taken')
    expect([toast.mock.calls, log.mock.calls]).toEqual([
      [['Publishing failed.']],
      [[bug, item.name]],
    ])
  })
})

test('the spinners turn from the first start to the last end, and not for a poll', async () => {
  const { GlobalSpinner } = recipes['global-spinner.tsx']
  cache = defaultCache()
  render(<GlobalSpinner />)
  renderSvelte(recipes['GlobalSpinner.svelte'].default)
  const spinners = () => document.querySelectorAll('progress').length
  const [item, reads] = fakeResource({ retry: { times: 1, delay: () => 10 } })
  const Reader = ({ id }) => void useResource(item(id), { refreshEvery: 1000 })
  expect(spinners()).toBe(0)

  const leaver = render(provided(<Reader id={1} />))
  render(provided(<Reader id={2} />))
  await settle()
  await reads.last.err('busy')
  expect(spinners()).toBe(2)
  await wait(10)
  await reads.last.ok('value')
  expect(spinners()).toBe(2)
  await settle(leaver.unmount)
  expect(spinners()).toBe(0)

  await wait(1000)
  await reads.last.err('busy')
  await wait(10)
  expect([reads.inputs, spinners()]).toEqual([[1, 2, 2, 2, 2], 0])
})

test('200 rows ask for their authors in one request, and so does a refresh', async () => {
  const { Posts, author } = recipes['authors.tsx']
  const ids = Array.from({ length: 150 }, (_, id) => `${id}`)
  const posts = Array.from({ length: 200 }, (_, n) => ({ title: `${n}`, authorId: ids[n % 150] }))
  const names = () => [...document.querySelectorAll('td + td')].map((cell) => cell.textContent)
  const asked = () => requests.map(({ body }) => JSON.parse(body).ids)

  await settle(() => render(provided(<Posts posts={posts} />)))
  expect(asked()).toEqual([ids])
  await last().answer(ids.slice(1).map((id) => ({ id, name: `Author ${id}` })))
  expect([names()[0], names()[1], names()[199]]).toEqual(['Unknown', 'Author 1', 'Author 49'])

  await settle(() => cache.invalidate(author('1'), author('2')))
  await last().answer([{ id: '1', name: 'Ada' }])
  expect([asked(), names()[151]]).toEqual([[ids, ['1', '2']], 'Ada'])
})
