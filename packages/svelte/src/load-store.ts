import type {
  ErrorOf,
  Idle,
  Loading,
  LoadOptions,
  TaskContext,
  Unexpected,
  ValueOf,
} from '@upshot/core'
import {
  copy,
  LoadReader,
  plainRequest,
  type AnyOptions,
  type ForInput,
  type Given,
  type Literal,
  type LoadRequest,
  type ResultLike,
} from '@upshot/core/internal'
import { untrack } from 'svelte'
import { warnIfGetterChanges } from './getter-check.js'
import { readerStore, type LoadStore } from './reader-store.js'
import { isStore, valueOf, type Source } from './source.js'

/** `Loading<E, T>`, with `Idle` beside it if the input can be missing. */
type StateFor<I, E, T> = null extends I
  ? Idle | Loading<E, T>
  : undefined extends I
    ? Idle | Loading<E, T>
    : Loading<E, T>

// The overloads with options in second place come first, or `catch` would lose its literal types.

/** Runs a task that has no input, or follows a promise that already exists. */
export function asyncResultStore<R extends ResultLike, C extends Literal = Unexpected>(
  task: ((context: TaskContext) => R | PromiseLike<R>) | PromiseLike<R>,
  options?: LoadOptions<ErrorOf<R>, ValueOf<R>, C>,
): LoadStore<Loading<ErrorOf<R> | Given<C>, ValueOf<R>>>
/** With a task or promise that may be missing, the state may be `Idle`. */
export function asyncResultStore<R extends ResultLike, C extends Literal = Unexpected>(
  task: ((context: TaskContext) => R | PromiseLike<R>) | PromiseLike<R> | null | undefined,
  options?: LoadOptions<ErrorOf<R>, ValueOf<R>, C>,
): LoadStore<Idle | Loading<ErrorOf<R> | Given<C>, ValueOf<R>>>
/**
 * Runs a task that gives a Result, at the first subscription and whenever the source changes. The
 * state always belongs to the current input. What the task returns as `Err` is typed; what it throws
 * is `Unexpected`.
 *
 * @example
 * const user = asyncResultStore(() => id, (id, { signal }) => api.user(id, signal))
 */
export function asyncResultStore<I, R extends ResultLike, C extends Literal = Unexpected>(
  source: Source<I>,
  task: (input: NonNullable<I>, context: TaskContext) => R | PromiseLike<R>,
  options?: ForInput<LoadOptions<ErrorOf<R>, ValueOf<R>, C>, NonNullable<I>>,
): LoadStore<StateFor<I, ErrorOf<R> | Given<C>, ValueOf<R>>>
export function asyncResultStore(...args: unknown[]): unknown {
  return loadStore(args, (request) => request)
}

/** Runs a task that has no input, or follows a promise that already exists. */
export function loadingStore<T, C extends Literal = Error>(
  task: ((context: TaskContext) => T | PromiseLike<T>) | PromiseLike<T>,
  options?: LoadOptions<never, T, C>,
): LoadStore<Loading<Given<C>, T>>
/** With a task or promise that may be missing, the state may be `Idle`. */
export function loadingStore<T, C extends Literal = Error>(
  task: ((context: TaskContext) => T | PromiseLike<T>) | PromiseLike<T> | null | undefined,
  options?: LoadOptions<never, T, C>,
): LoadStore<Idle | Loading<Given<C>, T>>
/**
 * `asyncResultStore` for a task that gives a bare value. A rejected `Error` is the failure as it
 * is; anything else comes inside an `Unexpected`.
 *
 * @example
 * const text = loadingStore(() => url, (url, { signal }) => fetch(url, { signal }).then((r) => r.text()))
 */
export function loadingStore<I, T, C extends Literal = Error>(
  source: Source<I>,
  task: (input: NonNullable<I>, context: TaskContext) => T | PromiseLike<T>,
  options?: ForInput<LoadOptions<never, T, C>, NonNullable<I>>,
): LoadStore<StateFor<I, Given<C>, T>>
export function loadingStore(...args: unknown[]): unknown {
  return loadStore(args, plainRequest)
}

type SourcedTask = (input: unknown, context: TaskContext) => unknown

/** Turns `(task, options)` and `(promise, options)` into the form `(source, task, options)`. */
function withSource([first, second, third]: unknown[]) {
  if (typeof second === 'function') return [first, second, third]
  // A source with a missing task, which is `Idle` whatever the source says.
  if (third || isStore(first)) return [() => null, second, third]
  warnIfGetterChanges(first)
  const task = typeof first === 'function' ? first : LoadReader.taskOf(first)
  return [
    () => task,
    (run: (context: unknown) => unknown, context: unknown) => run(context),
    second,
  ]
}

export function loadStore(
  args: unknown[],
  adapt: (request: LoadRequest) => LoadRequest,
  Reader = LoadReader,
) {
  const [source, task, options = {}] = withSource(args) as [
    Source<unknown>,
    SourcedTask,
    AnyOptions?,
  ]
  const requestFor = (value: unknown): LoadRequest => {
    // Copying reads every field, so Svelte tracks each, and the same content gives the same deps.
    const deps: unknown[] = []
    const input = copy(value, deps)
    const bound = input == null ? null : (context: TaskContext) => task(input, context)
    // The options are copied too, so that those written as getters are tracked.
    return adapt({ task: bound, deps, input, options: { ...options } })
  }
  // `initial` belongs to the current input, so that is read now. Without it the source stays lazy.
  const first = untrack(() => requestFor(options.initial === undefined ? null : valueOf(source)))
  return readerStore(source, new Reader(first), requestFor)
}
