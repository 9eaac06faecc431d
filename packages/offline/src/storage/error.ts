import { Unexpected } from '@upshot/core'

/**
 * Why something was not stored. It is plain data.
 *
 * @example
 * const advice = (error: StorageError) => (error._state === 'Full' ? 'Free some space.' : 'Sorry.')
 */
export type StorageError =
  /** The part at `path`, such as `input.files.0`, would not come back as it is. */
  | { readonly _state: 'Unstorable'; readonly message: string; readonly path: string }
  /** The quota is used up. */
  | { readonly _state: 'Full'; readonly message: string }
  /** The store is missing, has failed, or has not answered in time. */
  | { readonly _state: 'Unavailable'; readonly message: string }
  /** The outbox has been closed, or its cache cleared. */
  | { readonly _state: 'Closed'; readonly message: string }

/** What a store has thrown, as a `StorageError`. Chromium's error for a full quota has no message. */
export function storageErrorOf(cause: unknown): StorageError {
  const { name } = Object(cause) as Partial<Error>
  const { message } = new Unexpected(cause)
  return name === 'QuotaExceededError'
    ? { _state: 'Full', message: message || 'The quota has been exceeded.' }
    : {
        _state: 'Unavailable',
        message: message || `The store has failed (${name ?? 'no reason'}).`,
      }
}
