import { text } from 'node:stream/consumers'
import { describe, expect, test, vi } from 'vitest'
import { Err, Ok, Unexpected } from '../index.js'
import { replying, serve } from './fixtures/server.js'
import { fetchJson, isTransient } from './index.js'

describe('a reply', () => {
  test.each([{ a: [1] }, null, 0, false, ''])('with the JSON %j is its value', async (value) => {
    expect(await fetchJson(await replying(200, JSON.stringify(value)))).toStrictEqual(Ok(value))
  })

  test.each([
    [204, undefined],
    [200, ''],
    [200, ' \r\n'],
  ])('of %i with the body %j is undefined', async (status, body) => {
    expect(await fetchJson(await replying(status, body))).toStrictEqual(Ok(undefined))
  })

  test.each([
    [422, '{"field":"title"}', { field: 'title' }],
    [502, '<h1>Bad gateway</h1>', '<h1>Bad gateway</h1>'],
    [404, '', undefined],
  ])('of %i is a Status with its body', async (status, sent, body) => {
    const result = await fetchJson(await replying(status, sent))
    expect(result).toStrictEqual(Err({ _state: 'Status', status, body }))
  })

  test('of 200 with an HTML page is Malformed, and keeps the text', async () => {
    const { val } = await fetchJson(await replying(200, '<!doctype html>', 'text/html'))
    expect(val).toMatchObject({ _state: 'Malformed', body: '<!doctype html>' })
    expect(val.message).toContain('(text/html) is not JSON')
  })

  test('that is complete but holds half a document is Malformed', async () => {
    expect((await fetchJson(await replying(200, '{"a":'))).val._state).toBe('Malformed')
  })

  test.each([
    [200, { _state: 'Network', aborted: false }],
    [503, { _state: 'Status', status: 503 }],
  ])('of %i that is cut short is no value, though its start is JSON', async (status, error) => {
    const { url } = await serve((_, reply) => {
      reply.writeHead(status, { 'content-length': 6 }).write('123', () => reply.destroy())
    })
    expect(await fetchJson(url)).toMatchObject(Err(error))
  })
})

describe('text', () => {
  const json = '"café"'
  const utf16 = Buffer.from(json, 'utf16le')

  test.each([
    ['UTF-8 with a byte-order mark', `\ufeff${json}`],
    ['UTF-8 labelled as Latin-1', json, 'application/json; charset=iso-8859-1'],
    ['Latin-1 that says so', Buffer.from(json, 'latin1'), 'application/json; charset="ISO-8859-1"'],
    ['UTF-16 with a byte-order mark', Buffer.from(`\ufeff${json}`, 'utf16le')],
    ['little-endian UTF-16', utf16],
    ['big-endian UTF-16', Buffer.from(utf16).swap16()],
  ])('in %s is read', async (_, body, type) => {
    expect(await fetchJson(await replying(200, body, type))).toStrictEqual(Ok('café'))
  })

  test('in an unnamed code page is refused, not guessed at', async () => {
    const { val } = await fetchJson(await replying(200, Buffer.from(json, 'latin1')))
    expect(val).toMatchObject({ _state: 'Malformed', message: expect.stringContaining('UTF-8') })
  })
})

describe('no reply', () => {
  test('from a closed port is a transient Network error that shows no address', async () => {
    const { url, close } = await serve()
    await close()
    const { val } = await fetchJson(url)
    expect(val).toStrictEqual({
      _state: 'Network',
      message: 'fetch failed (ECONNREFUSED)',
      aborted: false,
    })
    expect(isTransient(val)).toBe(true)
  })

  test.each([
    ['an abort', undefined, true],
    ["the signal's time-out", new DOMException('Too slow', 'TimeoutError'), false],
  ])('after %s is a Network error', async (_, reason, aborted) => {
    const controller = new AbortController()
    const { url } = await serve(() => controller.abort(reason))
    const { val } = await fetchJson(url, { signal: controller.signal })
    expect(val).toMatchObject({ _state: 'Network', aborted })
    expect(isTransient(val)).toBe(!aborted)
  })

  test('after an abort in the middle of the body is a Network error', async () => {
    const controller = new AbortController()
    const { url } = await serve((_, reply) => reply.writeHead(500).write('{'))
    const thenAbort = (...args) => fetch(...args).finally(() => controller.abort())
    const result = await fetchJson(url, { signal: controller.signal, fetch: thenAbort })
    expect(result).toMatchObject(Err({ _state: 'Network', aborted: true }))
  })
})

describe('the request', () => {
  async function echo(options) {
    const { url } = await serve(async (request, reply) => {
      const { method, headers } = request
      reply.end(JSON.stringify({ method, ...headers, body: await text(request) }))
    })
    return (await fetchJson(new URL(url), options)).unwrap()
  }

  test('asks for JSON', async () => {
    expect(await echo()).toMatchObject({ method: 'GET', accept: 'application/json', body: '' })
  })

  test.each([{ title: '"<b>" 🎉' }, null, 0, false])('posts the json %j', async (json) => {
    const sent = { method: 'POST', 'content-type': 'application/json', body: JSON.stringify(json) }
    expect(await echo({ json })).toMatchObject(sent)
  })

  test("keeps the caller's method and headers", async () => {
    const own = { accept: 'application/ld+json', 'content-type': 'application/merge-patch+json' }
    const sent = await echo({ method: 'PATCH', json: {}, headers: new Headers(own) })
    expect(sent).toMatchObject({ method: 'PATCH', ...own })
  })

  test.each([
    [undefined, {}, 'url must be a string or a URL, not undefined'],
    ['/a', { schema: {} }, 'schema must be a Standard Schema validator'],
    ['/a', { json: 1, body: '1' }, 'json or body, not both'],
    ['/a', { json: 1, method: 'get' }, 'get cannot send json'],
    ['/a', { json: Math.max }, 'json must be JSON data, not a function'],
    ['/a', { json: 1n }, 'BigInt'],
  ])('to %s with %o is a mistake, and is not sent', async (url, options, message) => {
    const send = vi.fn()
    await expect(fetchJson(url, { ...options, fetch: send })).rejects.toThrow(message)
    expect(send).not.toHaveBeenCalled()
  })
})

test('isTransient picks what another try may mend', () => {
  const status = (status) => ({ _state: 'Status', status })
  const timeout = new DOMException('Too slow', 'TimeoutError')
  const transient = [...[408, 425, 429, 500, 502, 503, 504].map(status), new Unexpected(timeout)]
  const lasting = [...[400, 401, 404, 501].map(status), { _state: 'Invalid' }, new Unexpected('x')]
  expect([...transient, ...lasting, 'gone', null].filter(isTransient)).toEqual(transient)
})
