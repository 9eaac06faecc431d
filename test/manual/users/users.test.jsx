// Runs the blocks of docs/users.md. The docs test compiles them.
import 'fake-indexeddb/auto'
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fireEvent, render, screen } from '@testing-library/react'
import { render as renderSvelte } from '@testing-library/svelte/pure'
import { CacheProvider, useResource } from '@upshot/react'
import { IDBFactory } from 'fake-indexeddb'
import { afterAll, afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { fakeResource } from '../../conformance/support/api.js'
import { sandbox } from '../../conformance/support/sandbox.js'
import { settle, wait } from '../../conformance/support/time.js'
import Page from './Page.svelte'

const root = join(import.meta.dirname, 'extracted')
const manual = readFileSync(join(import.meta.dirname, '../../../docs/users.md'), 'utf8')
const blocks = [...manual.matchAll(/^```\w+\n(\S+ (\S+).*?)^```/gms)]
const [ann, bob] = [
  { id: 'ann', name: 'Ann' },
  { id: 'bob', name: 'Bob' },
]
let pageLoads = 0
let requests, modules

sandbox()

/** The blocks start work as they are imported, so each page load has a copy of its own. */
function loadPage() {
  const folder = join(root, `${++pageLoads}`)
  mkdirSync(folder, { recursive: true })
  for (const [, code, name] of blocks) writeFileSync(join(folder, name), code)
  return async (name) =>
    modules[modules.push(await import(/* @vite-ignore */ join(folder, name))) - 1]
}

const closePage = () =>
  settle(() => {
    for (const { cache, stopWatching } of modules.splice(0)) (cache?.close ?? stopWatching)?.()
  })

beforeEach(() => {
  ;[requests, modules] = [[], []]
  vi.stubGlobal('BroadcastChannel', undefined)
  vi.stubGlobal('indexedDB', new IDBFactory())
  vi.stubGlobal('fetch', (url, { method = 'GET', headers, body }) => {
    return new Promise((resolve, reject) => {
      requests.push({
        line: `${method} ${url}`,
        token: new Headers(headers).get('authorization'),
        body,
        answer: (json, status = 200) => settle(() => resolve(Response.json(json, { status }))),
        lose: () => settle(() => reject(new TypeError('Failed to fetch'))),
      })
    })
  })
})
afterEach(closePage)
afterAll(() => rmSync(root, { recursive: true, force: true }))

const last = () => requests.at(-1)
const text = () => document.body.textContent.replaceAll(/\s/g, '')
const click = (name) => settle(() => fireEvent.click(screen.getByText(name)))

const mounts = {
  async React(load, cache, mail) {
    const { SessionGate } = await load('session-gate.tsx')
    const Mail = () => useResource(mail())[0].unwrapOr('…')
    render(
      <CacheProvider cache={cache}>
        <SessionGate>
          <Mail />
        </SessionGate>
      </CacheProvider>,
    )
  },
  async Svelte(load, cache, mail) {
    renderSvelte(Page, { cache, mail, Gate: (await load('SessionGate.svelte')).default })
  },
}

describe.each(Object.entries(mounts))('the gate in %s', (_, mount) => {
  /** Ann is logged in, and sees her mail. */
  async function annsPage() {
    const load = loadPage()
    const { cache } = await load('session.ts')
    await load('expiry.ts')
    const [mail, api] = fakeResource()
    await mount(load, cache, mail)
    await settle()
    await last().answer(ann)
    await api.last.ok(':hers')
    expect([text(), requests.length]).toEqual(['LogoutAnn:hers', 1])
    return { cache, mail, api }
  }

  async function logIn(name, password) {
    screen.getByLabelText('Name').value = name
    screen.getByLabelText('Password').value = password
    await click('Log in')
    expect([last().line, last().body]).toEqual([
      'POST /api/session',
      JSON.stringify({ name, password }),
    ])
    expect(screen.getByLabelText('Name').value, 'until the reply').toBe(name)
  }

  test('sends nothing more at a log-out, and shows the next user nothing of the last', async () => {
    const { cache, mail, api } = await annsPage()
    await settle(() => cache.invalidate(mail))
    const late = api.last
    await click('Log out Ann')
    await last().answer(null)
    await wait(60_000)
    expect([text(), api.calls.length]).toEqual(['Login', 2])

    await logIn('Bob', 'secret')
    await last().answer(bob)
    await late.ok(':hers')
    expect(text()).toBe('LogoutBob…')
    await api.last.ok(':his')
    expect(text()).toBe('LogoutBob:his')
  })

  test('closes though the reply to the log-out is lost', async () => {
    await annsPage()
    await click('Log out Ann')
    await last().lose()
    await last().answer({}, 401)
    expect(text()).toBe('Login')
  })

  test('closes at a 401 and at no other error, with no loop of requests', async () => {
    const { cache, mail, api } = await annsPage()
    await settle(() => cache.invalidate(mail))
    await api.last.err({ _state: 'Status', status: 503 })
    expect(requests).toHaveLength(1)
    await settle(() => cache.invalidate(mail))
    await api.last.err({ _state: 'Status', status: 401 })
    await last().answer({}, 401)
    await wait(60_000)
    expect([text(), requests.length, api.calls.length]).toEqual(['Login', 2, 3])
  })

  test('tells of a wrong password, and clears nothing for it', async () => {
    const { cache, mail } = await annsPage()
    await click('Log out Ann')
    await last().answer(null)
    cache.set(mail(), 'of the guest')
    await logIn('Ann', 'guess')
    await last().answer({}, 401)
    await last().answer({}, 401)
    expect(screen.getByRole('alert').textContent).toContain('could not be logged in')
    expect(cache.peek(mail()).val).toBe('of the guest')
  })
})

test('the app opens offline as the last user, and says why a write waits', async () => {
  /** The fake IndexedDB works in real tasks. */
  async function until(isOver) {
    while (!isOver()) await settle().then(() => new Promise((resolve) => setImmediate(resolve)))
  }
  let load = loadPage()
  const { flush } = await load('device.ts')
  await load('session.ts')
  await last().answer(ann)
  await flush()
  await closePage()

  load = loadPage()
  const { outbox, addNote } = await load('device.ts')
  const { cache, me } = await load('session.ts')
  const { WaitingNote } = await load('waiting-note.tsx')
  await until(() => cache.peek(me()).isSome())
  render(
    <CacheProvider cache={cache}>
      <WaitingNote />
    </CacheProvider>,
  )
  await last().lose()
  const id = (await outbox.send(addNote('milk'))).unwrap()
  expect([cache.peek(me()).val, text()]).toEqual([ann, 'Changeswaituntiltheserveranswers.'])

  await wait(500)
  expect(requests.filter(({ body }) => body)).toEqual([])
  await last().answer(ann)
  await until(() => last().body)
  expect([text(), JSON.parse(last().body)]).toEqual(['', { id, owner: 'ann', text: 'milk' }])
})

test('a token names the owner, and each request has the token of its moment', async () => {
  const { cache, become } = await loadPage()('token-session.ts')
  await settle()
  expect([cache.owner, requests]).toEqual(['guest', []])
  await settle(() => become({ token: 'secret', user: bob }))
  await settle(() => dispatchEvent(new Event('focus')))
  expect([cache.owner, last().token]).toEqual(['bob', 'Bearer secret'])
  await settle(() => become(null))
  expect(cache.owner).toBe('guest')
})
