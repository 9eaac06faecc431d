import { createCache, dehydrate, hydrate, streamOf } from '@upshot/core'
import { CacheProvider, useStream, useSuspenseResource } from '@upshot/react'
import { Activity } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { describe, expect, test } from 'vitest'
import { fakeLive, fakeStreams, liveOver, text } from '../../../test/conformance/support/streams.js'
import { mount } from './fixtures/kit.jsx'
import { fakeResource, label, sandbox, settle, track } from './fixtures/support.js'

sandbox()

function Show({ args }) {
  const [state, { phase }] = useStream(...args)
  return <p>{`${label(state)} ${phase._state}`}</p>
}

describe.each([{ strict: false }, { strict: true }])('with %o', (mode) => {
  /** A private stream in an Activity, and what hides it and shows it again. */
  async function inActivity(options) {
    const api = fakeStreams()
    const child = <Show args={[(context) => api.task(1, context), [], options]} />
    const page = await mount(<Activity mode="visible">{child}</Activity>, mode)
    async function hideAndShow() {
      await page.show(<Activity mode="hidden">{child}</Activity>)
      expect(api.open).not.toContain(true)
      await page.show(<Activity mode="visible">{child}</Activity>)
    }
    return { api, page, hideAndShow }
  }

  test.each(['private', 'live'])('a new key closes the old %s stream first', async (kind) => {
    const log = []
    const task = (room) =>
      streamOf(() => (log.push(`open ${room}`), () => log.push(`close ${room}`)))
    const feed = liveOver(task)
    const inRoom = (room) => (
      <Show key={room} args={kind === 'live' ? [feed(room)] : [() => task(room), []]} />
    )
    const page = await mount(inRoom('a'), mode)
    await page.show(inRoom('b'))
    expect(log).toEqual(['open a', 'close a', 'open b'])
  })

  test('a stream that was hidden is not sent again, and keeps all that had come', async () => {
    const { api, page, hideAndShow } = await inActivity(text)
    await api.last.push('a', 'b')
    await hideAndShow()
    expect([page.text, api.calls.length]).toEqual(['Done(ab) Stopped', 1])
  })

  test('hidden before its first chunk, it is not Pending for ever', async () => {
    const { api, page, hideAndShow } = await inActivity({ catch: (cause) => cause.name })
    await hideAndShow()
    expect([page.text, api.calls.length]).toEqual(['Failed(AbortError) Stopped', 1])
  })

  test('with reconnect it goes on from the last chunk, unless it had ended', async () => {
    const { api, page, hideAndShow } = await inActivity({ ...text, reconnect: 1 })
    await api.last.push('a', 'b')
    await hideAndShow()
    await api.last.push('c')
    expect([page.text, api.last.last]).toEqual(['Done(abc) Open', 'b'])
    await api.last.end()
    await hideAndShow()
    expect([page.text, api.calls.length]).toEqual(['Done(abc) Ended', 2])
  })

  test('a render that suspends takes the first value, and follows it once mounted', async () => {
    const [feed, api] = fakeLive()
    const Suspending = () => label(useSuspenseResource(feed(1))[0])
    const page = await mount(<Suspending />, mode)
    await api.last.push('first')
    expect(page.text).toBe('Ok(first)')
    await api.last.send('a', 'b')
    expect([page.text, api.open]).toEqual(['Ok(b)', [false, true]])
  })
})

test('a server renders what was loaded and opens nothing, and the page hydrates', async () => {
  const [feed, api] = fakeLive()
  const own = fakeStreams()
  const app = (cache) => (
    <CacheProvider cache={cache}>
      <Show args={[feed(1)]} />
      <Show args={[(context) => own.task(1, context), []]} />
    </CacheProvider>
  )
  const [server, client] = [createCache(), createCache()]
  await track(() => server.load(feed(1)))
  await api.last.push('served')
  const container = document.createElement('div')
  container.innerHTML = renderToString(app(server))
  expect(container.textContent).toBe('Done(served) ConnectingPending Connecting')
  expect([api.open, own.open]).toEqual([[false], []])

  hydrate(client, dehydrate(server))
  let root
  await settle(() => (root = hydrateRoot(container, app(client))))
  await api.last.push('live')
  expect(container.textContent).toBe('Done(live) OpenPending Connecting')
  await settle(() => root.unmount())
})

test('refuses an ordinary query, and a task without deps', async () => {
  for (const source of [fakeResource()[0](1), () => {}]) {
    const { caught } = await mount(<Show args={[source]} />)
    expect(caught[0].message).toBe('Expected a query of a liveResource. A task needs deps.')
  }
})
