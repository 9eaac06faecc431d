import { createRequire } from 'node:module'
import { createTRPCClient, createWSClient, httpLink, wsLink } from '@trpc/client'
import { applyWSSHandler } from '@trpc/server/adapters/ws'
import { createCache, Unexpected, watch } from '@upshot/core'
import { fromTrpc, live } from '@upshot/trpc'
import { expect, onTestFinished, test } from 'vitest'

import { startBlog } from './fixtures/blog.js'

// An import would get the stub that ws has for browsers.
const { WebSocket, WebSocketServer } = createRequire(import.meta.url)('ws')

const soon = (read) => expect.poll(read, { timeout: 30_000, interval: 5 })
const titles = { from: [], fold: (list, { data }) => [...list, data.title] }

function read(query) {
  const reader = watch(createCache(), query)
  const phases = []
  reader.subscribe(() => phases.push(reader.get()[1].phase._state))
  onTestFinished(reader.close)
  return { phases, close: reader.close, state: () => reader.get()[0] }
}

function overWebSocket({ server, router }) {
  const wss = new WebSocketServer({ server })
  applyWSSHandler({ wss, router })
  const client = createWSClient({ url: `ws://127.0.0.1:${server.address().port}`, WebSocket })
  const cut = () => wss.clients.forEach((socket) => socket.terminate())
  onTestFinished(() => client.close().then(cut))
  return { api: fromTrpc(createTRPCClient({ links: [wsLink({ client })] })), cut }
}

const overEvents = ({ api, server }) => ({ api, cut: () => server.closeAllConnections() })

test.each([
  ['server-sent events', overEvents],
  ['a WebSocket', overWebSocket],
])('a subscription over %s reconnects, and misses and repeats nothing', async (_, connect) => {
  const blog = await startBlog()
  const { api, cut } = connect(blog)
  const listeners = () => blog.events.listenerCount('add')
  const { phases, state, close } = read(live(api.post.onAdd, titles)())
  await soon(() => [phases.at(-1), listeners()]).toEqual(['Open', 1])
  blog.add('Four')
  await soon(() => state().val).toEqual(['Four'])

  cut()
  blog.add('Five')
  await soon(() => state().val).toEqual(['Four', 'Five'])
  blog.add('Six')
  await soon(() => state().val).toEqual(['Four', 'Five', 'Six'])
  expect(phases).toContain('Reconnecting')
  expect(blog.resumedAfter).toEqual([undefined, '4'])

  close()
  await soon(listeners).toBe(0)
})

test('a subscription that the server ends keeps its last event', async () => {
  const { api } = await startBlog()
  const { phases, state } = read(live(api.post.countdown)())
  await soon(() => phases.at(-1)).toBe('Ended')
  expect(state()).toMatchObject({ _state: 'Done', val: 0 })
})

test('a refused subscription fails with its code, and does not reconnect', async () => {
  const { api, requests } = await startBlog()
  const { state } = read(live(api.post.onAdd)({ secret: true }))
  await soon(() => state().val).toMatchObject({ _state: 'FORBIDDEN', status: 403 })
  expect(requests).toHaveLength(1)
})

test('with no network and no reconnecting, a subscription fails with Network', async () => {
  const { api, close } = await startBlog()
  await close()
  const { state } = read(live(api.post.onAdd, { reconnect: 0 })())
  await soon(() => state().val).toMatchObject({ _state: 'Network', aborted: false })
})

test('a link that cannot subscribe is Unexpected', async () => {
  const { server } = await startBlog()
  const links = [httpLink({ url: `http://127.0.0.1:${server.address().port}` })]
  const { state } = read(live(fromTrpc(createTRPCClient({ links })).post.onAdd)())
  await soon(() => state().val).toBeInstanceOf(Unexpected)
})

test('the same call gives the same live resource', async () => {
  const { api } = await startBlog()
  expect(live(api.post.onAdd)).toBe(live(api.post.onAdd))
  expect(live(api.post.onAdd, { ...titles })).toBe(live(api.post.onAdd, titles))
})
