'use client'
import {
  LoadReader,
  renderable,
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
    : { task: LoadReader.taskOf(task), deps: [task], input: undefined, options: deps as AnyOptions }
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

/** Turns each render's request into the pair to return, and the effect that commits the request. */
class Connection {
  readonly #reader: LoadReader
  readonly #reads: Reads = []
  readonly #rerender: () => void
  /** Whether the load has a change that no commit has shown yet. */
  #hasUnshownChange = false
  /** The deps of a render that is being repeated at once, to see whether they are stable. */
  #depsToCompare: LoadRequest['deps'] | undefined

  constructor(reader: LoadReader, rerender: () => void) {
    this.#reader = reader
    this.#rerender = rerender
  }

  render(request: LoadRequest): { pair: Pair<State>; commit: EffectCallback } {
    const reader = this.#reader
    const presenter = new Presenter<State>(this.#reads)
    const pair = presenter.present(reader.look(request))
    if (this.#hasUnshownChange && reader.isNew(request)) this.#checkDeps(request.deps)

    const commit = () => {
      this.#hasUnshownChange = false
      reader.commit(request)
      return reader.watch((view) => {
        if (presenter.present(view) === pair) return
        this.#hasUnshownChange = true
        this.#rerender()
        // If a transition or form action called `reload`, React holds that render back until the
        // action ends. A second update, a microtask later, is outside the transition.
        if (view.refreshing || view.state.isPending()) {
          Promise.resolve().then(() => this.#hasUnshownChange && this.#rerender())
        }
      })
    }
    return { pair, commit }
  }

  /**
   * The deps changed in the very render that was to show a reply. That is a coincidence, or they are
   * new in every render. Rendering again at once, with nothing else changed, tells which.
   */
  #checkDeps(deps: LoadRequest['deps']) {
    const unstable = LoadReader.changedDep(deps, this.#depsToCompare ?? deps)
    if (unstable >= 0) {
      throw new Error(
        `deps[${unstable}] (or the promise) is new on every render, so it would load without end. Memoize it, or list its fields.`,
      )
    }
    this.#depsToCompare = this.#depsToCompare ? undefined : deps
    if (this.#depsToCompare) this.#rerender()
  }
}
