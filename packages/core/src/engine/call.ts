import { isThenable } from '../values/kind.js'
import type { AttemptOptions, Outcome, TaskContext } from './attempt.js'
import type { Source } from './events.js'
import { batch, guarded, later, report } from './notify.js'
import { Run, type Owner } from './run.js'
import type { State } from './snapshot.js'

/** What one call of an action does. */
export interface Write {
  readonly source: Source
  readonly options: AttemptOptions
  send(context: TaskContext): unknown
  /** Runs as the call is made. What it returns runs at the answer, or when the call is replaced. */
  begin(): (succeeded: boolean) => void
  /** The user's callback for an outcome, if there is one. */
  callbackFor(state: State): (() => unknown) | undefined
}

/** One call of an action: from being made, through its answer, to the end of its callback. */
export class Call implements Owner {
  readonly waitsForNetwork = false
  /** What `run` returns. */
  readonly promise: Promise<Outcome>
  /** Resolves before the callback runs, which may itself wait for a call queued behind this one. */
  readonly answered: Promise<void>
  isAnswered = false
  /** Whether its callback is on the stack. */
  isCallingBack = false
  readonly #write: Write
  readonly #run = new Run(this, 'call')
  readonly #onEnd: (state?: State) => void
  #resolve!: (outcome: Outcome | Promise<Outcome>) => void
  #resolveAnswered!: () => void
  #finish: ((succeeded: boolean) => void) | undefined
  /** What `begin` threw, which fails the call unsent. */
  #refusal: { cause: unknown } | undefined

  /** @param onEnd Gets the outcome; or none, if the call was replaced. */
  constructor(write: Write, onEnd: (state?: State) => void) {
    this.#write = write
    this.#onEnd = onEnd
    this.promise = new Promise((resolve) => (this.#resolve = resolve))
    this.answered = new Promise((resolve) => (this.#resolveAnswered = resolve))
  }

  get source() {
    return this.#write.source
  }

  get options() {
    return this.#write.options
  }

  task(context: TaskContext) {
    if (this.#refusal) throw this.#refusal.cause
    return this.#write.send(context)
  }

  begin(): void {
    try {
      this.#finish = this.#write.begin()
    } catch (cause) {
      this.#refusal = { cause }
    }
    // Drawing a patch can run an abort listener, whose own call has replaced this one already.
    if (this.isAnswered) this.#finish?.(false)
  }

  start(): void {
    this.#run.start()
  }

  /** Aborts the call, and makes its promise follow that of a newer one. */
  yieldTo(newer: Call): void {
    if (this.isAnswered) return
    this.#resolve(newer.promise)
    this.#answer(false)
    this.#onEnd()
    this.#run.drop('call')
  }

  land(state: State): void {
    const end = () => {
      this.#resolve(state.toResult())
      this.#onEnd(state)
    }
    this.#answer(state.isDone())
    const callback = this.#write.callbackFor(state)
    if (!callback) return end()

    later(() => {
      this.isCallingBack = true
      const returned = guarded(callback)
      this.isCallingBack = false
      if (!isThenable(returned)) return end()
      Promise.resolve(returned)
        .catch(report)
        .then(() => batch(end))
    })
  }

  #answer(succeeded: boolean) {
    this.isAnswered = true
    this.#resolveAnswered()
    this.#finish?.(succeeded)
  }
}
