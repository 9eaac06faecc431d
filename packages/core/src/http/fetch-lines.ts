import { Err, type Result } from '../values/result/result.js'
import { type Exchange, parseJson, undecodable } from './body.js'
import { CHUNK_LIMIT, type Format } from './chunks.js'
import { decoderFor } from './decode.js'
import type { HttpError } from './error.js'
import type { FetchJsonOptions, OrUndefined } from './options.js'
import { prepare } from './request.js'
import { type Schema, validate } from './schema.js'
import { streamChunks } from './stream.js'

const accept = 'application/x-ndjson, application/jsonl, application/json'

/**
 * Fetches JSON lines, and gives each as it arrives. The request is sent when the loop starts, and
 * leaving the loop closes it. A failure is the last chunk. Blank lines are skipped.
 *
 * @example
 * for await (const row of fetchLines('/api/export', { schema: Row })) {
 *   if (row.isOk()) add(row.val)
 * }
 */
export function fetchLines<T>(
  url: string | URL,
  options: OrUndefined<FetchJsonOptions> & { schema: Schema<T> },
): AsyncIterableIterator<Result<HttpError, T>>
export function fetchLines(
  url: string | URL,
  options?: OrUndefined<FetchJsonOptions>,
): AsyncIterableIterator<Result<HttpError, unknown>>
export function fetchLines(url: string | URL, options: OrUndefined<FetchJsonOptions> = {}) {
  const call = prepare({ who: 'fetchLines', accept, maxBytes: CHUNK_LIMIT }, url, options)
  return streamChunks(call, () => ({ formatOf: jsonLines }))
}

function jsonLines(exchange: Exchange): Format<unknown> {
  const decode = decoderFor('utf-8')
  let linesRead = 0
  const subject = () => `Line ${linesRead + 1}`

  async function line(bytes: Uint8Array) {
    const what = subject()
    linesRead++
    const text = decode(bytes)
    if (text === undefined) return Err(undecodable(`${what} is not UTF-8.`, bytes))
    if (text.trim()) return validate(exchange.schema, await parseJson(exchange, what, text))
  }

  // The last line needs no line break.
  return { subject, bytesSoFar: () => 0, line, end: line }
}
