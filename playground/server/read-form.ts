import { Err, isObject, Ok, Result, type AsyncResult } from '@upshot/core'
import type { Context } from 'hono'
import type { GenericSchema } from 'valibot'
import { ApiError } from '../shared/errors'
import { validate } from '../shared/forms'

const limit = 256_000
/** A client that is cut off while sending never reads the refusal, so up to this much is let by. */
const drainLimit = 64_000_000

const malformed = (reason: string) => ApiError.Malformed({ reason })

async function readBytes({ body, headers }: Request) {
  const tooLarge = Err(ApiError.TooLarge({ limit }))
  if (Number(headers.get('content-length')) > drainLimit) return tooLarge
  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of body ?? []) {
    size += chunk.length
    if (size > drainLimit) break
    if (size <= limit) chunks.push(chunk)
  }
  return size > limit ? tooLarge : Ok(Buffer.concat(chunks))
}

const decode = (bytes: Uint8Array) =>
  Result.from(
    () => new TextDecoder('utf-8', { fatal: true }).decode(bytes),
    () => malformed('The body is not UTF-8.'),
  )

const parse = (text: string) =>
  Result.from(
    (): unknown => JSON.parse(text),
    (cause) => malformed(`The body is not JSON: ${(cause as Error).message}`),
  )

async function readObject(c: Context) {
  // A page of another origin cannot send this type without our consent, so it cannot forge a write.
  if (!/^application\/json\s*(;|$)/i.test(c.req.header('content-type') ?? '')) {
    return Err(malformed('The Content-Type must be application/json.'))
  }
  const bytes = await readBytes(c.req.raw)
  return bytes
    .flatMap(decode)
    .flatMap(parse)
    .filterType(isObject, () => malformed('The body must be an object.'))
}

/** Reads a JSON body and checks it against a form. */
export async function readForm<T>(
  c: Context,
  schema: GenericSchema<unknown, T>,
): AsyncResult<ApiError, T> {
  return (await readObject(c)).flatMap((json) => validate(schema, json))
}

/** The same for a form whose `id` may come as the header `Idempotency-Key`, bare or in quotes. */
export async function readKeyedForm<T extends { id: string }>(
  c: Context,
  schema: GenericSchema<unknown, T>,
): AsyncResult<ApiError, T> {
  const key = c.req.header('idempotency-key')?.replace(/^"(.*)"$/, '$1')
  if (key === undefined) return readForm(c, schema)
  return (await readObject(c))
    .flatMap((json) => validate(schema, { id: key, ...json }))
    .filter(
      ({ id }) => id === key,
      () => malformed('The Idempotency-Key and the id in the body differ.'),
    )
}
