'use client'
import type {
  Controls,
  ErrorOf,
  Idle,
  Loading,
  LoadOptions,
  TaskContext,
  Unexpected,
  ValueOf,
} from '@upshot/core'
import type { ForInput, Given, Literal, ResultLike } from '@upshot/core/internal'
import type { DependencyList } from 'react'
import { requestOf, useLoad } from './use-load.js'

// The overloads with options in second place come first, or `catch` would lose its literal types.

/** Follows a promise that already exists. */
export function useAsyncResult<R extends ResultLike, C extends Literal = Unexpected>(
  promise: PromiseLike<R>,
  options?: LoadOptions<ErrorOf<R>, ValueOf<R>, C>,
): [
  state: Loading<ErrorOf<R> | Given<C>, ValueOf<R>>,
  controls: Controls<ErrorOf<R> | Given<C>, ValueOf<R>>,
]
/** With a promise that may be missing, the state may be `Idle`. */
export function useAsyncResult<R extends ResultLike, C extends Literal = Unexpected>(
  promise: PromiseLike<R> | null | undefined,
  options?: LoadOptions<ErrorOf<R>, ValueOf<R>, C>,
): [
  state: Idle | Loading<ErrorOf<R> | Given<C>, ValueOf<R>>,
  controls: Controls<ErrorOf<R> | Given<C>, ValueOf<R>>,
]
/**
 * Runs a task that gives a Result, at mount and whenever `deps` change. The state always belongs to
 * the current deps. What the task returns as `Err` is typed; what it throws is `Unexpected`.
 *
 * @example
 * const [user, { reload }] = useAsyncResult(({ signal }) => api.user(id, signal), [id])
 */
export function useAsyncResult<
  R extends ResultLike,
  C extends Literal = Unexpected,
  D extends DependencyList = DependencyList,
>(
  task: (context: TaskContext) => R | PromiseLike<R>,
  deps: readonly [...D],
  options?: ForInput<LoadOptions<ErrorOf<R>, ValueOf<R>, C>, Readonly<D>>,
): [
  state: Loading<ErrorOf<R> | Given<C>, ValueOf<R>>,
  controls: Controls<ErrorOf<R> | Given<C>, ValueOf<R>>,
]
/** With a task that may be missing, the state may be `Idle`. */
export function useAsyncResult<
  R extends ResultLike,
  C extends Literal = Unexpected,
  D extends DependencyList = DependencyList,
>(
  task: ((context: TaskContext) => R | PromiseLike<R>) | null | undefined,
  deps: readonly [...D],
  options?: ForInput<LoadOptions<ErrorOf<R>, ValueOf<R>, C>, Readonly<D>>,
): [
  state: Idle | Loading<ErrorOf<R> | Given<C>, ValueOf<R>>,
  controls: Controls<ErrorOf<R> | Given<C>, ValueOf<R>>,
]
export function useAsyncResult(task: unknown, deps?: unknown, options?: object): unknown {
  return useLoad(requestOf(task, deps, options))
}
