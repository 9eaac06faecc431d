'use client'
import type {
  ActionControls,
  ActionOptions,
  ErrorOf,
  Idle,
  Loading,
  TaskContext,
  Unexpected,
  ValueOf,
} from '@upshot/core'
import {
  renderable,
  Writer,
  writeRequest,
  type Given,
  type Literal,
  type ResultLike,
} from '@upshot/core/internal'
import { useInsertionEffect, useState, useSyncExternalStore } from 'react'
import { useCache } from './cache-context.js'

/**
 * A write that runs when asked. The state is `Idle`, then `Pending` while any call is under way,
 * then the outcome of the newest. Unmounting aborts nothing.
 *
 * @example
 * const [saving, { run }] = useAction((draft: Draft) => api.save(draft), { concurrency: 'single' })
 */
export function useAction<R extends ResultLike, I = void, C extends Literal = Unexpected>(
  fn: (input: I, context: TaskContext) => R | PromiseLike<R>,
  options?: ActionOptions<I, C, ErrorOf<R>, ValueOf<R>>,
): [
  state: Idle | Loading<ErrorOf<R> | Given<C>, ValueOf<R>>,
  controls: ActionControls<I, ErrorOf<R> | Given<C>, ValueOf<R>>,
]
export function useAction(fn: unknown, options: object = {}): unknown {
  const request = writeRequest(useCache(), fn, options)
  const [writer] = useState(() => new Writer(request))
  // The earliest effect, so that `run` is up to date even in a child's layout effect.
  useInsertionEffect(() => writer.commit(request))
  // Not `useState`: inside a form action or a transition, that would hold `Pending` back.
  const getState = () => writer.state
  return [renderable(useSyncExternalStore(writer.watch, getState, getState)), writer.controls]
}
