import { isObject } from '../values/guards.js'
import { wrong } from '../values/kind.js'
import { Err, type Result } from '../values/result/result.js'
import { text } from '../values/text.js'
import { parseBody } from './body.js'
import { type HttpError, isTimeout } from './error.js'
import { type Schema, validate } from './schema.js'

/**
 * What `fetch` takes, and three things more.
 *
 * @example
 * const options: FetchJsonOptions = { method: 'PUT', json: { title: 'Hello' } }
 */
export interface FetchJsonOptions extends RequestInit {
  /** A Standard Schema validator (Valibot, Zod, ArkType). Its output is the value. */
  schema?: Schema<unknown> | undefined
  /** Sent as the body, with its `Content-Type`. The method is then `POST` unless you name one. */
  json?: unknown
  /** Used in place of the global `fetch`: the one that SvelteKit hands to `load`, say. */
  fetch?: ((url: string | URL, init: RequestInit) => Response | Promise<Response>) | undefined
}

/**
 * Fetches JSON. Whatever the network or the server does is an `HttpError`; it rejects only for a
 * mistake in the call. The value is the schema's output, or `unknown` without one.
 *
 * @example
 * const user = await fetchJson('/api/user', { schema: User, signal }) // Result<HttpError, User>
 */
export function fetchJson<T>(
  url: string | URL,
  options: FetchJsonOptions & { schema: Schema<T> },
): Promise<Result<HttpError, T>>
export function fetchJson(
  url: string | URL,
  options?: FetchJsonOptions,
): Promise<Result<HttpError, unknown>>
export async function fetchJson(
  url: string | URL,
  { schema, json, fetch: send = fetch, ...given }: FetchJsonOptions = {},
): Promise<Result<HttpError, unknown>> {
  if (typeof url !== 'string' && !('href' in Object(url))) {
    throw wrong('fetchJson: url', 'a string or a URL', url)
  }
  if (schema !== undefined && !('~standard' in Object(schema))) {
    throw wrong('fetchJson: schema', 'a Standard Schema validator', schema)
  }
  const init = requestInit(given, json)
  let response: Response | undefined
  let bytes = new Uint8Array()
  try {
    response = await send(url, init)
    bytes = new Uint8Array(await response.arrayBuffer())
  } catch (cause) {
    // An error status is the better news, even if its body broke off.
    if (!response || response.ok || init.signal?.aborted) return Err(network(cause, init.signal))
  }
  const parsed = parseBody(bytes, response.headers.get('content-type'))
  if (!response.ok) {
    const body = parsed.unwrapOrElse((malformed) => malformed.body)
    return Err({ _state: 'Status', status: response.status, body })
  }
  return schema && parsed.isOk() ? validate(schema, parsed.val) : parsed
}

function requestInit(given: RequestInit, json: unknown): RequestInit {
  const headers = new Headers(given.headers)
  if (!headers.has('accept')) headers.set('accept', 'application/json')
  if (json === undefined) return { ...given, headers }

  const { method = 'POST' } = given
  const body = JSON.stringify(json)
  if (body === undefined) throw wrong('fetchJson: json', 'JSON data', json)
  if (given.body != null) throw new TypeError('fetchJson: give json or body, not both.')
  if (/^(GET|HEAD)$/i.test(method)) throw new TypeError(`fetchJson: ${method} cannot send json.`)
  if (!headers.has('content-type')) headers.set('content-type', 'application/json')
  return { ...given, headers, method, body }
}

function network(thrown: unknown, signal: AbortSignal | null | undefined): HttpError {
  const { message = thrown, cause } = isObject(thrown) ? thrown : {}
  // Node says only "fetch failed". Its cause has a code, and an address that a page must not show.
  const code = isObject(cause) && typeof cause.code === 'string' ? ` (${cause.code})` : ''
  const aborted = !!signal?.aborted && !isTimeout(signal.reason)
  return { _state: 'Network', message: text(message) + code, aborted }
}
