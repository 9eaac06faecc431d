'use client'
import type { Controls } from '@upshot/core'
import {
  adopt,
  changedDep,
  checkOptions,
  createReader,
  firstLoad,
  loadFor,
  looksSame,
  renderable,
  soon,
  taskOf,
  type AnyLoadOptions,
  type Reader,
  type Request,
  type Snapshot,
  type State,
} from '@upshot/core/internal'
import { useEffect, useState, type EffectCallback } from 'react'

/** Reads either `(task, deps, options)` or `(promise, options)`. */
export function requestOf(task: unknown, deps: unknown = {}, options: unknown = {}): Request {
  const hasDeps = Array.isArray(deps)
  if (task != null && (typeof task === 'function') !== hasDeps) {
    throw new TypeError('Pass a function and an array of deps, or a promise without deps.')
  }
  return hasDeps
    ? { task: task as Request['task'], deps, options: options as AnyLoadOptions }
    : { task: taskOf(task), deps: [task], options: deps as AnyLoadOptions }
}

/** What every loading hook returns. */
export const stateAndControls = (
  { state, refreshing, previous }: Snapshot,
  reload: Reader[3],
): [State, Controls<unknown, unknown>] => [renderable(state), { reload, refreshing, previous }]

/** Connects a component to a load of its own, with one state and one effect. */
export function useLoad(request: Request): unknown {
  checkOptions(request.options)
  const [[render], rerender] = useState(() => [connect(request)] as const)
  const [result, commit] = render(request, () => rerender([render]))
  useEffect(commit)
  return result
}

/** Makes one component's way from a request to what it shows, and to the effect that commits it. */
function connect(first: Request) {
  const [preview, read, watch, reload] = createReader()
  let committed = firstLoad(first)
  /** Whether the load has news that no commit has shown yet. */
  let news: boolean | undefined
  /** The deps of a render that is being repeated at once, to see whether they hold still. */
  let probe: Request['deps'] | undefined

  return (request: Request, rerender: () => void): [unknown, EffectCallback] => {
    const load = loadFor(request, committed)
    const view = preview(load?.snapshot, request.options)

    // New input in the very render that was to show an answer is chance, or deps that never hold
    // still. Rendering again at once, with nothing else changed, tells which.
    if (news && load && load !== committed) {
      const unstable = changedDep(request.deps, probe ?? request.deps)
      if (unstable >= 0) {
        throw new Error(
          `deps[${unstable}] (or the promise) is new on every render, so it would load without end. Memoize it, or list its fields.`,
        )
      }
      probe = probe ? undefined : request.deps
      if (probe) rerender()
    }

    const commit = () => {
      news = false
      read((committed = adopt(load, request)), request.options)
      return watch((next) => {
        if (looksSame(next, view)) return
        news = true
        rerender()
        // A transition or form action that reloads would hold that render back until it ends.
        if (load?.running) soon(() => news && rerender())
      })
    }
    return [stateAndControls(view, reload), commit]
  }
}
