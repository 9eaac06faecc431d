import { wrong } from '../values/kind.js'
import type { Result } from '../values/result/result.js'
import { CHUNK_LIMIT } from './chunks.js'
import type { HttpError } from './error.js'
import { eventFormat, type ServerEvent } from './event-format.js'
import type { FetchJsonOptions, OrUndefined } from './options.js'
import { prepare } from './request.js'
import { Resumption, withUtf8Id } from './resume.js'
import type { Schema } from './schema.js'
import { streamChunks } from './stream.js'

/**
 * What `fetchJson` takes, and the stream's end marker.
 *
 * @example
 * const options: FetchEventsOptions = { json: { question: 'Why?' }, until: 'done' }
 */
export interface FetchEventsOptions extends OrUndefined<FetchJsonOptions> {
  /**
   * The event that ends the stream: its name, or a test of it before its data is parsed. It is not
   * a chunk. A body that ends before it is a `Network` error, unless the status is 204.
   */
  until?: string | ((event: ServerEvent) => boolean) | undefined
}

/**
 * Fetches server-sent events, and gives each as it arrives. The request is sent when the loop
 * starts, and leaving the loop closes it. A failure is the last chunk. `data` is text, or JSON if
 * there is a `schema`. In a stream with `reconnect`, it resumes from the last event's id.
 *
 * @example
 * for await (const chunk of fetchEvents('/api/answer', { json: { question }, until: 'done' })) {
 *   if (chunk.isOk()) answer += chunk.val.data
 * }
 */
export function fetchEvents<T>(
  url: string | URL,
  options: FetchEventsOptions & { schema: Schema<T> },
): AsyncIterableIterator<Result<HttpError, ServerEvent<T>>>
export function fetchEvents(
  url: string | URL,
  options?: FetchEventsOptions & { schema?: undefined; parse?: undefined },
): AsyncIterableIterator<Result<HttpError, ServerEvent<string>>>
export function fetchEvents(
  url: string | URL,
  options?: FetchEventsOptions,
): AsyncIterableIterator<Result<HttpError, ServerEvent<unknown>>>
export function fetchEvents(url: string | URL, { until, ...options }: FetchEventsOptions = {}) {
  const who = 'fetchEvents'
  if (until !== undefined && typeof until !== 'function' && (typeof until !== 'string' || !until)) {
    throw wrong(`${who}: until`, "an event's name or a function", until)
  }
  const caller = { who, accept: 'text/event-stream', maxBytes: CHUNK_LIMIT }
  const call = prepare(caller, url, { ...options, headers: withUtf8Id(options.headers) })
  return streamChunks(call, (headers, reader) => {
    const resumption = new Resumption(url, reader)
    resumption.addHeader(headers)
    return {
      formatOf: (exchange) => eventFormat(exchange, resumption, until),
      describeError: (error) => resumption.withWait(error),
    }
  })
}
