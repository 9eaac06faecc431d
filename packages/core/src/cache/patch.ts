import { guarded } from '../engine/notify.js'
import type { Given } from '../engine/options.js'
import { checkFunction } from '../values/kind.js'
import { invalidate } from './invalidate.js'
import type { Layer } from './layers.js'
import { keyed, type Query, type Target } from './query.js'
import type { Table } from './table.js'
import { checkTarget, isGroup } from './target.js'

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
  checkTarget(target)
  checkFunction('patch: the update', update)
  return { query: target as Query<unknown, T>, update }
}

/**
 * Draws the patches of a write that begins. Returns what ends it: a failure takes them back, and
 * either way they and the `stale` targets are refreshed. Call both inside a `batch`.
 */
export function beginWrite(table: Table, patches: readonly Patch[], stale: readonly Target[]) {
  // Targets are checked, and users' tests run, first: a throw must leave nothing half done.
  const targets = [...patches.map(({ query }) => query), ...stale].map(checkTarget)
  const picked = patches.map(({ query }) => isGroup(query) && table.select([query]))

  const drawn = patches.flatMap(({ query, update }, index) =>
    (picked[index] || [table.open(keyed(query))]).map((entry) => {
      const layer: Layer = { update, isWritten: false }
      entry.publish({ type: 'patch', layer })
      return { entry, layer }
    }),
  )

  return (succeeded: boolean): void => {
    for (const { entry, layer } of drawn) {
      layer.isWritten = succeeded
      // A wipe has taken its layers with it.
      if (!succeeded && entry.contents.layers.includes(layer)) {
        entry.publish({ type: 'unpatch', layer })
      }
    }
    // Even a write that failed may have happened.
    const named = targets.flatMap((target) => guarded(() => table.select([target])) ?? [])
    const patched = drawn.map(({ entry }) => entry).filter((e) => table.find(e.query) === e)
    table.tell('write', targets)
    invalidate([...new Set([...patched, ...named])], 'write')
  }
}
