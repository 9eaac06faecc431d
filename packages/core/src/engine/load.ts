import { Done } from '../values/loading/loading.js'
import { Some } from '../values/maybe/maybe.js'
import type { Task, TaskContext } from './attempt.js'
import { Cell, type Watcher } from './cell.js'
import type { Cause, DropCause, Source } from './events.js'
import type { AnyOptions } from './options.js'
import { RunSlot } from './run-slot.js'
import { shareUnlessMutable } from './share.js'
import { NONE, type State } from './snapshot.js'

/** What a private load is asked for. Equal `deps` mean the same input; no task means `Idle`. */
export interface LoadRequest {
  readonly task: Task | null | undefined
  readonly deps: readonly unknown[]
  /** What events give as the input. */
  readonly input: unknown
  readonly options: AnyOptions
}

/** True while the task of a private load is on the call stack. */
export let isInLoadTask = false

/** A private load: the cell that one reader has to itself, for one input. */
export class Load extends Cell {
  readonly runs: RunSlot = new RunSlot(this)
  /** The reader's latest request for this input. */
  request: LoadRequest
  #reader: Watcher | undefined
  /** True if there is no outcome yet, or the last run was aborted. */
  #needsRun = true

  constructor(request: LoadRequest, initial?: unknown) {
    super()
    this.request = request
    if (initial === undefined) return
    // With no `updatedAt`, since a render must not read the clock.
    const done = Done(initial)
    this.revise({ state: done, done, previous: Some(initial) })
    this.#needsRun = false
  }

  get options() {
    return this.request.options
  }

  get source(): Source {
    const { name, info } = this.options
    return { kind: 'load', name, input: this.request.input, info }
  }

  get waitsForNetwork() {
    return !!this.options.waitForNetwork
  }

  task(context: TaskContext) {
    const outer = isInLoadTask
    isInLoadTask = true
    try {
      return this.request.task!(context)
    } finally {
      isInLoadTask = outer
    }
  }

  join(reader: Watcher) {
    this.#reader = reader
  }

  leave(_reader: Watcher, cause: DropCause) {
    this.#reader = undefined
    if (!this.running) return
    this.#needsRun = true
    this.runs.cancel(cause)
  }

  isFreshFor() {
    return false
  }

  requestIfNeeded(cause: Cause, _reader: Watcher) {
    if (this.#needsRun) this.runs.request(cause)
  }

  land(state: State) {
    this.runs.finish()
    this.#needsRun = false
    if (state.isDone()) {
      const { done: older, previous } = this.snapshot
      const { value, isSame } = shareUnlessMutable(older?.val, state.val)
      const done = older && isSame ? older : Done(value)
      this.revise({
        state: done,
        done,
        previous: done === older ? previous : Some(value),
        failure: NONE,
        updatedAt: Some(Date.now()),
      })
    } else this.revise({ state, failure: Some(state.val) })
    this.notify()
  }

  notify() {
    this.#reader?.update()
  }
}
