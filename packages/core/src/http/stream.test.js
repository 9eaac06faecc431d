import { getEventListeners } from 'node:events'
import { text } from 'node:stream/consumers'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { Err, Ok } from '../index.js'
import { onPulse } from '../streams/pulse.js'
import { byHand, endless, replying, serve } from './fixtures/server.js'
import { collect } from './fixtures/streams.js'
import { fetchEvents, fetchLines, isTransient } from './index.js'

const over = { done: true, value: undefined }
const failure = (_state, more) => Err(expect.objectContaining({ _state, ...more }))
const saying = (words) => ({ message: expect.stringContaining(words) })

const formats = [
  {
    name: 'fetchEvents',
    open: (url, options) => fetchEvents(url, { schema: z.number(), ...options }),
    frame: (json) => `data: ${json}\n\n`,
    chunk: (data) => Ok({ event: 'message', data, id: undefined }),
    heartbeat: ': still here\n',
    accept: 'text/event-stream',
    second: 'Event 2',
  },
  {
    name: 'fetchLines',
    open: (url, options) => fetchLines(url, { schema: z.number(), ...options }),
    frame: (json) => `${json}\n`,
    chunk: Ok,
    heartbeat: '\n',
    accept: 'application/x-ndjson',
    second: 'Line 2',
  },
]

