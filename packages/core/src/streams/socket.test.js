import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { expect, onTestFinished, test, vi } from 'vitest'
import { WebSocket, WebSocketServer } from 'ws'
import { createCache } from '../cache/cache.js'
import { followLive } from './fixtures/readers.js'
import { chat } from './fixtures/socket.js'

// Node 20 has none of its own.
vi.stubGlobal('WebSocket', WebSocket)

async function serve() {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 })
  await once(server, 'listening')
  onTestFinished(() => server.close())
  const next = async () => (await once(server, 'connection'))[0]
  return { query: chat(`ws://127.0.0.1:${server.address().port}`), server, next }
}

test('the recipe is the one in the manual', () => {
  const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8')
  expect(read('../../../../docs/streams.md')).toContain(read('fixtures/socket.ts'))
})

test('readers share one socket, which comes back after a cut and closes after the last', async () => {
  const { query, server, next } = await serve()
  const cache = createCache()
  const readers = [followLive(cache, query), followLive(cache, query)]
  const first = await next()
  first.send('a')
  first.send('b')
  await readers[1].until('Open', ['a', 'b'])
  expect(server.clients.size).toBe(1)

  first.terminate()
  const second = await next()
  second.send('c')
  await readers[0].until('Open', ['a', 'b', 'c'])

  for (const { leave } of readers) leave()
  await once(second, 'close')
})

test('a normal close is the end', async () => {
  const { query, next } = await serve()
  const reader = followLive(createCache(), query)
  const socket = await next()
  socket.send('bye')
  socket.close(1000)
  await reader.until('Ended', ['bye'])
})
