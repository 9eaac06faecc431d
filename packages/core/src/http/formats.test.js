import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { Err, Ok } from '../index.js'
import { byHand, replying } from './fixtures/server.js'
import { collect, inPieces } from './fixtures/streams.js'
import { fetchEvents, fetchLines, isTransient } from './index.js'

const event = (data, more) => Ok({ event: 'message', data, id: undefined, ...more })
const failure = (_state, words, more) =>
  Err(expect.objectContaining({ _state, message: expect.stringContaining(words), ...more }))

describe('events', () => {
  const read = async (body, options, type = 'text/event-stream; charset=utf-8') =>
    collect(fetchEvents(await replying(200, body, type), options))

  test.each([
    ['a name and an id', 'event: tick\nid: 7\ndata: a\n\n', event('a', { event: 'tick', id: '7' })],
    ['lines of data', 'data: a\ndata\ndata:  b\ndata:\n\n', event('a\n\n b\n')],
    ['empty data', 'data:\n\n', event('')],
    ['JSON, which stays text', 'data:{"a":1}\n\n', event('{"a":1}')],
    ['a byte-order mark', '\ufeffdata: a\n\n', event('a')],
    ['CRLF', 'data: a\r\ndata: b\r\n\r\n', event('a\nb')],
    ['CR, up to the very end', 'data: a\r\r', event('a')],
    ['lines that mean nothing', ': hi\nretry: 5\nretry: x\nnew: 1\ndata: a\n\n\n: by', event('a')],
    ['a name without data before them', 'event: ping\n\ndata: a\n\n', event('a')],
  ])('can have %s', async (_, body, expected) => {
    expect(await read(body)).toStrictEqual([expected])
  })

  test('carry the last id, as EventSource does', async () => {
    const chunks = await read('id: 1\ndata\n\ndata\n\nid: 2\n\ndata\n\nid\ndata\n\n')
    expect(chunks.map(({ val }) => val.id)).toEqual(['1', '1', '2', undefined])
  })

  test('lose a byte-order mark only at the very start', async () => {
    expect(await read('data: a\n\n\ufeffdata: b\n\ndata: c\n\ufeff\ndata: d\n\n')).toEqual([
      event('a'),
      event('c\nd'),
    ])
    expect(await read('\ufeff\ufeffdata: a\n\ndata: b\n\n')).toEqual([event('b')])
  })

  test('give the wait that the server asks for in the error of a lost connection', async () => {
    const waitAfter = async (body) => (await read(body, { until: 'done' })).at(-1).val.retryAfter
    expect(await waitAfter('retry: 2500\n\nretry: soon\n\nretry: 1')).toBe(2500)
    expect(await waitAfter('retry: 86400000\n\n')).toBe(60_000)
    expect(await waitAfter('data: a\n\n')).toBeUndefined()
  })

  test('count all their lines against maxBytes', async () => {
    const chunks = await read(`data: a\n\n${'data: b\n'.repeat(3)}\n`, { maxBytes: 20 })
    expect(chunks).toEqual([event('a'), failure('Malformed', 'Event 2 is longer than maxBytes')])
  })

  test.each([
    ['text/html', '<!doctype html>\n<title>Log in</title>\n', '<!doctype html>'],
    ['application/json', '{"error":"quota"}', '{"error":"quota"}'],
  ])('are not looked for in %s', async (type, sent, body) => {
    const refusal = failure('Malformed', `(${type}) is not an event stream`, { body })
    expect(await read(sent, {}, type)).toEqual([refusal])
  })

  test('are read under a wrong Content-Type', async () => {
    expect(await read('data: a\n\n', {}, 'text/plain')).toEqual([event('a')])
  })

  test.each(['data: b\n', 'data: b', 'da', 'data: \xc3'])(
    'that stop at %j are not taken for whole',
    async (rest) => {
      const chunks = await read(Buffer.from(`data: a\n\n${rest}`, 'latin1'))
      expect(chunks).toEqual([event('a'), failure('Network', 'in the middle of an event')])
    },
  )

  describe('with until', () => {
    const options = { until: 'done', schema: z.number() }

    test.each(['event: done\ndata: bye\n\n', 'event: done\n\n', 'event:done\ndata\n'])(
      'end at %j, which is no chunk and is not checked',
      async (marker) => {
        expect(await read(`data: 1\n\n${marker}`, options)).toEqual([event(1)])
      },
    )

    test('close a connection that the server keeps open', async () => {
      const { url, reply, closed } = await byHand()
      reply.then((reply) => reply.write('data: 1\n\nevent: done\n\ndata: 2\n\n'))
      expect(await collect(fetchEvents(url, options))).toEqual([event(1)])
      await closed
    })

    test('fail if a proxy closes cleanly before it, after the part that came', async () => {
      const chunks = await read('data: 1\n\n', options)
      expect(chunks).toEqual([event(1), failure('Network', 'before the event "done"')])
      expect(isTransient(chunks[1].val)).toBe(true)
    })

    test('do not take the start of a longer name for it', async () => {
      expect(await read('event: done', options)).toEqual([failure('Network', 'in the middle')])
    })

    test.each([
      ['data: [DONE]', ({ data }) => data === '[DONE]'],
      ['event: done\ndata: bye', 'done'],
    ])('end at %j with no line break after it', async (marker, until) => {
      expect(await read(`data: 1\n\n${marker}`, { ...options, until })).toEqual([event(1)])
    })

    test('take a last line on which the function throws for a cut', async () => {
      const until = ({ data }) => JSON.parse(data).done
      expect(await read('data: {"do', { until })).toEqual([failure('Network', 'in the middle')])
    })

    test('end at a 204', async () => {
      expect(await collect(fetchEvents(await replying(204), options))).toEqual([])
    })

    test('end at what a function picks, before it is parsed', async () => {
      const picking = { ...options, until: ({ data }) => data.startsWith('[DONE]') }
      expect(await read('\ndata: 1\n\ndata: [DONE]\n\n', picking)).toEqual([event(1)])
      expect(await read('', picking)).toEqual([failure('Network', 'before its end marker')])
    })
  })
})

