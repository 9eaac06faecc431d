import type { ResultLike } from './payload.js'

/** Whether `value` is a Result of any origin: with methods or plain, ours or a second copy's. */
export function isResultLike(value: unknown): value is ResultLike {
  const tag = (value as Partial<ResultLike> | undefined)?._state
  return tag === 'Ok' || tag === 'Err'
}
