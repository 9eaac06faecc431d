import { isObject } from '../values/guards.js'
import { Unexpected } from '../values/unexpected.js'

const TRANSIENT_STATUSES: readonly unknown[] = [408, 425, 429, 500, 502, 503, 504]

/** tRPC's names for those statuses. It has none for 425. */
const TRANSIENT_CODES: readonly unknown[] = [
  'TIMEOUT',
  'TOO_MANY_REQUESTS',
  'INTERNAL_SERVER_ERROR',
  'BAD_GATEWAY',
  'SERVICE_UNAVAILABLE',
  'GATEWAY_TIMEOUT',
]

export const isTimeout = (cause: unknown) => isObject(cause) && cause.name === 'TimeoutError'

/**
 * Whether trying again may help. It is true for a time-out, for a `Network` error, for a `Status`
 * error of 408, 425, 429, 500, 502, 503 or 504, and for an error whose `_state` is tRPC's name for
 * one of those. It does not know the errors of other clients, and gives `false` for them.
 *
 * @example
 * const options = { retry: { times: 3, when: isTransient } }
 */
export function isTransient(error: unknown): boolean {
  if (Unexpected.is(error)) return isTimeout(error.cause)
  if (!isObject(error)) return false
  if (error._state === 'Network') return !error.aborted && !error.permanent
  if (error._state === 'Status') return TRANSIENT_STATUSES.includes(error.status)
  return TRANSIENT_CODES.includes(error._state) || isTimeout(error)
}
