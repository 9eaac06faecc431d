import type { Result } from '../values/result/result.js'
import type { Outcome } from './attempt.js'
import { Call, type Write } from './call.js'
import { batch } from './notify.js'
import type { CatchOptions, Input } from './options.js'
import { IDLE, PENDING, type State } from './snapshot.js'
import { checkAmounts, type Stop } from './timers.js'

const modes = ['parallel', 'queue', 'latest', 'single'] as const

export interface CallOptions<C> extends CatchOptions<C> {
  /**
   * What a call does while another is under way: run beside it (`'parallel'`, the default), wait
   * its turn (`'queue'`), abort it (`'latest'`) or join it (`'single'`).
   */
  concurrency?: (typeof modes)[number] | undefined
  /** What events and the devtools call this action. */
  name?: string | undefined
}

/**
 * What comes with the state of an action.
 *
 * @example
 * const submit = ({ run }: ActionControls<string, 'taken', number>) => run('Ada')
 */
export interface ActionControls<I, E, T> {
  /** Makes a call, and resolves to its own Result. Stable; never rejects. */
  readonly run: (input: Input<I>) => Promise<Result<E, T>>
  /** Goes back to `Idle`. Calls under way go on, but no longer show. Stable. */
  readonly reset: () => void
}

/** Throws a `RangeError` that names a bad option. */
export function checkCallOptions({ concurrency = 'parallel', timeout }: CallOptions<unknown>) {
  checkAmounts({ timeout })
  if (!modes.includes(concurrency)) {
    throw new RangeError(`concurrency must be one of ${modes.join(', ')}, not ${concurrency}.`)
  }
}

/** The calls of one write, and their state. Nothing but a newer `'latest'` call ever aborts one. */
export abstract class Action {
  state = IDLE.state
  #listener: ((state: State) => void) | undefined
  #newest: Call | undefined
  /** How the newest call ended, once it has. */
  #outcome: State | undefined
  /** The calls under way that `reset` has not disowned. */
  readonly #shown = new Set<Call>()

  protected abstract readonly concurrency: CallOptions<unknown>['concurrency']
  /** What a call that is made now does. */
  protected abstract writeFor(input: unknown): Write

  readonly controls: ActionControls<unknown, unknown, unknown> = {
    run: (input) => batch(() => this.#run(input)),
    reset: () => {
      this.#shown.clear()
      this.#publish(IDLE.state)
    },
  }

  readonly watch = (listener: (state: State) => void): Stop => {
    this.#listener = listener
    return () => (this.#listener = undefined)
  }

  #run(input: unknown): Promise<Outcome> {
    const { concurrency } = this
    const older = this.#outcome ? undefined : this.#newest
    // A call from an outcome's own callback is the next one, and would wait for itself if it joined.
    if (older && concurrency === 'single' && !older.isCallingBack) return this.#show(older)

    const call: Call = new Call(this.writeFor(input), (state) => this.#end(call, state))
    this.#show(call)
    call.begin()
    if (concurrency === 'latest') older?.yieldTo(call)
    if (older && concurrency === 'queue') older.answered.then(() => call.start())
    else call.start()
    return call.promise
  }

  #show(call: Call) {
    this.#shown.add(call)
    this.#newest = call
    this.#outcome = undefined
    this.#publish(PENDING.state)
    return call.promise
  }

  #end(call: Call, state: State | undefined) {
    if (call === this.#newest) this.#outcome = state
    if (this.#shown.delete(call) && !this.#shown.size) this.#publish(this.#outcome!)
  }

  #publish(state: State) {
    if (state === this.state) return
    this.state = state
    this.#listener?.(state)
  }
}
