// Between HTTP and Results: a request's body comes in as one, and one goes out as the reply.
import { Err, isObject, match, Ok, Result, type AsyncResult } from '@upshot/core'
import type { Context } from 'hono'
import type { ContentfulStatusCode } from 'hono/utils/http-status'
import type { GenericSchema } from 'valibot'
import { ApiError, explain } from '../shared/errors'
import { validate } from '../shared/forms'

const statusOf = (error: ApiError) =>
  match(error).returnType<ContentfulStatusCode>().with({
    Malformed: 400,
    WrongLogin: 401,
    NotLoggedIn: 401,
    NotFound: 404,
    NotDraft: 409,
    AlreadyRemoved: 409,
    IdTaken: 409,
    TooLarge: 413,
    Invalid: 422,
    Unavailable: 503,
    Offline: 503,
  })

export const refuse = (c: Context, error: ApiError) =>
  c.json({ ...error, message: explain(error) }, statusOf(error))

export async function reply(
  c: Context,
  result: Result<ApiError, unknown> | AsyncResult<ApiError, unknown>,
): Promise<Response> {
  return (await result).match({
    Ok: (value) => (value === undefined ? c.body(null, 204) : c.json(value)),
    Err: (error) => refuse(c, error),
  })
}

const malformed = (reason: string) => ApiError.Malformed({ reason })

/** Reads a JSON body and checks it against a form. */
export async function readForm<T>(
  c: Context,
  schema: GenericSchema<unknown, T>,
): AsyncResult<ApiError, T> {
  // A page of another origin cannot send this type without our consent, so it cannot forge a write.
  if (!/^application\/json\s*(;|$)/i.test(c.req.header('content-type') ?? '')) {
    return Err(malformed('The Content-Type must be application/json.'))
  }
  const bytes = await c.req.arrayBuffer()
  return Result.from(
    () => new TextDecoder('utf-8', { fatal: true }).decode(bytes),
    () => malformed('The body is not UTF-8.'),
  )
    .flatMap((text) =>
      Result.from(
        (): unknown => JSON.parse(text),
        (cause) => malformed(`The body is not JSON: ${(cause as Error).message}`),
      ),
    )
    .flatMap((json) => (isObject(json) ? Ok(json) : Err(malformed('The body must be an object.'))))
    .flatMap((json) => validate(schema, json))
}
