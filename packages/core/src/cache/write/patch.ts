import type { Given } from '../../engine/options.js'
import { checkFunction } from '../../values/kind.js'
import type { Query, Target } from '../queries/query.js'
import { checkTypedTarget } from '../queries/target.js'

/**
 * An optimistic change, from `patch`.
 *
 * @example
 * const none: Patch[] = []
 */
export interface Patch {
  /** What it changes. Where that is several queries, this stands for them and cannot be loaded. */
  readonly query: Query<unknown, unknown>
  readonly update: (old: never) => unknown
}

/**
 * Describes what a write will do to each query of a target, for an action's `optimistic` option.
 * `update` must not change its argument, and runs again over each newer value from the server.
 *
 * @example
 * const likes = resource('likes', async () => Ok(0))
 * patch(likes(), (count) => count + 1)
 */
export function patch<T>(target: Target<T>, update: (old: T) => Given<T>): Patch {
  checkTypedTarget('patch', target)
  checkFunction('patch: the update', update)
  return { query: target as Query<unknown, T>, update }
}
