import { Action, checkCallOptions, type CallOptions } from '../../engine/action.js'
import type { TaskContext } from '../../engine/attempt.js'
import type { Write } from '../../engine/call.js'
import type { Given } from '../../engine/options.js'
import { checkFunction } from '../../values/kind.js'
import type { Unexpected } from '../../values/unexpected.js'
import type { Cache } from '../cache.js'
import type { Patch } from './patch.js'
import { Patches } from './patches.js'
import type { Target } from '../queries/query.js'
import { Caller } from '../store/caller.js'
import { tableOf } from '../store/table.js'

/**
 * The options of an action with input `I`. `C` is what `catch` returns, and `E` and `T` are the
 * error and the value that the action's function gives.
 *
 * @example
 * const options: ActionOptions<string> = { concurrency: 'single', timeout: 10_000 }
 */
export interface ActionOptions<I, C = Unexpected, E = unknown, T = unknown> extends CallOptions<C> {
  /** Changes to show at once. A failure takes them back; either way their queries are refreshed. */
  optimistic?: ((input: I) => readonly Patch[]) | undefined
  /** Targets to refresh after the call, whether it succeeds or fails. */
  invalidates?: ((input: I) => readonly Target[]) | undefined
  /**
   * Runs once for each call that succeeds, even after unmounting. If it returns a promise, the call
   * stays `Pending` until that settles. A throw in it is reported, and changes no outcome.
   */
  onDone?: ((value: Given<T>, input: Given<I>, cache: Cache) => unknown) | undefined
  /** The same for each call that fails. */
  onFailed?: ((error: Given<E | C>, input: Given<I>, cache: Cache) => unknown) | undefined
}

/** What an action does. A call uses the request that stood when it was made. */
export interface WriteRequest {
  readonly fn: (input: unknown, context: TaskContext) => unknown
  readonly options: ActionOptions<unknown, unknown>
  readonly cache: Cache
}

/** Checks what a hook or store was given. */
export function writeRequest(cache: Cache, fn: unknown, given: object): WriteRequest {
  const options = given as WriteRequest['options']
  checkCallOptions(options)
  for (const name of ['onDone', 'onFailed'] as const) {
    if (options[name]) checkFunction(name, options[name])
  }
  return { fn: fn as WriteRequest['fn'], options, cache }
}

/** An action whose calls patch and invalidate a cache, as its options say. */
export class Writer extends Action {
  #request: WriteRequest

  constructor(request: WriteRequest) {
    super()
    this.#request = request
  }

  commit(request: WriteRequest): void {
    this.#request = request
  }

  protected get concurrency() {
    return this.#request.options.concurrency
  }

  protected writeFor(input: unknown): Write {
    const { fn, options, cache } = this.#request
    const { name, optimistic, invalidates, onDone, onFailed } = options
    const caller = new Caller(tableOf(cache))
    return {
      source: { kind: 'action', name, input, cache },
      // No `retry`: an options object that is shared with reads must never repeat a write.
      options: { catch: options.catch, timeout: options.timeout },
      send: (context) => fn(input, context),
      begin() {
        const table = tableOf(cache)
        const patches = table.use(Patches)
        const write = patches.create(optimistic?.(input) ?? [], invalidates?.(input) ?? [])
        patches.add(write)
        return (succeeded) => {
          table.tell('write', write.targets)
          write.end(succeeded)
        }
      },
      callbackFor(state) {
        const callback = state.isDone() ? onDone : onFailed
        return callback
          ? () => caller.callBack((own) => callback(state.val, input, own))
          : undefined
      },
    }
  }
}
