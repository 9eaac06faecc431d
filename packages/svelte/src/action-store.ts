import type {
  ActionControls,
  ErrorOf,
  Idle,
  Loading,
  TaskContext,
  Unexpected,
  ValueOf,
  WriteOptions,
} from '@upshot/core'
import {
  copy,
  renderable,
  Writer,
  type Defined,
  type Given,
  type Literal,
  type ResultLike,
} from '@upshot/core/internal'
import { untrack } from 'svelte'
import { createSubscriber } from 'svelte/reactivity'
import type { Readable } from 'svelte/store'
import { storeCache } from './cache-context.js'
import { Subscribers } from './subscribers.svelte.js'

/**
 * A store of the state of an action with input `I`. Read it as `$store` or as `store.current`.
 *
 * @example
 * const { save }: { save: ActionStore<string, Error, number> } = $props()
 */
export interface ActionStore<I, E, T>
  extends Readable<Idle | Loading<E, T>>, ActionControls<I, E, T> {
  /** The state, as a reactive property. */
  readonly current: Idle | Loading<E, T>
}

/**
 * A write that runs when asked: a function, or an action from `action()`. The state is `Idle`, then
 * `Pending` while any call made here is under way, then the outcome of the newest. Unmounting aborts
 * nothing.
 *
 * @example
 * const save = actionStore((draft: Draft) => api.save(draft), { concurrency: 'single' })
 */
export function actionStore<
  R extends ResultLike,
  I = void,
  C extends Literal = Unexpected,
  Fixed = unknown,
>(
  fn: ((input: I, context: TaskContext) => R | PromiseLike<R>) | Defined<I, R, C, Fixed>,
  options?: WriteOptions<I, C, ErrorOf<R>, ValueOf<R>> & Given<Fixed>,
): ActionStore<I, ErrorOf<R> | Given<C>, ValueOf<R>>
export function actionStore(fn: unknown, options: object = {}): unknown {
  const cache = storeCache()
  const writer = new Writer(untrack(() => Writer.request(cache, fn, options)))
  const { run, reset } = writer.controls
  const subscribers = new Subscribers({ join: () => writer.state })
  let wake = () => {}
  const track = createSubscriber((update) => void (wake = update))
  writer.watch((state) => {
    untrack(wake)
    subscribers.tell(state)
  })
  return {
    subscribe: subscribers.subscribe,
    // Untracked, so that an effect which makes a call does not depend on what the call reads.
    // Copied, so that resetting a `$state` form changes neither a queued call nor a patch.
    run: (input: never) => untrack(() => run(copy(input))),
    reset,
    get current() {
      track()
      return renderable(writer.state)
    },
  }
}
