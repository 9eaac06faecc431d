import { isObject } from '../values/guards.js'
import { Err, Ok, type Result } from '../values/result/result.js'
import { text as asText } from '../values/text.js'
import { readAll } from './bytes.js'
import { decodeBody, decodeLoosely, withoutMark } from './decode.js'
import { type HttpError, type Malformed, malformed, tooLong } from './error.js'
import { header, retryAfter } from './headers.js'
import { network } from './network.js'
import type { Call } from './request.js'

/** A call, and the reply whose headers have come. */
export interface Exchange extends Call {
  readonly response: Response
}

/** The JSON in the whole body, or `undefined` if it is blank. */
export async function readJson(exchange: Exchange): Promise<Result<HttpError, unknown>> {
  const { response, maxBytes } = exchange
  let bytes: Uint8Array | undefined
  try {
    bytes = await readAll(response, maxBytes)
  } catch (thrown) {
    return Err(network(exchange, thrown))
  }
  if (!bytes) return Err(tooLong('The body', maxBytes))
  const type = header(response, 'content-type')
  const text = decodeBody(bytes, type)
  if (text !== undefined)
    return parseJson(exchange, `The body (${type ?? 'no Content-Type'})`, text)
  return Err(
    undecodable('The body is not UTF-8, and Content-Type names no charset that fits it.', bytes),
  )
}

/** The error for a reply that is not 2xx. It gives the status even if the body cannot be read. */
export async function statusError(exchange: Exchange): Promise<HttpError> {
  const { response, init } = exchange
  const read = await readJson(exchange)
  if (read.isErr() && read.val._state === 'Network' && init.signal?.aborted) return read.val
  const body = read.unwrapOrElse(
    (error) => (error._state === 'Malformed' && error.body) || undefined,
  )
  const wait = retryAfter(response)
  const error = { _state: 'Status', status: response.status, body } as const
  return wait === undefined ? error : { ...error, retryAfter: wait }
}

/** The value in `text`, or `undefined` if it is blank. `what` names it in an error. */
export async function parseJson(
  { parse, response }: Exchange,
  what: string,
  text: string,
): Promise<Result<Malformed, unknown>> {
  if (!text.trim()) return Ok(undefined)
  try {
    return Ok(parse ? await parse(text, response) : JSON.parse(text))
  } catch (thrown) {
    const reason = asText(isObject(thrown) ? thrown.message : thrown)
    return Err(
      malformed(`${what} ${parse ? 'could not be parsed' : 'is not JSON'}: ${reason}`, text),
    )
  }
}

/** The error for bytes that gave no text. It has as much of that as can be made out. */
export function undecodable(message: string, bytes: Uint8Array): Malformed {
  try {
    return malformed(message, decodeLoosely(withoutMark(bytes)))
  } catch {
    return malformed(`${bytes.length} bytes are more than a string can hold.`)
  }
}
