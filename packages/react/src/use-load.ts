'use client'
import {
  changedDep,
  LoadReader,
  renderable,
  taskOf,
  type AnyOptions,
  type LoadRequest,
  type State,
} from '@upshot/core/internal'
import { useEffect, useMemo, useReducer, type EffectCallback } from 'react'
import { Presenter, type Pair, type Reads } from './presenter.js'

/** Reads either `(task, deps, options)` or `(promise, options)`. */
export function requestOf(task: unknown, deps: unknown = {}, options: unknown = {}): LoadRequest {
  const hasDeps = Array.isArray(deps)
  if (task != null && (typeof task === 'function') !== hasDeps) {
    throw new TypeError('Pass a function and an array of deps, or a promise without deps.')
  }
  return hasDeps
    ? { task: task as LoadRequest['task'], deps, input: deps, options: options as AnyOptions }
    : { task: taskOf(task), deps: [task], input: undefined, options: deps as AnyOptions }
}

const increment = (count: number) => count + 1

/** Connects a component to a load of its own. */
export function useLoad(request: LoadRequest, Reader = LoadReader): unknown {
  const [, rerender] = useReducer(increment, 0)
  // Fast Refresh keeps state but drops a memo, so an edited task runs again, as an effect does.
  // eslint-disable-next-line react-hooks/exhaustive-deps -- later requests go to `render`
  const connection = useMemo(() => new Connection(new Reader(request), rerender), [])
  const { pair, commit } = connection.render(request)
  useEffect(commit)
  renderable(pair[0])
  return pair
}

/** One component's way from a request to what it shows, and to the effect that commits it. */
class Connection {
  readonly #reader: LoadReader
  readonly #reads: Reads = []
  readonly #rerender: () => void
  /** Whether the load has news that no commit has shown yet. */
  #hasNews = false
  /** The deps of a render that is being repeated at once, to see whether they hold still. */
  #probe: LoadRequest['deps'] | undefined

  constructor(reader: LoadReader, rerender: () => void) {
    this.#reader = reader
    this.#rerender = rerender
  }

  render(request: LoadRequest): { pair: Pair<State>; commit: EffectCallback } {
    const reader = this.#reader
    const presenter = new Presenter<State>(this.#reads)
    const pair = presenter.present(reader.look(request))
    if (this.#hasNews && reader.isNew(request)) this.#checkDeps(request.deps)

    const commit = () => {
      this.#hasNews = false
      reader.commit(request)
      return reader.watch((view) => {
        if (presenter.present(view) === pair) return
        this.#hasNews = true
        this.#rerender()
        // A transition or form action that reloads would hold that render back until it ends.
        if (view.refreshing || view.state.isPending()) {
          Promise.resolve().then(() => this.#hasNews && this.#rerender())
        }
      })
    }
    return { pair, commit }
  }

  /**
   * New input in the very render that was to show an answer is chance, or deps that never hold
   * still. Rendering again at once, with nothing else changed, tells which.
   */
  #checkDeps(deps: LoadRequest['deps']) {
    const unstable = changedDep(deps, this.#probe ?? deps)
    if (unstable >= 0) {
      throw new Error(
        `deps[${unstable}] (or the promise) is new on every render, so it would load without end. Memoize it, or list its fields.`,
      )
    }
    this.#probe = this.#probe ? undefined : deps
    if (this.#probe) this.#rerender()
  }
}
