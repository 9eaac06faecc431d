// Svelte's store contract, for a state that the engine pushes.
import { batch, later, renderable } from '@upshot/core/internal'
import { untrack } from 'svelte'
import { isAsyncMode, isFromMarkup, throwingOnRead } from './undocumented.svelte.js'

/** One state, or those of several queries. */
type State = object

type Run = (state: State) => void

interface Subscriber {
  run: Run
  /** Svelte's `derived` passes this, and after its call waits for the next `run`. */
  invalidate: (() => void) | undefined
  /** What `run` was last given. After `invalidate` it is unset, so that `run` is called in any case. */
  sent?: State | undefined
  /** Set only for a component's `$store`, in async mode. */
  mirror?: Mirror
}

/** A copy of what a `$store` holds. It is Svelte state too, so it is right in each batch and fork. */
class Mirror {
  state: State

  constructor(state: State) {
    this.state = $state.raw(state)
  }
}

/** The store that is subscribed to. */
interface Owner {
  /** Is called for each subscriber that comes, and gives its first state. */
  join(isMarkup: boolean): State
  /** Is called once for each `join`, even one that threw. */
  leave?(): void
}

/** The subscribers of one store. */
export class Subscribers {
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- no effect should depend on it
  readonly #all = new Set<Subscriber>()
  readonly #owner: Owner

  constructor(owner: Owner) {
    this.#owner = owner
  }

  get count() {
    return this.#all.size
  }

  readonly subscribe = (run: Run, ...rest: [invalidate?: () => void]) => {
    const subscriber: Subscriber = { run, invalidate: rest[0] }
    const unsubscribe = () => {
      if (this.#all.delete(subscriber)) untrack(() => this.#owner.leave?.())
    }
    const isMarkup = isFromMarkup(rest) && isAsyncMode()
    untrack(() => {
      try {
        const state = (subscriber.sent = this.#owner.join(isMarkup))
        if (isMarkup) subscriber.mirror = new Mirror(state)
        this.#all.add(subscriber)
        run(sendable(state))
      } catch (error) {
        this.#all.delete(subscriber)
        this.#owner.leave?.()
        throw error
      }
    })
    return unsubscribe
  }

  /** Gives a state to all who do not have it. */
  tell(state: State): void {
    this.#forEach((subscriber) => {
      if (subscriber.sent !== state || isBehind(subscriber, state)) this.#send(subscriber, state)
    })
  }

  /** Gives a state to each `$store`, for which Svelte keeps it within the batch or fork under way. */
  tellMarkup(state: State): void {
    this.#forEach((subscriber) => {
      if (isBehind(subscriber, state)) this.#send(subscriber, state)
    })
  }

  /** Announces a `tell`. Without it, `derived([input, store])` would pair the new input with our old state. */
  announce(): void {
    this.#forEach((subscriber) => {
      if (!subscriber.invalidate) return
      subscriber.sent = undefined
      subscriber.invalidate()
    })
  }

  #forEach(act: (subscriber: Subscriber) => void) {
    // Untracked, or a change made while Svelte derives something would count as its mutation.
    if (this.count) untrack(() => batch(() => this.#all.forEach(act)))
  }

  #send(subscriber: Subscriber, state: State) {
    subscriber.sent = state
    if (subscriber.mirror) subscriber.mirror.state = state
    subscriber.invalidate?.()
    later(() => this.#all.has(subscriber) && untrack(() => subscriber.run(sendable(state))))
  }
}

const isBehind = ({ mirror }: Subscriber, state: State) => mirror && mirror.state !== state

/**
 * A subscriber cannot throw to a boundary, but the markup that reads its value can. So a crash is
 * sent as a state that throws when it is looked at.
 */
function sendable(state: State): State {
  try {
    return renderable(state)
  } catch {
    return throwingOnRead(state, () => renderable(state))
  }
}
