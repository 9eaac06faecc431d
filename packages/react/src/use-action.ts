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
  checkAction,
  createAction,
  renderable,
  writeJob,
  type Given,
  type Job,
  type Literal,
  type ResultLike,
} from '@upshot/core/internal'
import { useInsertionEffect, useRef, useState, useSyncExternalStore } from 'react'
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
  options?: ActionOptions<I, C>,
): [
  state: Idle | Loading<ErrorOf<R> | Given<C>, ValueOf<R>>,
  controls: ActionControls<I, ErrorOf<R> | Given<C>, ValueOf<R>>,
]
export function useAction(fn: Job['fn'], options: ActionOptions<never, unknown> = {}): unknown {
  checkAction(options)
  const job = writeJob(fn, options, useCache())
  const latest = useRef(job)
  const [[controls, watch, getState]] = useState(() => createAction(() => latest.current))
  // The earliest effect, so that `run` is up to date even in a child's layout effect.
  useInsertionEffect(() => {
    latest.current = job
  })
  // Not `useState`: inside a form action or a transition, that would hold `Pending` back.
  return [renderable(useSyncExternalStore(watch, getState, getState)), controls]
}
