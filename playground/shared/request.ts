import { match, type AsyncResult } from '@upshot/core'
import { fetchEvents, fetchJson } from '@upshot/core/http'
import type { FetchEventsOptions, FetchJsonOptions, HttpError } from '@upshot/core/http'
import * as v from 'valibot'
import { isOnline } from '../network/faults'
import { breakableFetch } from '../network/fetch'
import { ApiError } from './errors'
import { refusal } from './replies'

const unreadable = () => ApiError.Malformed({ reason: 'The reply of the server made no sense.' })

const toApiError = (error: HttpError): ApiError =>
  match(error).case({
    Network: () => (isOnline() ? ApiError.Unreachable() : ApiError.Offline()),
    Status: ({ body }) => (v.is(refusal, body) ? body : ApiError.Unavailable()),
    Malformed: unreadable,
    Invalid: unreadable,
  })

/** Calls the API. The reply is checked against `schema`, and HTTP's errors become our own. */
export async function request<T>(
  path: string,
  schema: v.GenericSchema<unknown, T>,
  init: Pick<FetchJsonOptions, 'method' | 'headers' | 'json' | 'signal'>,
): AsyncResult<ApiError, T> {
  const reply = await fetchJson(`/api${path}`, { schema, fetch: breakableFetch, ...init })
  return reply.mapErr(toApiError)
}

/** The same for a stream of server-sent events. */
export async function* events<T>(
  path: string,
  schema: v.GenericSchema<unknown, T>,
  init: Pick<FetchEventsOptions, 'json' | 'until' | 'signal'>,
) {
  const chunks = fetchEvents(`/api${path}`, { schema, fetch: breakableFetch, ...init })
  for await (const chunk of chunks) yield chunk.mapErr(toApiError)
}
