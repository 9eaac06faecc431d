// @vitest-environment jsdom
// React Native's fetch is whatwg-fetch, over XMLHttpRequest, and its replies have no body stream.
import { AbortController } from 'abort-controller'
import fc from 'fast-check'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import * as polyfill from 'whatwg-fetch'
import { Err, Ok } from '../index.js'
import { decoderFor } from './decode.js'
import { serve } from './fixtures/server.js'
import { collect } from './fixtures/streams.js'
import { fetchEvents, fetchJson, fetchLines, isTransient } from './index.js'

const Native = TextDecoder

class RefusesFatal extends Native {
  constructor(label, options) {
    if (options?.fatal) throw new Error("The 'fatal' option is unsupported.")
    super(label)
  }
}

class IgnoresFatal {
  decode = (bytes) => new Native().decode(bytes)
}

const open = { 'access-control-allow-origin': '*', 'access-control-expose-headers': 'retry-after' }
const replying = async (status, body, headers) =>
  (await serve((_, reply) => reply.writeHead(status, { ...open, ...headers }).end(body))).url

describe.each([
  ['no TextDecoder', undefined],
  ['a TextDecoder that refuses fatal', RefusesFatal],
  ['a TextDecoder that ignores fatal', IgnoresFatal],
])("with React Native's globals and %s", (_, TextDecoder) => {
  beforeEach(() => {
    const { fetch, Headers, Request, Response } = polyfill
    const globals = { fetch, Headers, Request, Response, AbortController, TextDecoder }
    for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value)
    vi.stubGlobal('ReadableStream', undefined)
  })
  afterEach(() => vi.unstubAllGlobals())

  test('a long body in any script is read', async () => {
    const value = '100% café 日本 🎉'.repeat(20_000)
    const url = await replying(200, `\ufeff${JSON.stringify(value)}`)
    expect(await fetchJson(url, { signal: new AbortController().signal })).toStrictEqual(Ok(value))
  })

  test('a body that is not UTF-8 is refused', async () => {
    const { val } = await fetchJson(await replying(200, Buffer.from('"café"', 'latin1')))
    expect(val).toMatchObject({ _state: 'Malformed', body: '"caf\ufffd"' })
  })

  test('bytes are taken and refused as a strict decoder does', () => {
    const strict = new Native('utf-8', { fatal: true })
    const edges = fc.constantFrom(0x25, 0x80, 0x9f, 0xa0, 0xbf, 0xc0, 0xc2, 0xe0, 0xed, 0xf0, 0xf4)
    const piece = fc.oneof(
      fc.array(edges, { maxLength: 4 }),
      fc.string({ unit: 'binary' }).map((text) => [...Buffer.from(text)]),
    )
    const agrees = (pieces) => {
      const bytes = Buffer.from(pieces.flat())
      const text = decoderFor('utf-8')(bytes)
      if (text === undefined) expect(() => strict.decode(bytes)).toThrow()
      else expect(text).toBe(strict.decode(bytes))
    }
    fc.assert(fc.property(fc.array(piece, { maxLength: 3 }), agrees), { seed: 1, numRuns: 1000 })
  })

  test('a status has its body and its wait, and maxBytes holds', async () => {
    expect(await fetchJson(await replying(429, '"é"', { 'retry-after': 2 }))).toStrictEqual(
      Err({ _state: 'Status', status: 429, body: 'é', retryAfter: 2000 }),
    )
    const { val } = await fetchJson(await replying(200, '12345'), { maxBytes: 4 })
    expect(val.message).toContain('maxBytes')
  })

  test.each([
    ['a request', async (...call) => [await fetchJson(...call)]],
    ['a stream', (...call) => collect(fetchEvents(...call))],
  ])('an abort of %s is a Network error', async (_, get) => {
    const controller = new AbortController()
    const { url } = await serve(() => controller.abort())
    expect(await get(url, { signal: controller.signal })).toMatchObject([
      Err({ _state: 'Network', message: expect.stringMatching(/aborted/i), aborted: true }),
    ])
  })

  test('a lost network is transient', async () => {
    const fetch = () => Promise.reject(new TypeError('Network request failed'))
    expect(isTransient((await fetchJson('/', { fetch, json: 1 })).val)).toBe(true)
  })

  test("a stream's URL is sent as it is", async () => {
    const { url } = await serve((request, reply) =>
      reply.writeHead(200, open).end(JSON.stringify(request.url)),
    )
    expect(await collect(fetchLines(`${url}?signed=1`))).toEqual([Ok('/?signed=1')])
  })

  test('a stream gives its chunks once the body is whole', async () => {
    expect(await collect(fetchLines(await replying(200, '"é"\n2')))).toEqual([Ok('é'), Ok(2)])
    expect(await collect(fetchEvents(await replying(200, 'data: é\n\n')))).toEqual([
      Ok({ event: 'message', data: 'é', id: undefined }),
    ])
  })
})
