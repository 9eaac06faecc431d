import { describe, expect, test, vi } from 'vitest'
import { Ok } from '../index.js'
import { replying, serve } from './fixtures/server.js'
import { collect } from './fixtures/streams.js'
import { fetchEvents, fetchJson, fetchLines, isTransient } from './index.js'

const firstOf =
  (open) =>
  async (...call) =>
    (await collect(open(...call)))[0]

async function usedResponse() {
  const response = Response.json(1)
  await response.text()
  return response
}

describe.each([
  ['fetchJson', fetchJson],
  ['fetchEvents', firstOf(fetchEvents)],
  ['fetchLines', firstOf(fetchLines)],
])('%s', (who, get) => {
  test.each([
    ['a body and no method', { body: 'x' }, 'GET cannot send a body'],
    ['a body with HEAD', { body: '', method: 'HEAD' }, 'HEAD cannot send a body'],
    ['a controller as the signal', { signal: new AbortController() }, 'controller.signal'],
    ['a function as the signal', { signal: AbortSignal.timeout }, 'an AbortSignal'],
    ['a FormData as json', { json: new FormData() }, 'the FormData given as json'],
    ['URLSearchParams as json', { json: new URLSearchParams('a=1') }, 'URLSearchParams'],
    ['a promise as json', { json: Promise.resolve(1) }, 'Promise'],
    ['a file in json', { json: { photo: new File(['x'], 'a') } }, 'File given as "photo"'],
    ['a Set deep in json', { json: [{ tags: new Set([1]) }] }, 'Set given as "tags"'],
    ['a method that fetch forbids', { method: 'TRACE' }, 'TRACE'],
    ['a misspelt setting', { credentials: 'includ' }, 'includ'],
    ['a stream without duplex', { method: 'PUT', body: new ReadableStream() }, 'duplex'],
    ['a fetch that is no function', { fetch: {} }, 'fetch must be a function'],
    ['a fetch that gives nothing', { fetch() {} }, 'must be a Response, not undefined'],
    [
      'a mock that is no Response',
      { fetch: () => ({ ok: true, json() {}, text() {} }) },
      'no Response',
    ],
    [
      'a mock of a failure',
      { fetch: () => ({ ok: false, status: 404, json() {} }) },
      'no Response',
    ],
    ['a Response that has been read', { fetch: usedResponse }, 'a new Response for each call'],
    ['a parse that is no function', { parse: true }, 'parse must be a function'],
    ['a negative maxBytes', { maxBytes: -1 }, 'maxBytes must be a number, 0 or more, not -1'],
    ['a maxBytes in words', { maxBytes: '1mb' }, 'maxBytes must be a number'],
    ['headers that are text', { headers: 'a: b' }, 'headers must be a record'],
  ])('refuses %s with a TypeError, and sends nothing', async (_, options, words) => {
    const handler = vi.fn((_, reply) => reply.end())
    const thrown = await get((await serve(handler)).url, options).catch((thrown) => thrown)
    expect(thrown).toBeInstanceOf(TypeError)
    expect(thrown.message).toMatch(new RegExp(`^${who}: `))
    expect(thrown.message).toContain(words)
    expect(handler).not.toHaveBeenCalled()
  })

  test('names an illegal header, and does not show its value', async () => {
    const headers = { accept: '*/*', authorization: 'Bearer SE\nCRET' }
    await expect(get(await replying(200), { headers })).rejects.toThrow(
      new TypeError(`${who}: the header "authorization" has an illegal name or value.`),
    )
  })

  test.each([
    ['is relative, with no page', () => 'undefined/v1?key=SECRET', 'relative'],
    ['is broken', () => 'http://me:SECRET@/?key=SECRET', 'not valid'],
    ['has a password', (url) => url.replace('//', '//me:SECRET@'), 'Authorization'],
    ['has no scheme', (url) => `${url.replace(/.*:/, 'localhost:')}?key=SECRET`, 'http:'],
  ])('gives a lasting error, with no secret, for a URL that %s', async (_, spoil, words) => {
    const { val } = await get(spoil(await replying(200)))
    expect(val).toMatchObject({ _state: 'Network', message: expect.stringContaining(words) })
    expect(isTransient(JSON.parse(JSON.stringify(val)))).toBe(false)
    expect(JSON.stringify(val)).not.toContain('SECRET')
  })

  test.each([
    ['as it was given', (url) => url],
    ['encoded', (url) => new URL(url).href],
  ])('keeps secrets out when fetch quotes the URL %s', async (_, quote) => {
    const fetch = (url) => Promise.reject(new Error(`request to ${quote(url)} failed`))
    const { val } = await get('http://me:SECRET@api.test/v1?to=a@b c&key=SECRET', { fetch })
    expect(val.message).toBe('request to http://api.test/v1 failed')
    expect(isTransient(val)).toBe(true)
  })

  test("a relative URL is no fault where the caller's fetch takes one", async () => {
    const { url, close } = await serve()
    await close()
    const { val } = await get('/v1', { fetch: (path, init) => fetch(new URL(path, url), init) })
    expect(isTransient(val)).toBe(true)
  })

  test('a stream that the network cut off is not taken for a mistake', async () => {
    const { url } = await serve((request) => request.on('data', () => request.destroy()))
    const body = new Blob(['x']).stream()
    expect(isTransient((await get(url, { method: 'PUT', body, duplex: 'half' })).val)).toBe(true)
  })
})

test('json may hold whatever says how it is to be written', async () => {
  const tags = Object.assign(new Set(['a']), { toJSON: () => ['a'] })
  const { url } = await serve((request, reply) => request.pipe(reply))
  expect(await fetchJson(url, { json: { tags, at: new Date(0), empty: {} } })).toStrictEqual(
    Ok({ tags: ['a'], at: '1970-01-01T00:00:00.000Z', empty: {} }),
  )
})

test.each([1, '', null])('fetchEvents refuses %j as until', (until) => {
  expect(() => fetchEvents('/', { until })).toThrow("until must be an event's name or a function")
})
