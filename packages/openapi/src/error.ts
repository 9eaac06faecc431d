import type { HttpError } from '@upshot/core/http'
import type { JsonIn } from './contract.js'

/**
 * A reply whose status is not 2xx. Checking `status` narrows `body`.
 *
 * @example
 * const explain = ({ body }: OpenApiStatus<404, { message: string }>) => body.message
 */
export interface OpenApiStatus<Status, Body> {
  readonly _state: 'Status'
  readonly status: Status
  /** The parsed JSON, else the text, or `undefined` if it is empty. */
  readonly body: Body
  /** How many milliseconds the reply's `Retry-After` asks the caller to wait. */
  readonly retryAfter?: number
}

/**
 * The `HttpError` of an operation that has these `responses`.
 *
 * @example
 * type GetPetError = OpenApiError<paths['/pets/{id}']['get']['responses']>
 */
export type OpenApiError<Responses> =
  | Extract<HttpError, { _state: 'Network' | 'Malformed' }>
  | Declared<Responses, keyof Responses>
  | ('default' extends keyof Responses ? never : OtherStatus<Undeclared<keyof Responses>>)

/** A status that the contract lacks. */
type OtherStatus<Status> = {
  readonly _state: 'Status'
  readonly status: Status
  readonly body: unknown
  readonly retryAfter?: number
}

/** One member for each key of `responses` that is a failure. */
type Declared<Responses, Key extends keyof Responses> = Key extends 'default'
  ? OpenApiStatus<Undeclared<keyof Responses>, OrProxyPage<Responses[Key]>>
  : Key extends keyof Ranges
    ? OpenApiStatus<Exclude<Ranges[Key], keyof Responses>, BodyOf<Responses[Key], Key>>
    : `${Key & (number | string)}` extends `${1 | 2}${string}`
      ? never
      : OpenApiStatus<Key, BodyOf<Responses[Key], Key>>

type BodyOf<Response, Key> = `${Key & (number | string)}` extends `5${string}`
  ? OrProxyPage<Response>
  : JsonIn<Response, string>

/** Whatever the contract says, a proxy may answer with HTML, or with nothing. */
type OrProxyPage<Response> = JsonIn<Response, string> | string | undefined

/** These are literals, since a `number` would stop a check of the status from narrowing the body. */
type Undeclared<Keys> = Exclude<Ranges[Exclude<keyof Ranges, Keys>], Keys>

// prettier-ignore
interface Ranges {
  '3XX': 300 | 301 | 302 | 303 | 304 | 307 | 308
  '4XX':
    | 400 | 401 | 402 | 403 | 404 | 405 | 406 | 407 | 408 | 409 | 410 | 411 | 412 | 413 | 414 | 415
    | 416 | 417 | 418 | 419 | 421 | 422 | 423 | 424 | 425 | 426 | 428 | 429 | 431 | 451 | 499
  '5XX':
    | 500 | 501 | 502 | 503 | 504 | 505 | 506 | 507 | 508 | 510 | 511
    | 520 | 521 | 522 | 523 | 524 | 525 | 526 | 529 | 530
}
