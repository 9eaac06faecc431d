import type { Given } from '../../engine/options.js'
import { checkFunction, wrong } from '../../values/kind.js'
import { Some, type Maybe } from '../../values/maybe/maybe.js'
import { isQuery, type Address, type Query, type Target } from '../queries/query.js'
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
  /** What it updates if the query has no value. */
  readonly from?: Maybe<unknown>
}

/**
 * Describes what a write will do to each query of a target, for an action's `optimistic` option.
 * `update` must not change its argument, and runs again over each newer value from the server.
 *
 * @example
 * const likes = resource('likes', async () => Ok(0))
 * patch(likes(), (count) => count + 1)
 */
export function patch<T>(target: Target<T>, update: (old: T) => Given<T>): Patch
/**
 * If the query has no value, `from` is patched in its place, and the query asks for nothing until the
 * write has ended. So the page of a thing that is being created opens at once.
 *
 * @example
 * const note = resource('note', async (id: string) => Ok({ id, text: 'Saved' }))
 * patch(note('new'), (old) => ({ ...old, text: 'Hello' }), { from: { id: 'new', text: '' } })
 */
export function patch<T>(
  query: Address<T>,
  update: (old: T) => Given<T>,
  options: { from: Given<T> },
): Patch
export function patch(
  target: unknown,
  update: Patch['update'],
  options?: { from: unknown },
): Patch {
  checkTypedTarget('patch', target)
  checkFunction('patch: the update', update)
  const query = target as Patch['query']
  if (!options) return { query, update }
  if (!isQuery(query)) throw wrong('patch: with from, the target', 'one query', target)
  if (!('from' in Object(options))) throw wrong('patch: the options', '{ from }', options)
  return { query, update, from: Some(options.from) }
}
