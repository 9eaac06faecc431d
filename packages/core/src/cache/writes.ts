import type { CallOptions, Job } from '../engine/action.js'
import type { Given } from '../engine/options.js'
import type { Unexpected } from '../values/unexpected.js'
import { tableOf, type Cache } from './cache.js'
import { invalidateAll, type Layer } from './entry.js'
import { isResource, keyed, type Query, type Target } from './resource.js'

/**
 * An optimistic change to one query, from `patch`.
 *
 * @example
 * const none: Patch[] = []
 */
export interface Patch {
  readonly query: Query<unknown, unknown>
  readonly update: (old: never) => unknown
}

/**
 * Describes what a write will do to a query, for an action's `optimistic` option. `update` must not
 * change its argument, and runs again over each newer value from the server.
 *
 * @example
 * const likes = resource('likes', async () => Ok(0))
 * patch(likes(), (count) => count + 1)
 */
export function patch<T>(query: Query<unknown, T>, update: (old: T) => Given<T>): Patch {
  keyed(query)
  if (typeof update !== 'function') throw new TypeError('patch takes a query and then a function.')
  return { query, update }
}

/**
 * The options of an action with input `I`. `C` is what `catch` returns.
 *
 * @example
 * const options: ActionOptions<string> = { concurrency: 'single', timeout: 10_000 }
 */
export interface ActionOptions<I, C = Unexpected> extends CallOptions<C> {
  /** Changes to show at once. A failure takes them back; either way their queries are refreshed. */
  optimistic?: ((input: I) => readonly Patch[]) | undefined
  /** Queries, or whole resources, to refresh after the call, whether it succeeds or fails. */
  invalidates?: ((input: I) => readonly Target[]) | undefined
}

/** The job of an action whose calls patch and invalidate `cache`, as its options say. */
export const writeJob = (
  fn: Job['fn'],
  options: ActionOptions<never, unknown>,
  cache: Cache,
): Job => ({
  fn,
  options,
  begin(input) {
    const table = tableOf(cache)
    // Users' code runs first, and its targets are checked, so that a throw leaves nothing half done.
    const patches = options.optimistic?.(input) ?? []
    const targets = [...patches.map(({ query }) => query), ...(options.invalidates?.(input) ?? [])]
    for (const target of targets) if (!isResource(target)) keyed(target)

    const drawn = patches.map(({ query, update }) => {
      const entry = table.open(keyed(query))
      const layer: Layer = { update }
      entry.redraw([...entry.layers, layer])
      return [entry, layer] as const
    })

    return (succeeded) => {
      for (const [entry, layer] of drawn) {
        layer.written = succeeded
        if (!succeeded) entry.redraw(entry.layers.filter((other) => other !== layer))
      }
      // Even a write that failed may have happened.
      invalidateAll(table.select(targets), true)
    }
  },
})