describe.each(formats)('$name', ({ open, frame, chunk, heartbeat, accept, second }) => {
  /** A stream that has given the chunk 1, and whose server has more to say. */
  async function underWay(options) {
    const server = await byHand()
    const stream = open(server.url, options)
    const first = stream.next()
    const reply = await server.reply
    reply.write(frame(1))
    expect((await first).value).toStrictEqual(chunk(1))
    return { stream, reply, closed: server.closed }
  }

  test('gives each chunk as it arrives, and ends with the body', async () => {
    const { stream, reply } = await underWay()
    reply.end(frame(2))
    expect(await collect(stream)).toStrictEqual([chunk(2)])
  })

  test('gives all of a burst, in order', { timeout: 60_000 }, async () => {
    const numbers = Array.from({ length: 100_000 }, (_, n) => n)
    const chunks = await collect(open(await replying(200, numbers.map(frame).join(''))))
    expect(JSON.stringify(chunks)).toBe(JSON.stringify(numbers.map((n) => chunk(n))))
  })

  test('sends its request when the loop starts, and only once', async () => {
    const requests = []
    const { url } = await serve(async (request, reply) => {
      requests.push([request.method, request.headers.accept, await text(request)])
      reply.end(frame(1))
    })
    const send = vi.fn(fetch)
    const stream = open(url, { json: 'Why?', fetch: send })
    await open(url, { fetch: send }).return()
    expect(send).not.toHaveBeenCalled()
    expect([await collect(stream), await collect(stream)]).toStrictEqual([[chunk(1)], []])
    expect(requests).toEqual([['POST', expect.stringContaining(accept), '"Why?"']])
  })

  test('keeps out of the HTTP cache, unless told otherwise', async () => {
    const fetch = vi.fn(() => new Response(''))
    await collect(open('/', { fetch, cache: undefined }))
    await collect(open('/', { fetch, cache: 'default' }))
    expect(fetch.mock.calls.map(([, init]) => init.cache)).toEqual(['no-store', 'default'])
  })

  test('ends with no chunk if the reply is empty', async () => {
    expect(await collect(open(await replying(204)))).toEqual([])
    expect(await collect(open(await replying(200, heartbeat)))).toEqual([])
  })

  test('answers calls of next() that overlap in their order, up to a failure', async () => {
    const stream = open(await replying(200, [1, 2, '{', 3].map(frame).join('')))
    const steps = await Promise.all([1, 2, 3, 4].map(() => stream.next()))
    const values = [chunk(1), chunk(2), failure('Malformed')]
    expect(steps).toEqual([...values.map((value) => ({ done: false, value })), over])
  })

  describe('fails, as its last chunk,', () => {
    test('with a status, its body and its wait', async () => {
      const { url } = await serve((_, reply) =>
        reply.writeHead(429, { 'retry-after': 3 }).end('[]'),
      )
      expect(await collect(open(url))).toStrictEqual([
        Err({ _state: 'Status', status: 429, body: [], retryAfter: 3000 }),
      ])
    })

    test('when the connection is cut', async () => {
      const { stream, reply } = await underWay()
      reply.write(frame(234).slice(0, -3), () => reply.destroy())
      const chunks = await collect(stream)
      expect(chunks).toEqual([failure('Network', { aborted: false })])
      expect(isTransient(chunks[0].val)).toBe(true)
    })

    test.each([
      ['is not JSON', '{', failure('Malformed', { body: '{', ...saying(`${second} is not JSON`) })],
      ['does not fit the schema', '"x"', failure('Invalid')],
      ['is not UTF-8', '"é"', failure('Malformed', saying(`${second} is not UTF-8`))],
      ['is past maxBytes', '1'.repeat(21), failure('Malformed', saying(`${second} is longer`))],
    ])('when a chunk %s, and closes unasked', async (_, json, error) => {
      const { stream, reply, closed } = await underWay({ maxBytes: 20 })
      reply.write(frame(json) + frame(3), 'latin1')
      expect((await stream.next()).value).toEqual(error)
      await closed
      expect(await stream.next()).toEqual(over)
    })

    test('at 16 MiB of an endless line', { timeout: 60_000 }, async () => {
      const { url, sent } = await endless(`${frame(1)}data: `)
      const refusal = failure('Malformed', saying('maxBytes (16777216)'))
      expect(await collect(open(url))).toEqual([chunk(1), refusal])
      expect(await sent).toBeLessThan(70_000_000)
    })
  })

  test('holds maxBytes against a chunk, not against the stream or its heartbeats', async () => {
    const body = (heartbeat.repeat(50) + frame(1)).repeat(50)
    const chunks = await collect(open(await replying(200, body), { maxBytes: 20 }))
    expect(chunks).toEqual(Array(50).fill(chunk(1)))
  })

  test('hands each chunk to parse', async () => {
    const parse = (text, { status }) => text.length + status
    const url = await replying(200, frame('abc'))
    expect(await collect(open(url, { parse }))).toEqual([chunk(203)])
  })

  describe('closes the connection', () => {
    test('when the loop is left', async () => {
      const { stream, reply, closed } = await underWay()
      reply.write(frame(2))
      for await (const _ of stream) break // eslint-disable-line @typescript-eslint/no-unused-vars
      await closed
    })

    test.each([
      ['passes the signal on', fetch],
      ['drops the signal', (url) => fetch(url)],
    ])('on return() while next() is stuck, with a fetch that %s', async (_, fetch) => {
      const { stream, closed } = await underWay({ fetch })
      const stuck = stream.next()
      expect([await stream.return(), await stuck, await stream.next()]).toEqual([over, over, over])
      await closed
    })

    test('on return() before the headers have come', async () => {
      const { url, reply, closed } = await byHand()
      const stream = open(url)
      const stuck = stream.next()
      await reply
      expect([await stream.return(), await stuck]).toEqual([over, over])
      await closed
    })

    test('when the schema throws, which rejects', async () => {
      const schema = z.number().refine((n) => n === 1 || n.no.such)
      const { stream, reply, closed } = await underWay({ schema })
      reply.write(frame(2))
      await expect(collect(stream)).rejects.toThrow('such')
      await closed
    })

    test.each([
      ['an abort', undefined, true],
      ["the signal's time-out", new DOMException('Too slow', 'TimeoutError'), false],
    ])('on %s, which is a Network error', async (_, reason, aborted) => {
      const controller = new AbortController()
      const { stream, closed } = await underWay({ signal: controller.signal })
      const chunks = collect(stream)
      controller.abort(reason)
      expect(await chunks).toEqual([failure('Network', { aborted })])
      await closed
    })
  })

  test('gives nothing that it had read ahead once it is aborted', async () => {
    const controller = new AbortController()
    const stream = open(await replying(200, frame(1) + frame(2)), { signal: controller.signal })
    await stream.next()
    controller.abort()
    expect(await collect(stream)).toEqual([failure('Network', { aborted: true })])
  })

  test('sends nothing if its signal has aborted already', async () => {
    const fetch = vi.fn()
    const chunks = await collect(open('/', { signal: AbortSignal.abort(), fetch }))
    expect(chunks).toEqual([failure('Network', { aborted: true })])
    expect(fetch).not.toHaveBeenCalled()
  })

  test('leaves no listener on its signal', async () => {
    const { signal } = new AbortController()
    await collect(open(await replying(200, frame(1)), { signal }))
    expect(getEventListeners(signal, 'abort')).toEqual([])
  })

  describe('has a pulse', () => {
    function listening(url) {
      const [{ signal }, pulses] = [new AbortController(), []]
      signal[onPulse] = (pulse) => pulses.push(pulse)
      const stream = open(url, { signal })
      const reach = (...all) => vi.waitFor(() => expect(pulses).toEqual(all), { timeout: 4000 })
      return { stream, pulses, reach }
    }

    test('that tells of the opening, of heartbeats and of parts of a chunk', async () => {
      const server = await byHand()
      const { stream, pulses, reach } = listening(server.url)
      const first = stream.next()
      const reply = await server.reply
      expect(pulses).toEqual([])
      reply.flushHeaders()
      await reach('open')
      reply.write(heartbeat)
      await reach('open', 'alive')
      reply.write(frame(12).slice(0, 1))
      await reach('open', 'alive', 'alive')
      await stream.return()
      expect(await first).toEqual(over)
    })

    test('only if the server accepts the request', async () => {
      const { stream, pulses } = listening(await replying(503, 'Busy'))
      await collect(stream)
      expect(pulses).toEqual([])
    })
  })
})
