import { Attempt, type Handlers, type Outcome, type Work } from './attempt.js'
import { emit, type Cause, type DropCause, type Source } from './events.js'
import { isCutOff, onReconnect } from './host.js'
import { batch } from './notify.js'
import { crashed, type State } from './snapshot.js'
import type { Stop } from './timers.js'

/** Whom a run works for: a cell, or a call of an action. */
export interface Owner extends Work {
  readonly source: Source
  /** Whether a retry waits while the host is offline. */
  readonly waitsForNetwork: boolean
  /** Takes the outcome, as `Done` or `Failed`. */
  land(state: State): void
}

let runs = 0

/** One attempt, from its start to its end or its drop, and the events that tell of it. */
export class Run implements Handlers {
  hasStarted = false
  readonly attempt: Attempt
  readonly #id = ++runs
  readonly #owner: Owner
  readonly #cause: Cause
  #isDropped = false
  /** There while a retry waits for the network. */
  #stopWaiting: Stop | undefined

  constructor(owner: Owner, cause: Cause) {
    this.#owner = owner
    this.#cause = cause
    this.attempt = new Attempt(owner, this)
  }

  /** Does nothing for a run that has started, or has been dropped. */
  start(): void {
    if (this.hasStarted || this.#isDropped) return
    this.hasStarted = true
    this.#try(this.#cause)
  }

  /** Only inside a `batch`. */
  drop(cause: DropCause): void {
    this.#isDropped = true
    this.#stopWaiting?.()
    if (this.hasStarted) emit?.(this.#owner.source, { _state: 'Dropped', run: this.#id, cause })
    this.attempt.stop()
  }

  /** Lets a retry that waits for the network go ahead, if there is no more reason to wait. */
  resume(): void {
    if (this.#stopWaiting) this.retry()
  }

  retry(): void {
    this.#stopWaiting?.()
    const mustWait = isCutOff(this.#owner)
    this.#stopWaiting = mustWait ? onReconnect(() => this.retry()) : undefined
    if (!mustWait) this.#try('retry')
  }

  land(outcome: Outcome): void {
    this.#end(outcome.toLoading())
  }

  crash(error: unknown): void {
    this.#end(crashed(error))
  }

  #try(cause: Cause) {
    batch(() => {
      emit?.(this.#owner.source, { _state: 'Started', run: this.#id, cause })
      this.attempt.start()
    })
  }

  #end(state: State) {
    batch(() => {
      emit?.(this.#owner.source, { _state: 'Ended', run: this.#id, outcome: state.toResult() })
      this.#owner.land(state)
    })
  }
}
