import { Err, Ok, type Result } from '@upshot/core'
import { retryAfter, type HttpError } from '@upshot/core/http'

/** The input of any operation. */
export interface Input {
  path?: Record<string, unknown>
  query?: Record<string, unknown>
  body?: unknown
  parseAs?: 'text' | 'blob'
}

/** The part of openapi-fetch's client that we use. */
export interface AnyClient {
  request(
    method: string,
    path: string,
    init: object,
  ): Promise<{ data?: unknown; error?: unknown; response: Response }>
}

/** Makes one request. Whatever the network or the server does is an `HttpError`. */
export async function send(
  client: AnyClient,
  method: string,
  path: string,
  { body, parseAs, ...params }: Input = {},
  signal: AbortSignal,
): Promise<Result<HttpError, unknown>> {
  for (const [name, value] of Object.entries(params.path ?? {})) {
    // A URL drops such a segment, even encoded, so the request would go to another operation.
    if (/^\.{0,2}$/.test(`${value ?? ''}`)) throw new TypeError(`${path}: ${name} is "${value}".`)
  }
  // openapi-fetch would turn these into JSON.
  const isRaw = [Blob, FormData, URLSearchParams].some((type) => body instanceof type)
  let isLost = false
  let reply: Response | undefined
  let answer

  try {
    answer = await client.request(method, path, {
      params,
      body,
      signal,
      parseAs: parseAs ?? 'text',
      ...(isRaw && { bodySerializer: () => body, headers: { 'content-type': null } }),
      middleware: [
        {
          onError: () => void (isLost = true),
          onResponse: ({ response }: { response: Response }) => void (reply = response),
        },
      ],
    })
  } catch (thrown) {
    const { name, message } = Object(thrown) as Error
    const isBodyCut = reply?.bodyUsed && name === 'TypeError'
    // Anything else is a mistake in the call, or was thrown by the app's own middleware.
    if (!isLost && !isBodyCut && !signal.aborted) throw thrown
    const aborted = signal.aborted && signal.reason?.name !== 'TimeoutError'
    return Err({ _state: 'Network', message: message ?? `${thrown}`, aborted })
  }

  const { data, error, response } = answer
  if (!response.ok) {
    const wait = retryAfter(response)
    return Err({
      _state: 'Status',
      status: response.status,
      body: error === '' ? undefined : error,
      ...(wait !== undefined && { retryAfter: wait }),
    })
  }
  // openapi-fetch gives no data for an empty body.
  if (parseAs) return Ok(data ?? (response.status === 204 ? undefined : await response[parseAs]()))
  try {
    return Ok(data ? JSON.parse(data as string) : undefined)
  } catch {
    return Err({ _state: 'Malformed', message: 'The body is not JSON.', body: data as string })
  }
}
