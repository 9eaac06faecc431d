import { isTimeout } from '../engine/transient.js'
import { isObject } from '../values/guards.js'
import { wrong } from '../values/kind.js'
import { Err, Ok, type Result } from '../values/result/result.js'
import { text } from '../values/text.js'
import type { HttpError } from './error.js'
import type { Call } from './request.js'

/** Sends the request, and gives the reply once its headers have come. */
export async function send(call: Call): Promise<Result<HttpError, Response>> {
  // Taken out of `call`, since a browser's `fetch` refuses to be the method of another object.
  const { who, url, init, fetch } = call
  let response: Response
  try {
    response = await fetch(url, init)
  } catch (thrown) {
    if (init.signal?.aborted) return Err(network(call, thrown))
    checkInit(call)
    const fault = urlFault(String(url), thrown)
    if (!fault) return Err(network(call, thrown))
    const message = `fetch cannot use the URL: ${fault}.`
    return Err({ _state: 'Network', message, aborted: false, permanent: true })
  }
  checkResponse(who, response)
  return Ok(response)
}

/** A test's mock that cannot be read would otherwise pass for a lost network. */
function checkResponse(who: string, response: Partial<Response>) {
  const subject = `${who}: what fetch gives`
  if (!isObject(response as unknown)) throw wrong(subject, 'a Response', response)
  // By its shape, since polyfills and other realms have classes of their own.
  if (response.ok === undefined || !(response.body?.getReader ?? response.arrayBuffer)) {
    throw new TypeError(`${subject} is no Response. In a mock, return Response.json(value).`)
  }
  if (response.bodyUsed) {
    throw new TypeError(`${subject} has been read already. Return a new Response for each call.`)
  }
}

/** The error for what `fetch`, or the reading of a body, has thrown. */
export function network({ url, init: { signal } }: Call, thrown: unknown): HttpError {
  const { message = thrown, cause } = isObject(thrown) ? thrown : {}
  // Node says only "fetch failed". Its cause has a code, and an address that a page must not show.
  const code = isObject(cause) && typeof cause.code === 'string' ? ` (${cause.code})` : ''
  const aborted = !!signal?.aborted && !isTimeout(signal.reason)
  return { _state: 'Network', message: withoutSecrets(text(message), String(url)) + code, aborted }
}

/** `fetch` rejects an option that it does not allow as it does a lost network. `Request` can tell. */
function checkInit({ who, url, init }: Call) {
  if (typeof Request !== 'function') return
  // The real body may have been used up, and only a stream needs an option of its own.
  const isStream = typeof ReadableStream === 'function' && init.body instanceof ReadableStream
  const body = isStream ? new ReadableStream() : null
  try {
    new Request('http://localhost/', { ...init, body, signal: null })
  } catch (thrown) {
    const reason = withoutSecrets((thrown as Error).message, String(url))
    // eslint-disable-next-line preserve-caught-error -- a cause would bring the secrets back
    throw new TypeError(`${who}: ${reason}`)
  }
}

/**
 * What is wrong with the URL, if that is why `fetch` failed. The URL alone cannot tell: a `fetch`
 * of the caller's may well take a relative one on a server.
 */
function urlFault(url: string, thrown: unknown): string | undefined {
  const { message, cause } = isObject(thrown) ? thrown : {}
  const said = `${text(message)} ${isObject(cause) ? text(cause.message) : ''}`
  if (/parse URL|valid URL|URL is (not |in)valid/i.test(said)) {
    return 'it is not valid, or it is relative where there is no page'
  }
  if (/\/\/[^/?#]*@/.test(url) && /credentials/.test(said)) {
    return 'it holds a user name or password, which belong in an Authorization header'
  }
  if (/^(?!https?:)[a-z][a-z\d+.-]*:/i.test(url)) return 'it starts with neither http: nor https:'
  if (/\bbad port$/.test(said)) return 'its port is one that fetch blocks'
}

/** Some runtimes quote the URL, and `dehydrate` hands an error to the page. */
function withoutSecrets(message: string, url: string): string {
  const query = /[?#].+/s.exec(url)?.[0]
  // By its text, as it may hold spaces; then by its shape, as it may have been encoded.
  const rest = query ? message.split(query).join('') : message
  return rest.replace(/[?#]\S+/g, '').replace(/\/\/\S*@/g, '//')
}