describe('lines', () => {
  const read = async (body) => collect(fetchLines(await replying(200, body)))

  test.each(['1\nnull\n', '1\nnull', '\ufeff1\r\n\r\n \t\r\nnull\r\n', '1\rnull\r'])(
    'are read from %j',
    async (body) => expect(await read(body)).toStrictEqual([Ok(1), Ok(null)]),
  )

  test('do not end at a separator that JSON allows in text', async () => {
    expect(await read('"a\u2028b\u0085"\n')).toEqual([Ok('a\u2028b\u0085')])
  })

  test('lose a byte-order mark only at the very start', async () => {
    expect(await read('\ufeff1\n\ufeff2\n')).toEqual([Ok(1), failure('Malformed', 'Line 2')])
  })

  test('are numbered in an error as an editor would', async () => {
    const half = failure('Malformed', 'Line 3 is not JSON', { body: '{"a":' })
    expect(await read('1\r\n\r\n{"a":')).toEqual([Ok(1), half])
  })
})

describe('wherever the bytes are split', { timeout: 60_000 }, () => {
  const settings = { seed: 1, numRuns: 300 }
  const words = fc.string({ unit: fc.constantFrom('a', ' ', ':', 'é', '日', '🎉', '\ufeff') })
  const mark = fc.constantFrom('', '\ufeff')
  const ending = fc.constantFrom('\n', '\r\n', '\r')
  const sizes = fc.array(fc.nat(9), { minLength: 1 }).filter((sizes) => sizes.some(Boolean))

  function readSplit(open, body, sizes, options) {
    const pieces = []
    for (let rest = Buffer.from(body); rest.length;) {
      const size = sizes[pieces.length % sizes.length]
      pieces.push(rest.subarray(0, size))
      rest = rest.subarray(size)
    }
    return collect(open('/', { ...options, fetch: inPieces(pieces) }))
  }

  test('the events are those that were sent', () => {
    const sent = fc.record({
      event: fc.constantFrom('message', 'é'),
      id: fc.nat().map(String),
      data: fc.array(words, { minLength: 1, maxLength: 3 }).map((lines) => lines.join('\n')),
    })
    const write = ({ event, id, data }) =>
      `event: ${event}\n: hi\nid: ${id}\ndata: ${data.replaceAll('\n', '\ndata: ')}\n\n`
    const holds = async (events, mark, ending, sizes) => {
      const body = mark + events.map(write).join('').replaceAll('\n', ending)
      expect(await readSplit(fetchEvents, body, sizes)).toEqual(events.map((event) => Ok(event)))
    }
    return fc.assert(fc.asyncProperty(fc.array(sent), mark, ending, sizes, holds), settings)
  })

  test.each([
    ['events', fetchEvents, 'data: a\n\n'],
    ['events after a blank line', fetchEvents, '\ndata: a\n\n'],
    ['lines', fetchLines, '1\n'],
  ])('%s in UTF-16 are refused by that name', async (_, open, text) => {
    for (const mark of ['', '\ufeff']) {
      for (const sizes of [[1], [Infinity]]) {
        const bytes = Buffer.from(mark + text, 'utf16le')
        expect(await readSplit(open, bytes, sizes)).toEqual([failure('Malformed', 'UTF-16LE')])
        const swapped = bytes.swap16()
        expect(await readSplit(open, swapped, sizes)).toEqual([failure('Malformed', 'UTF-16BE')])
      }
    }
  })

  test('the lines are those that were sent', () => {
    const holds = async (values, mark, ending, sizes) => {
      const body = mark + values.map((value) => JSON.stringify(value)).join(ending)
      expect(await readSplit(fetchLines, body, sizes)).toEqual(values.map((value) => Ok(value)))
    }
    const values = fc.array(fc.oneof(words, fc.array(words), fc.integer()))
    return fc.assert(fc.asyncProperty(values, mark, ending, sizes, holds), settings)
  })

  test.each([
    ['events', fetchEvents, ['data: ', 'data:é', 'id: 1', 'event: done', ':', '\n\n']],
    ['lines', fetchLines, ['1', '"é"\n', '[]\r\n', ' ']],
  ])('damaged %s give the same chunks, and the same failure', (_, open, parts) => {
    const part = fc.oneof(
      { weight: 20, arbitrary: fc.oneof(fc.constantFrom(...parts), ending) },
      { weight: 1, arbitrary: fc.constantFrom('\ufeff', [0xc3], [0xff]) },
    )
    const holds = async (parts, sizes, maxBytes) => {
      const body = Buffer.concat(parts.map((part) => Buffer.from(part)))
      const options = { maxBytes, ...(open === fetchEvents && { until: 'done' }) }
      const whole = await readSplit(open, body, [Infinity], options)
      expect(await readSplit(open, body, sizes, options)).toEqual(whole)
    }
    const bodies = fc.array(part, { size: 'medium' })
    return fc.assert(fc.asyncProperty(bodies, sizes, fc.nat(60), holds), settings)
  })
})
