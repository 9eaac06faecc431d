import { Attempt, type Handlers, type Outcome, type Work } from './attempt.js'
import { emit, type Cause, type DropCause, type Source } from './events.js'
import { NetworkWait } from './network.js'
import { batch } from './notify.js'
import { crashed, type State } from './snapshot.js'

/** What a run belongs to: a cell, a page of a list, or a call of an action. */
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
  readonly cause: Cause
  readonly #id = ++runs
  readonly #owner: Owner
  #isDropped = false
  #network: NetworkWait | undefined

  constructor(owner: Owner, cause: Cause) {
    this.#owner = owner
    this.cause = cause
    this.attempt = new Attempt(owner, this)
  }

  /** Whether a retry is waiting for the network. */
  get isWaitingForNetwork(): boolean {
    return !!this.#network?.isWaiting
  }

  /** Does nothing for a run that has started, or has been dropped. */
  start(): void {
    if (this.hasStarted || this.#isDropped) return
    this.hasStarted = true
    this.#try(this.cause)
  }

  /** Aborts the task, and ignores its reply. */
  drop(cause: DropCause): void {
    this.#isDropped = true
    this.#network?.stop()
    batch(() => {
      if (this.hasStarted) emit?.(this.#owner.source, { _state: 'Dropped', run: this.#id, cause })
      this.attempt.stop()
    })
  }

  /** Makes the next try, now or when the network is back. */
  retry(): void {
    this.#network ??= new NetworkWait(() => this.retry())
    if (!this.#network.startIfOffline(this.#owner.waitsForNetwork)) this.#try('retry')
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
