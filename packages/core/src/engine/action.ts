import type { Result } from '../values/result/result.js'
import type { Outcome } from './attempt.js'
import type { Input } from './options.js'
import { IDLE, PENDING, type State } from './snapshot.js'
import type { Stop } from './timers.js'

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

/** A call, as the state of an action sees it. */
export interface Followed {
  /** Calls `listener` with the outcome, as `Done` or `Failed`. */
  follow(listener: (state: State) => void): void
}

/** The state that one hook or store shows of the calls that it has made. */
export abstract class ActionState {
  state = IDLE.state
  #listener: ((state: State) => void) | undefined
  #newest: Followed | undefined
  /** How the newest call ended, once it has. */
  #outcome: State | undefined
  /** The calls under way that `reset` has not disowned. */
  readonly #shown = new Set<Followed>()

  /** Makes a call or joins one, and gives it to `show` before any of its work starts. */
  protected abstract call(input: unknown, show: (call: Followed) => void): Promise<Outcome>

  readonly controls: ActionControls<unknown, unknown, unknown> = {
    run: (input) => this.call(input, (call) => this.#show(call)),
    reset: () => {
      this.#shown.clear()
      this.#publish(IDLE.state)
    },
  }

  readonly watch = (listener: (state: State) => void): Stop => {
    this.#listener = listener
    return () => (this.#listener = undefined)
  }

  #show(call: Followed) {
    this.#shown.add(call)
    this.#newest = call
    this.#outcome = undefined
    this.#publish(PENDING.state)
    call.follow((state) => {
      if (call === this.#newest) this.#outcome = state
      if (this.#shown.delete(call) && !this.#shown.size) this.#publish(this.#outcome!)
    })
  }

  #publish(state: State) {
    if (state === this.state) return
    this.state = state
    this.#listener?.(state)
  }
}
