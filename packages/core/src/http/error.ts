/**
 * Why a request has no value. It is plain data, so it survives any serializer.
 *
 * @example
 * const isMissing = (error: HttpError) => error._state === 'Status' && error.status === 404
 */
export type HttpError =
  /** No whole reply came. */
  | {
      readonly _state: 'Network'
      readonly message: string
      /** The caller's signal cancelled the request. */
      readonly aborted: boolean
      /** `fetch` cannot use the URL, so no other try will do better. */
      readonly permanent?: true
      /** How many milliseconds an event stream's `retry` field asks the caller to wait. */
      readonly retryAfter?: number
    }
  /** The status is not 2xx. */
  | {
      readonly _state: 'Status'
      readonly status: number
      /** The parsed JSON, else the text, or `undefined` if it is empty, cut short or too long. */
      readonly body: unknown
      /** How many milliseconds the reply's `Retry-After` asks the caller to wait. */
      readonly retryAfter?: number
    }
  /** The status is 2xx, but `body` is not JSON, or is longer than `maxBytes`. */
  | { readonly _state: 'Malformed'; readonly message: string; readonly body: string }
  /** The JSON does not fit the schema. */
  | { readonly _state: 'Invalid'; readonly issues: readonly Issue[] }

type Issue = {
  readonly message: string
  /** The keys that lead to the offending value. Empty for the body as a whole. */
  readonly path: readonly (string | number)[]
}

export type Malformed = Extract<HttpError, { _state: 'Malformed' }>

export const malformed = (message: string, body = ''): Malformed => ({
  _state: 'Malformed',
  message,
  body,
})

export const tooLong = (what: string, maxBytes: number) =>
  malformed(`${what} is longer than maxBytes (${maxBytes}), so reading stopped.`)
