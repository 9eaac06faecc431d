import type { TaskContext } from '../../engine/attempt.js'
import type { Given, Input } from '../../engine/options.js'
import { checkFunction } from '../../values/kind.js'
import type { Literal } from '../../values/literal.js'
import type { ErrorOf, ResultLike, ValueOf } from '../../values/payload.js'
import type { Result } from '../../values/result/result.js'
import type { Unexpected } from '../../values/unexpected.js'
import type { Cache } from '../cache.js'
import { keyOf } from '../queries/key.js'
import type { Query } from '../queries/query.js'
import { tableOf } from '../store/table.js'
import { callsOf, type ActionCall } from './call-list.js'
import type { Call, Plan } from './call.js'
import { Calls } from './calls.js'
import { checkWriteOptions, type AnyWriteOptions, type WriteOptions } from './options.js'
import { ACTION } from './writer.js'

/** The key of a field that exists only for the compiler. */
declare const types: unique symbol

/**
 * What a hook or store infers from a defined action: its input `I`, its Result `R`, what a throw adds
 * to that (`C`), and the options that it leaves to no hook (`Fixed`).
 */
export interface Defined<I, R, C, Fixed> {
  readonly [types]: { call: (input: I) => R; caught: C; fixed: Fixed }
}

interface Listed<I> {
  /** A query of its calls that are under way in a cache, oldest first. It is always `Done`. */
  calls(this: void): Query<never, ActionCall<I>[]>
}

/**
 * A write that is defined once. Give it to `useAction` or `actionStore`, or `run` it from anywhere.
 *
 * @example
 * type Rename = Action<{ id: string; title: string }, 'taken' | Unexpected, Post>
 */
export interface Action<I, E, T>
  extends Listed<I>, Defined<I, Result<E, T>, never, { concurrency?: undefined }> {
  /** Makes a call in this cache, and resolves to its Result. Never rejects. */
  run(this: void, cache: Cache, input: Input<I>): Promise<Result<E, T>>
}

/**
 * An action whose function takes a client `K`. It can be called once `using` has given it one.
 *
 * @example
 * type Rename = ClientAction<{ id: string; title: string }, Unexpected, Post, Api>
 */
export interface ClientAction<I, E, T, K> extends Listed<I> {
  /** The same action, whose calls are handed `client`. */
  using(this: void, client: K): Action<I, E, T>
}

type ActionOf<I, E, T, K> = [K] extends [never]
  ? Action<I, E, T>
  : undefined extends K
    ? Action<I, E, T> & ClientAction<I, E, T, K>
    : ClientAction<I, E, T, K>

/**
 * What the function of a defined action is handed.
 *
 * @example
 * const upload = (file: File, { signal, progress }: ActionContext) => send(file, signal, progress)
 */
export interface ActionContext extends TaskContext {
  /** Reports how far the call has come, from 0 to 1, for `calls()` to show. */
  readonly progress: (fraction: number) => void
}

interface DefinitionOptions<I, C, E, T> extends Omit<WriteOptions<I, C, E, T>, 'name'> {
  /** Divides `concurrency`: it holds only among the calls for which this gives equal content. */
  scope?: ((input: Given<I>) => unknown) | undefined
}

/**
 * Defines a write, with the upkeep that it needs. Its `concurrency` holds across all its callers in a
 * cache. The name must be unique among actions. The function's third parameter, if it has one, is the
 * client that `using` gives it.
 *
 * @example
 * const likes = resource('likes', async () => Ok(0))
 * const like = action('like', async () => Ok(1), {
 *   optimistic: () => [patch(likes(), (count) => count + 1)],
 *   onDone: (count, _, cache) => cache.set(likes(), count),
 * })
 * await like.run(createCache()) // Ok(1)
 */
export function action<R extends ResultLike, I = void, C extends Literal = Unexpected, K = never>(
  name: string,
  fn: (input: I, context: ActionContext, client: K) => R | PromiseLike<R>,
  options?: DefinitionOptions<I, C, ErrorOf<R>, ValueOf<R>>,
): ActionOf<I, ErrorOf<R> | Given<C>, ValueOf<R>, K>
export function action(name: string, fn: unknown, given: object = {}): unknown {
  if (typeof name !== 'string' || typeof fn !== 'function') {
    throw new TypeError('action takes a name and then a function.')
  }
  const options: AnyWriteOptions = { ...given, name }
  const { scope } = options
  checkWriteOptions(options)
  if (scope) checkFunction('scope', scope)
  const list = callsOf(name)

  const using = (client?: unknown) => {
    const plan: Plan = {
      send: (input, context, call) => fn(input, { ...context, progress: progressOf(call) }, client),
      options: [options],
      laneOf: (input) => keyOf(name, [name, scope?.(input)]),
      listedAs: name,
    }
    function run(cache: Cache, input: unknown) {
      const table = tableOf(cache)
      return table.use(Calls).make({ ...plan, options: [table.actionDefaults, options] }, input)
    }
    return { [ACTION]: plan, run, using, calls: () => list }
  }
  return using()
}

const progressOf = (call: Call) => (fraction: number) => {
  // An upload of no bytes gives 0 / 0.
  if (call.isAnswered || !(fraction >= 0)) return
  call.progress = Math.min(fraction, 1)
  call.announce()
}
