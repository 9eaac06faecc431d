'use client'
import type { Controls, Idle, Loading, LoadOptions, TaskContext } from '@upshot/core'
import { plainRequest, type ForInput, type Given, type Literal } from '@upshot/core/internal'
import type { DependencyList } from 'react'
import { requestOf, useLoad } from './use-load.js'

// The overloads with options in second place come first, or `catch` would lose its literal types.

/** Follows a promise that already exists. */
export function useLoading<T, C extends Literal = Error>(
  promise: PromiseLike<T>,
  options?: LoadOptions<never, T, C>,
): [state: Loading<Given<C>, T>, controls: Controls<Given<C>, T>]
/** With a promise that may be missing, the state may be `Idle`. */
export function useLoading<T, C extends Literal = Error>(
  promise: PromiseLike<T> | null | undefined,
  options?: LoadOptions<never, T, C>,
): [state: Idle | Loading<Given<C>, T>, controls: Controls<Given<C>, T>]
/**
 * `useAsyncResult` for a task that gives a bare value. A rejected `Error` is the failure as it is;
 * anything else comes inside an `Unexpected`.
 *
 * @example
 * const [text] = useLoading(({ signal }) => fetch(url, { signal }).then((r) => r.text()), [url])
 */
export function useLoading<T, C extends Literal = Error, D extends DependencyList = DependencyList>(
  task: (context: TaskContext) => T | PromiseLike<T>,
  deps: readonly [...D],
  options?: ForInput<LoadOptions<never, T, C>, Readonly<D>>,
): [state: Loading<Given<C>, T>, controls: Controls<Given<C>, T>]
/** With a task that may be missing, the state may be `Idle`. */
export function useLoading<T, C extends Literal = Error, D extends DependencyList = DependencyList>(
  task: ((context: TaskContext) => T | PromiseLike<T>) | null | undefined,
  deps: readonly [...D],
  options?: ForInput<LoadOptions<never, T, C>, Readonly<D>>,
): [state: Idle | Loading<Given<C>, T>, controls: Controls<Given<C>, T>]
export function useLoading(task: unknown, deps?: unknown, options?: object): unknown {
  return useLoad(plainRequest(requestOf(task, deps, options)))
}
