// Streams over real connections.
import { once } from 'node:events'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createCache } from '../cache/cache.js'
import { byHand, endless, serve } from '../http/fixtures/server.js'
import { fetchEvents, fetchLines } from '../http/index.js'
import { onPulse } from './pulse.js'
import { follow, followLive } from './fixtures/readers.js'
import { liveResource } from './live-resource.js'

const text = { from: '', fold: (text, { data }) => text + data }
const error = (_state) => expect.objectContaining({ _state })
const EVENTS = { 'content-type': 'text/event-stream' }

async function answering(fetchOptions, options) {
  const server = await byHand()
  const task = ({ signal }) => fetchEvents(server.url, { until: 'done', signal, ...fetchOptions })
  const reader = follow(task, { ...text, ...options })
  return { reader, reply: await server.reply, closed: server.closed }
}

test('is Open once the server accepts, and Ended at the end marker', async () => {
  const { reader, reply, closed } = await answering()
  expect(reader.view.phase._state).toBe('Connecting')
  reply.flushHeaders()
  await reader.until('Open')
  expect(reader.view.state._state).toBe('Pending')
  reply.write('data: a\n\ndata: b\n\nevent: done\n\n')
  await reader.until('Ended', 'ab')
  await closed
})

test.each([
  ['a clean close before the end marker', '', 'Network'],
  ['an event that is no JSON', 'data: {\n\n', 'Malformed'],
  ['an event that the schema refuses', 'data: 3\n\n', 'Invalid'],
  ['an event past maxBytes', `data: "${'x'.repeat(200)}"\n\n`, 'Malformed'],
])('%s is a typed failure, and the part is kept', async (_name, tail, kind) => {
  const validate = (value) =>
    typeof value === 'string' ? { value } : { issues: [{ message: '' }] }
  const schema = { '~standard': { version: 1, vendor: 'test', validate } }
  const { reader, reply } = await answering({ schema, maxBytes: 100 })
  reply.end(`data: "a"\n\ndata: "b"\n\n${tail}`)
  await reader.until('Ended', error(kind))
  expect(reader.view.previous.val).toBe('ab')
})

test('one endless line is refused, and the line before it is kept', async () => {
  const { url, sent } = await endless('1\n')
  const reader = follow(({ signal }) => fetchLines(url, { signal, maxBytes: 1000 }))
  await reader.until('Ended', error('Malformed'))
  expect(reader.view.previous.val).toBe(1)
  await sent
})

test('heartbeats hold the time-out off, through a generator too, and silence brings it', async () => {
  const server = await byHand()
  let hear
  const heard = () => new Promise((resolve) => (hear = resolve))
  async function* wrapped({ signal }) {
    const listener = signal[onPulse]
    signal[onPulse] = (pulse) => (listener(pulse), hear?.())
    yield* fetchEvents(server.url, { signal })
  }
  const reader = follow(wrapped, { timeout: 60_000, catch: (cause) => cause.name })
  const reply = await server.reply
  reply.write('data: a\n\n')
  await reader.until('Open', expect.objectContaining({ data: 'a' }))

  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldClearNativeTimers: true })
  onTestFinished(() => void vi.useRealTimers())
  for (let beat = 0; beat < 3; beat++) {
    reply.write(':\n')
    await heard()
    await vi.advanceTimersByTimeAsync(59_999)
  }
  expect(reader.view.phase._state).toBe('Open')
  await vi.advanceTimersByTimeAsync(1)
  expect(reader.view.state.val).toBe('TimeoutError')
  await server.closed
})

test('stop closes the connection, as the server sees', async () => {
  const { reader, reply, closed } = await answering()
  reply.write('data: a\n\n')
  await reader.until('Open', 'a')
  reader.view.stop()
  await closed
  await reader.until('Stopped', 'a')
})

test('a cut connection goes on from the last id, and no event comes twice', async () => {
  const asked = []
  const { url } = await serve(({ headers }, reply) => {
    const id = Number(headers['last-event-id'] ?? 0) + 1
    asked.push(headers['last-event-id'])
    reply.writeHead(200, EVENTS).end(id > 3 ? 'event: done\n\n' : `id: ${id}\ndata: ${id}\n\n`)
  })
  const reader = follow(
    ({ signal, last }) => {
      const headers = last.isSome() ? { 'Last-Event-ID': last.val.id } : {}
      return fetchEvents(url, { headers, until: 'done', signal })
    },
    { ...text, reconnect: { times: 1, delay: () => 0 } },
  )
  await reader.until('Ended', '123')
  expect(asked).toEqual([undefined, '1', '2', '3'])
})

test('each of six pages that are visited, and a load, closes its connection', async () => {
  const closings = []
  const { url } = await serve((request, reply) => {
    closings.push(once(reply, 'close'))
    reply.writeHead(200, EVENTS).write(`data: ${request.url}\n\n`)
  })
  // It ignores its signal.
  const page = liveResource('page', (number) => fetchEvents(url + number), text)
  const cache = createCache()
  for (let number = 0; number < 6; number++) {
    const reader = followLive(cache, page(number))
    await reader.until('Open', `/${number}`)
    reader.leave()
  }
  expect((await cache.load(page(6))).val).toBe('/6')
  expect(await Promise.all(closings)).toHaveLength(7)
})
