import { checkFunction, wrong } from '../values/kind.js'
import { jsonBody } from './json-body.js'
import type { FetchJsonOptions, OrUndefined } from './options.js'

/** What sets one of our functions apart from the others. */
interface Caller {
  readonly who: string
  readonly accept: string
  readonly maxBytes: number
}

/** A call whose arguments have been checked, and whose defaults are filled in. */
export interface Call extends Pick<FetchJsonOptions, 'schema' | 'parse'> {
  readonly who: string
  readonly url: string | URL
  readonly init: RequestInit & { headers: Headers }
  readonly fetch: NonNullable<FetchJsonOptions['fetch']>
  readonly maxBytes: number
}

/** Throws for a mistake in the call, which `fetch` would report as it does a lost network. */
export function prepare(
  { who, accept, maxBytes: usualLimit }: Caller,
  url: string | URL,
  options: OrUndefined<FetchJsonOptions>,
): Call {
  const { schema, json, parse, fetch = globalThis.fetch, maxBytes = usualLimit, ...rest } = options
  const given = rest as RequestInit
  if (typeof url !== 'string' && !('href' in Object(url))) {
    throw wrong(`${who}: url`, 'a string or a URL', url)
  }
  if (schema !== undefined && !('~standard' in Object(schema))) {
    throw wrong(`${who}: schema`, 'a Standard Schema validator', schema)
  }
  if (typeof maxBytes !== 'number' || !(maxBytes >= 0)) {
    throw wrong(`${who}: maxBytes`, 'a number, 0 or more', maxBytes)
  }
  // By its shape, since polyfills and other realms have classes of their own.
  if (given.signal != null && typeof given.signal.aborted !== 'boolean') {
    throw wrong(`${who}: signal`, 'an AbortSignal, such as controller.signal', given.signal)
  }
  checkFunction(`${who}: fetch`, fetch)
  if (parse !== undefined) checkFunction(`${who}: parse`, parse)

  const headers = copyHeaders(who, given.headers)
  if (!headers.has('accept')) headers.set('accept', accept)
  const init = { ...given, headers }
  if (json !== undefined) {
    if (init.body != null) throw new TypeError(`${who}: give json or body, not both.`)
    if (!headers.has('content-type')) headers.set('content-type', 'application/json')
    init.method ??= 'POST'
    init.body = jsonBody(who, json)
  }
  const { method = 'GET' } = init
  if (init.body != null && /^(GET|HEAD)$/i.test(method)) {
    const what = json === undefined ? 'a body' : 'json'
    throw new TypeError(`${who}: ${method} cannot send ${what}. Name a method such as POST.`)
  }
  return { who, url, init, fetch, schema, parse, maxBytes }
}

/** The error of `Headers` quotes an illegal value, which may be a token. Ours gives its name. */
function copyHeaders(who: string, given: HeadersInit | undefined): Headers {
  const copy = (headers: HeadersInit | undefined) => {
    try {
      return new Headers(headers)
    } catch {
      return undefined
    }
  }
  const headers = copy(given)
  if (headers) return headers
  const pairs = Array.isArray(given)
    ? given
    : Object.entries(Object(given) as Record<string, string>)
  const illegal = pairs.find((pair) => Array.isArray(pair) && !copy([pair]))
  if (illegal)
    throw new TypeError(`${who}: the header "${illegal[0]}" has an illegal name or value.`)
  throw new TypeError(`${who}: headers must be a record, a list of pairs or a Headers.`)
}
