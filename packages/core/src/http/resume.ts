import { bookmarks, type Bookmark, type ConnectionSignal } from '../streams/pulse.js'
import type { HttpError } from './error.js'

const HEADER = 'last-event-id'

/** A longer `retryAfter` would make `reconnect` give up, which is not what the server asks for. */
const LONGEST_WAIT = 60_000

/** The addresses of the event streams that each connection has opened, in order. */
const opened = /* @__PURE__ */ new WeakMap<ConnectionSignal, string[]>()

/**
 * What one event stream knows of where it has got to. Inside `useStream` or a live query it starts
 * from what the previous connection knew.
 */
export class Resumption {
  bookmark: Bookmark = {}
  readonly #connection: ConnectionSignal | undefined
  readonly #key: string = ''

  constructor(url: string | URL, connection: ConnectionSignal | undefined) {
    if (!connection?.[bookmarks]) return
    // A task may open several streams. The query is left out, since it may hold a new token each time.
    const address = String(url).replace(/[?#].*/s, '')
    const earlier = opened.get(connection) ?? []
    opened.set(connection, [...earlier, address])
    this.#connection = connection
    this.#key = `${earlier.filter((other) => other === address).length} ${address}`
    this.bookmark = connection[bookmarks][this.#key] ?? {}
  }

  /** Sets `Last-Event-ID`, unless the caller has. An empty id is not sent. */
  addHeader(headers: Headers): void {
    const id = headers.get(HEADER) ?? utf8(this.bookmark.lastEventId ?? '')
    if (id) headers.set(HEADER, id)
    else headers.delete(HEADER)
  }

  setId(lastEventId: string | undefined): void {
    if (lastEventId !== this.bookmark.lastEventId) this.#save({ lastEventId })
  }

  setWait(ms: number): void {
    this.#save({ retryAfter: Math.min(ms, LONGEST_WAIT) })
  }

  /** Adds the wait that the server has asked for to the error of a lost connection. */
  withWait(error: HttpError): HttpError {
    const { retryAfter } = this.bookmark
    return error._state === 'Network' && retryAfter ? { ...error, retryAfter } : error
  }

  #save(change: Bookmark) {
    const connection = this.#connection
    this.bookmark = { ...this.bookmark, ...change }
    if (connection) connection[bookmarks] = { ...connection[bookmarks], [this.#key]: this.bookmark }
  }
}

/** The caller's headers, with a `Last-Event-ID` among them in UTF-8. `Headers` refuses `日本`. */
export function withUtf8Id(headers: HeadersInit | undefined): HeadersInit | undefined {
  if (typeof headers !== 'object' || !headers) return headers
  const pairs: [string, string][] =
    Symbol.iterator in headers ? [...headers] : Object.entries(headers)
  const isId = (pair: [string, string]) => String(pair?.[0]).toLowerCase() === HEADER
  return pairs.map((pair): [string, string] => (isId(pair) ? [HEADER, utf8(pair[1])] : pair))
}

/** `fetch` sends each character of a header as one byte, so this has a character for each byte. */
const utf8 = (text: string) =>
  encodeURIComponent(text).replace(/%(..)/g, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  )
