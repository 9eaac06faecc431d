// An action's options come from three places. The hook's win, then the definition's, then the cache's.
import type { GivenInfo } from '../../engine/events.js'
import type { CatchOptions, Given } from '../../engine/options.js'
import { checkAmounts } from '../../engine/timers.js'
import { isObject } from '../../values/guards.js'
import { checkFunction, wrong } from '../../values/kind.js'
import type { Unexpected } from '../../values/unexpected.js'
import type { Cache } from '../cache.js'
import type { Group } from '../queries/group.js'
import type { Target } from '../queries/query.js'
import { checkTarget } from '../queries/target.js'
import type { Patch } from './patch.js'

const MODES = ['parallel', 'queue', 'latest', 'single'] as const

/**
 * The options of an action with input `I`. `C` is what `catch` returns, and `E` and `T` are the
 * error and the value that the action's function gives.
 *
 * @example
 * const options: WriteOptions<string> = { invalidates: [everything], waitForRefresh: true }
 */
export interface WriteOptions<I, C = Unexpected, E = unknown, T = unknown> extends CatchOptions<C> {
  /**
   * What a call does while another is under way: run beside it (`'parallel'`, the default), wait
   * its turn (`'queue'`), abort it (`'latest'`) or join it (`'single'`).
   */
  concurrency?: (typeof MODES)[number] | undefined
  /** What events and the devtools call this action. */
  name?: string | undefined
  /** Your own notes on this action. They reach `observe` as `source.info`. */
  info?: GivenInfo | undefined
  /** Changes to show at once. A failure takes them back; either way their queries are refreshed. */
  optimistic?: ((input: I) => readonly Patch[]) | undefined
  /** Targets to refresh after the call, whether it succeeds or fails. */
  invalidates?:
    readonly (Target | Group)[] | ((input: I) => readonly (Target | Group)[]) | undefined
  /** Keep the call `Pending`, and its promise open, until the refresh after it is over. */
  waitForRefresh?: boolean | undefined
  /**
   * Runs once for each call that succeeds, even after unmounting. If it returns a promise, the call
   * stays `Pending` until that settles. A throw in it is reported, and changes no outcome.
   */
  onDone?: ((value: Given<T>, input: Given<I>, cache: Cache) => unknown) | undefined
  /** The same for each call that fails. */
  onFailed?: ((error: Given<E | C>, input: Given<I>, cache: Cache) => unknown) | undefined
}

/**
 * `WriteOptions` whose `invalidates` is a function that names no group, so that a wrapper can call it.
 *
 * @example
 * const options: ActionOptions<string> = { concurrency: 'single', timeout: 10_000 }
 */
export interface ActionOptions<I, C = Unexpected, E = unknown, T = unknown> extends WriteOptions<
  I,
  C,
  E,
  T
> {
  /** Targets to refresh after the call, whether it succeeds or fails. */
  invalidates?: ((input: I) => readonly Target[]) | undefined
}

const DEFAULTS = ['invalidates', 'waitForRefresh', 'timeout', 'info', 'onDone', 'onFailed'] as const

/**
 * Options for every action of a cache. Its callbacks always run, before an action's own.
 *
 * @example
 * const actions: ActionDefaults = { invalidates: [everything], timeout: 10_000 }
 */
export type ActionDefaults = Pick<WriteOptions<unknown>, (typeof DEFAULTS)[number]>

/** The options of any action, as the cache sees them. */
export interface AnyWriteOptions extends WriteOptions<unknown, unknown> {
  scope?: ((input: unknown) => unknown) | undefined
}

/** Throws an error that names a bad option. */
export function checkWriteOptions(options: AnyWriteOptions): void {
  const { concurrency = 'parallel' } = options
  if (!MODES.includes(concurrency)) {
    throw new RangeError(`concurrency must be one of ${MODES.join(', ')}, not ${concurrency}.`)
  }
  checkDefaultable(options)
}

/** Checks the options that may also be a cache's defaults. */
function checkDefaultable({ timeout, onDone, onFailed, invalidates }: AnyWriteOptions) {
  checkAmounts({ timeout })
  if (onDone) checkFunction('onDone', onDone)
  if (onFailed) checkFunction('onFailed', onFailed)
  if (Array.isArray(invalidates)) invalidates.forEach(checkTarget)
  // A resource is a function too, and is easily given without the brackets.
  else if (invalidates && (typeof invalidates !== 'function' || 'where' in invalidates)) {
    throw wrong('invalidates', 'a list of targets, or a function that gives one', invalidates)
  }
}

/** A copy of what `createCache` was given as `actions`, or an error that names a bad option. */
export function actionDefaultsIn(actions: unknown = {}): AnyWriteOptions {
  if (!isObject(actions)) throw wrong('createCache: actions', 'an object', actions)
  const stray = Object.keys(actions).find((name) => !DEFAULTS.includes(name as never))
  if (stray) throw new TypeError(`createCache: "${stray}" cannot be a default for actions.`)
  checkDefaultable(actions)
  return { ...actions }
}
