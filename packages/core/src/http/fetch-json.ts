import { Err, type Result } from '../values/result/result.js'
import { readJson, statusError } from './body.js'
import type { HttpError } from './error.js'
import { send } from './network.js'
import type { FetchJsonOptions, OrUndefined } from './options.js'
import { prepare } from './request.js'
import { type Schema, validate } from './schema.js'

const caller = { who: 'fetchJson', accept: 'application/json', maxBytes: 512 * 2 ** 20 }

/**
 * Fetches JSON. Whatever the network or the server does is an `HttpError`; it rejects only for a
 * mistake in the call. The value is the schema's output, or `unknown` without one.
 *
 * @example
 * const user = await fetchJson('/api/user', { schema: User, signal }) // Result<HttpError, User>
 */
export function fetchJson<T>(
  url: string | URL,
  options: OrUndefined<FetchJsonOptions> & { schema: Schema<T> },
): Promise<Result<HttpError, T>>
export function fetchJson(
  url: string | URL,
  options?: OrUndefined<FetchJsonOptions>,
): Promise<Result<HttpError, unknown>>
export async function fetchJson(
  url: string | URL,
  options: OrUndefined<FetchJsonOptions> = {},
): Promise<Result<HttpError, unknown>> {
  const call = prepare(caller, url, options)
  const reply = await send(call)
  if (reply.isErr()) return reply
  const exchange = { ...call, response: reply.val }
  if (!reply.val.ok) return Err(await statusError(exchange))
  return validate(call.schema, await readJson(exchange))
}
