// A Result goes out as the reply: its value as JSON, or its error under the status that fits.
import { match, type AsyncResult, type Result } from '@upshot/core'
import type { Context } from 'hono'
import type { ContentfulStatusCode } from 'hono/utils/http-status'
import { explain, type ApiError } from '../shared/errors'

const statusOf = (error: ApiError) =>
  match(error).returnType<ContentfulStatusCode>().with({
    Malformed: 400,
    WrongLogin: 401,
    NotLoggedIn: 401,
    WrongOwner: 403,
    NotFound: 404,
    NotDraft: 409,
    Conflict: 409,
    AlreadyRemoved: 409,
    IdTaken: 409,
    TooLarge: 413,
    Invalid: 422,
    Unavailable: 503,
    Unreachable: 503,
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
