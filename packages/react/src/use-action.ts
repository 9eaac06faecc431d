'use client'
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
  renderable,
  Writer,
  type Defined,
  type Given,
  type Literal,
  type ResultLike,
} from '@upshot/core/internal'
import { useInsertionEffect, useState, useSyncExternalStore } from 'react'
import { useCache } from './cache-context.js'

/**
 * A write that runs when asked: a function, or an action from `action()`. The state is `Idle`, then
 * `Pending` while any call made here is under way, then the outcome of the newest. Unmounting aborts
 * nothing.
 *
 * @example
 * const [saving, { run }] = useAction((draft: Draft) => api.save(draft), { concurrency: 'single' })
 */
export function useAction<
  R extends ResultLike,
  I = void,
  C extends Literal = Unexpected,
  Fixed = unknown,
>(
  fn: ((input: I, context: TaskContext) => R | PromiseLike<R>) | Defined<I, R, C, Fixed>,
  options?: WriteOptions<I, C, ErrorOf<R>, ValueOf<R>> & Given<Fixed>,
): [
  state: Idle | Loading<ErrorOf<R> | Given<C>, ValueOf<R>>,
  controls: ActionControls<I, ErrorOf<R> | Given<C>, ValueOf<R>>,
]
export function useAction(fn: unknown, options: object = {}): unknown {
  const request = Writer.request(useCache(), fn, options)
  const [writer] = useState(() => new Writer(request))
  // The earliest effect, so that `run` is up to date even in a child's layout effect.
  useInsertionEffect(() => writer.commit(request))
  // Not `useState`: inside a form action or a transition, that would hold `Pending` back.
  const getState = () => writer.state
  return [renderable(useSyncExternalStore(writer.watch, getState, getState)), writer.controls]
}
