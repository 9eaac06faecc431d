import { retryAfter } from '@upshot/core/http'
import type { TRPC_ERROR_CODE_KEY } from '@trpc/server'

/**
 * A refusal with one of tRPC's codes. `Data` is what the router's error formatter puts in `data`.
 *
 * @example
 * const explain = ({ status, message }: TrpcCode<'NOT_FOUND'>) => `${status}: ${message}`
 */
export interface TrpcCode<Code, Data = unknown> {
  readonly _state: Code
  readonly status: number
  readonly message: string
  /** It is `undefined` if the reply came from something in front of the router, such as a gateway. */
  readonly data: Data | undefined
  /** How many milliseconds the reply's `Retry-After` asks the caller to wait. */
  readonly retryAfter?: number
}

/** No reply came from the router. That includes a page of HTML from a proxy. */
type TrpcNetwork = {
  readonly _state: 'Network'
  readonly message: string
  /** The caller's signal cancelled the request. */
  readonly aborted: boolean
}

/**
 * Why a procedure gave no value. It is plain data, so it survives any serializer.
 *
 * @example
 * const isMissing = (error: TrpcError) => error._state === 'NOT_FOUND'
 */
export type TrpcError<Data = unknown> =
  TrpcNetwork | { [Code in TRPC_ERROR_CODE_KEY]: TrpcCode<Code, Data> }[TRPC_ERROR_CODE_KEY]

/** The parts of a `TRPCClientError` that we read. */
interface ClientError {
  name: string
  message: string
  cause?: { name?: string }
  shape?: { code: number; data?: { code?: TRPC_ERROR_CODE_KEY; httpStatus?: number } }
  meta?: { response?: Response }
}

const CODE_OF_STATUS: Record<number, TRPC_ERROR_CODE_KEY> = {
  400: 'BAD_REQUEST',
  401: 'UNAUTHORIZED',
  402: 'PAYMENT_REQUIRED',
  403: 'FORBIDDEN',
  404: 'NOT_FOUND',
  405: 'METHOD_NOT_SUPPORTED',
  408: 'TIMEOUT',
  409: 'CONFLICT',
  412: 'PRECONDITION_FAILED',
  413: 'PAYLOAD_TOO_LARGE',
  415: 'UNSUPPORTED_MEDIA_TYPE',
  422: 'UNPROCESSABLE_CONTENT',
  428: 'PRECONDITION_REQUIRED',
  429: 'TOO_MANY_REQUESTS',
  499: 'CLIENT_CLOSED_REQUEST',
  501: 'NOT_IMPLEMENTED',
  502: 'BAD_GATEWAY',
  503: 'SERVICE_UNAVAILABLE',
  504: 'GATEWAY_TIMEOUT',
}

/**
 * tRPC wraps a mistake in the call as it does a lost network, so only the message tells them apart.
 * These are for an input that JSON cannot hold, a link of the wrong kind, and a URL that is not valid.
 */
const MISTAKE = /serialize|circular|cyclic|unsupported by|only support|parse URL|valid URL/i

/** The plain error for what a call has thrown. A mistake in the app is thrown again. */
export function toTrpcError(thrown: unknown, signal: AbortSignal): TrpcError {
  const { name, message, cause, shape, meta } = Object(thrown) as ClientError
  if (name !== 'TRPCClientError') throw thrown
  const response = meta?.response
  const data = shape?.data
  const status = shape ? (data?.httpStatus ?? statusOf(shape.code)) : response?.status

  if (status && (shape || status >= 400)) {
    const otherwise = status < 500 ? 'BAD_REQUEST' : 'INTERNAL_SERVER_ERROR'
    const wait = response && retryAfter(response)
    return {
      _state: isCode(data?.code) ? data.code : (CODE_OF_STATUS[status] ?? otherwise),
      status,
      message: shape ? message : `HTTP ${status}`,
      data,
      ...(wait !== undefined && { retryAfter: wait }),
    }
  }
  // The message of a failed parse quotes the body, which says nothing to a user.
  const isNotJson = cause?.name === 'SyntaxError'
  if (!isNotJson && MISTAKE.test(message)) throw thrown
  return {
    _state: 'Network',
    message: isNotJson ? 'The reply is not JSON.' : message,
    aborted: signal.aborted && signal.reason?.name !== 'TimeoutError',
  }
}

/** An error formatter may put a code of the app's own in `data.code`. */
const isCode = (code: unknown): code is TRPC_ERROR_CODE_KEY =>
  [...Object.values(CODE_OF_STATUS), 'PARSE_ERROR', 'INTERNAL_SERVER_ERROR'].includes(
    code as string,
  )

/** tRPC's own JSON-RPC codes end in the digits of their status: -32004 is 404. */
function statusOf(rpcCode: number) {
  if (rpcCode <= -32000 && rpcCode > -32100) return 400 - (rpcCode % 100)
  return rpcCode === -32600 || rpcCode === -32700 ? 400 : 500
}
