import type { Maybe } from '../values/maybe/maybe.js'
import type { Result } from '../values/result/result.js'
import * as helpers from './async-result-helpers.js'

// Not `export * as`, which React Native's Babel preset cannot compile.
export { helpers as AsyncResult }

/**
 * A promise of a Result. It is a plain promise, so an `async` function can declare it.
 *
 * @example
 * async function half(n: number): AsyncResult<'odd', number> {
 *   return n % 2 ? Err('odd') : Ok(n / 2)
 * }
 */
export type AsyncResult<E, T> = Promise<Result<E, T>>

/**
 * A promise of a Maybe.
 *
 * @example
 * const nobody = async (): AsyncMaybe<string> => None()
 */
export type AsyncMaybe<T> = Promise<Maybe<T>>
