'use client'
import type { Controls } from '@upshot/core'
import {
  changedDep,
  checkOptions,
  Load,
  looksSame,
  promiseRequest,
  renderable,
  type AnyLoadOptions,
  type Reader,
  type Request,
  type Snapshot,
  type State,
} from '@upshot/core/internal'
import { useEffect, useState } from 'react'

/** Reads either `(task, deps, options)` or `(promise, options)`. */
export function requestOf(task: unknown, deps: unknown, options: AnyLoadOptions = {}): Request {
  if (Array.isArray(deps) && (typeof task === 'function' || task == null)) {
    return { task: task as Request['task'], deps, options }
  }
  if (typeof task === 'function' || Array.isArray(deps)) {
    throw new TypeError('Pass a function and an array of deps, or a promise without deps.')
  }
  return promiseRequest(task, deps as AnyLoadOptions | undefined)
}

/** What every loading hook returns. */
export const stateAndControls = (
  { reload }: Reader,
  { state, refreshing, previous }: Snapshot,
): [State, Controls<unknown, unknown>] => [renderable(state), { reload, refreshing, previous }]

interface Instance {
  load: Load
  /** Whether the load has news that no commit has shown yet. */
  news?: boolean
  /** The deps of a render that is being repeated at once, to see whether they hold still. */
  probe?: readonly unknown[] | undefined
}

/** Connects a component to a load of its own, with one state and one effect. */
export function useLoad(request: Request): unknown {
  checkOptions(request.options)
  const [[self], rerender] = useState((): [Instance] => [{ load: new Load(request) }])
  const { load, probe } = self
  const view = load.peek(request)

  // New input in the very render that was to show an answer is chance, or deps that never hold
  // still. Rendering again at once, with nothing else changed, tells which.
  if (self.news && load.isNew(request)) {
    const unstable = probe ? changedDep(request.deps, probe) : -1
    if (unstable >= 0) {
      throw new Error(
        `deps[${unstable}] (or the promise) is new on every render, so it would load without end. Memoize it, or list its fields.`,
      )
    }
    self.probe = probe ? undefined : request.deps
    if (!probe) rerender([self])
  }

  useEffect(() => {
    self.news = false
    load.ask(request)
    return load.watch(() => {
      if (looksSame(load.view, view)) return
      self.news = true
      rerender([self])
    })
  })

  return stateAndControls(load, view)
}
