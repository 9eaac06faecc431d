import { gzipSync } from 'node:zlib'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { Err, Ok } from '../index.js'
import { byHand, endless, replying, serve } from './fixtures/server.js'
import { fetchJson, isTransient } from './index.js'

async function withHeaders(status, headers, body) {
  const { url } = await serve((_, reply) => {
    reply.sendDate = false
    reply.writeHead(status, headers).end(body)
  })
  return url
}

describe('Retry-After', () => {
  const date = 'Sun, 06 Nov 1994 08:49:00 GMT'
  const errorFor = async (headers) => (await fetchJson(await withHeaders(429, headers))).val

  test.each([
    ['30', 30_000],
    ['0', 0],
    ['1.5', 1500],
    [['7', '7'], 7000],
    ['9'.repeat(400), Number.MAX_SAFE_INTEGER],
    ['Sun, 06 Nov 1994 08:49:37 GMT', 37_000],
    ['Sunday, 06-Nov-94 08:49:37 GMT', 37_000],
    ['Sun Nov  6 08:49:37 1994', 37_000],
    ['Sun, 06 Nov 1994 08:00:00 GMT', 0],
  ])("of %j is %i ms, by the server's clock and in any zone", async (value, retryAfter) => {
    vi.stubEnv('TZ', 'Asia/Tokyo')
    onTestFinished(vi.unstubAllEnvs)
    expect(await errorFor({ 'retry-after': value, date })).toStrictEqual({
      _state: 'Status',
      status: 429,
      body: undefined,
      retryAfter,
    })
  })

  test('counts from our clock if the reply has no date', async () => {
    const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.parse(date) - 5000)
    onTestFinished(() => clock.mockRestore())
    expect((await errorFor({ 'retry-after': date })).retryAfter).toBe(5000)
  })

  test.each(['', '-1', 'soon', '30 s', 'May 5', 'Sun, 99 Nov 1994 08:49:37 GMT'])(
    'of %j is left out',
    async (value) => {
      expect(await errorFor({ 'retry-after': value })).not.toHaveProperty('retryAfter')
    },
  )
})

describe('parse', () => {
  test('can keep a 64-bit id and read a header, before the schema', async () => {
    const url = await withHeaders(200, { link: '</2>' }, '9007199254740993')
    const parse = (text, { headers }) => [BigInt(text), headers.get('link')]
    const schema = { '~standard': { validate: (checked) => ({ value: { checked } }) } }
    expect(await fetchJson(url, { parse, schema })).toStrictEqual(
      Ok({ checked: [9007199254740993n, '</2>'] }),
    )
  })

  test.each([
    ['throws', () => JSON.parse('"x"').no.such()],
    ['rejects', () => Promise.reject('no such')],
  ])('that %s is Malformed, and the text is kept', async (_, parse) => {
    const message = expect.stringMatching(/could not be parsed: .*such/)
    expect(await fetchJson(await replying(200, '1'), { parse })).toStrictEqual(
      Err({ _state: 'Malformed', message, body: '1' }),
    )
  })

  test("reads an error's body too, which stays text if it throws", async () => {
    const bodyOf = async (sent) => (await fetchJson(await replying(409, sent), { parse })).val.body
    const parse = (text) => BigInt(text)
    expect([await bodyOf('12'), await bodyOf('Oops')]).toEqual([12n, 'Oops'])
  })

  test('is not called for a blank body', async () => {
    const parse = () => 'called'
    expect(await fetchJson(await replying(204), { parse })).toStrictEqual(Ok(undefined))
  })
})

describe('maxBytes', () => {
  const tooLong = (limit) =>
    Err({ _state: 'Malformed', message: expect.stringContaining(`maxBytes (${limit})`), body: '' })

  test('counts bytes, and lets that many through', async () => {
    const url = await replying(200, '"é"')
    expect(await fetchJson(url, { maxBytes: 4 })).toStrictEqual(Ok('é'))
    expect(await fetchJson(url, { maxBytes: 3 })).toStrictEqual(tooLong(3))
  })

  test('ends an endless body, as the server sees', async () => {
    const { url, sent } = await endless('"')
    const result = await fetchJson(url, { maxBytes: 1_000_000 })
    expect(result).toStrictEqual(tooLong(1_000_000))
    expect(isTransient(result.val)).toBe(false)
    // The rest is what the sockets' buffers hold.
    expect(await sent).toBeLessThan(50_000_000)
  })

  test('waits for no byte after the first too many', async () => {
    const { url, reply, closed } = await byHand()
    reply.then((reply) => reply.write('12345'))
    expect(await fetchJson(url, { maxBytes: 4 })).toStrictEqual(tooLong(4))
    await closed
  })

  test('is 512 MiB, and takes Content-Length at its word', async () => {
    const { url, reply, closed } = await byHand()
    reply.then((reply) => reply.setHeader('content-length', 2 ** 29 + 1).write('['))
    expect(await fetchJson(url)).toStrictEqual(tooLong(2 ** 29))
    await closed
  })

  test('does not hold the length of a body against a HEAD', async () => {
    const url = await withHeaders(200, { 'content-length': 100 })
    expect(await fetchJson(url, { method: 'HEAD', maxBytes: 1 })).toStrictEqual(Ok(undefined))
  })

  test('counts a compressed body as it is once unpacked', async () => {
    const zipped = (text) => {
      const body = gzipSync(text)
      return withHeaders(200, { 'content-encoding': 'gzip', 'content-length': body.length }, body)
    }
    const [large, small] = [await zipped(' '.repeat(1e6)), await zipped('1')]
    expect(await fetchJson(large, { maxBytes: 10_000 })).toStrictEqual(tooLong(10_000))
    expect(await fetchJson(small, { maxBytes: 1 })).toStrictEqual(Ok(1))
  })

  test('leaves an error its status', async () => {
    const { url, sent } = await endless('<html>', 502)
    expect(await fetchJson(url, { maxBytes: 100 })).toStrictEqual(
      Err({ _state: 'Status', status: 502, body: undefined }),
    )
    await sent
  })
})

test("a header that SvelteKit's fetch refuses to show counts as absent", async () => {
  async function guarded(url, init) {
    const response = await fetch(url, init)
    response.headers.get = (name) => {
      throw new Error(`Failed to get response header "${name}"`)
    }
    return response
  }
  const get = async (status) => fetchJson(await replying(status, '1'), { fetch: guarded })
  expect(await get(200)).toStrictEqual(Ok(1))
  expect(await get(503)).toStrictEqual(Err({ _state: 'Status', status: 503, body: 1 }))
})
