import { crashes, later, renderable, type State } from '@upshot/core/internal'
import { untrack } from 'svelte'
import { createSubscriber } from 'svelte/reactivity'

/** The engine's side of a store. */
interface Feed {
  /** The state now. */
  state(): State
  /** Starts the work, and calls `changed` after each change. Returns what stops it. */
  watch(changed: (state: State) => void, changing: () => void): () => void
  /** Told whether there are `subscribe` readers, who have to be pushed to. */
  pushing?(on: boolean): void
}

interface Subscriber {
  run: (state: State) => void
  invalidate: (() => void) | undefined
  /** What it was last sent, or nothing if it is owed a call. */
  sent: State | undefined
}

/**
 * A subscriber cannot throw to a boundary, but the markup that reads its value can. So a crash is
 * sent as a state that throws when it is looked at.
 */
const sendable = (state: State): State =>
  crashes.has(state) ? new Proxy(state, { get: () => renderable(state) }) : state

/** Serves a feed both ways Svelte reads: by the store contract, and as reactive properties. */
export function stateStore(feed: Feed) {
  const subscribers = new Set<Subscriber>()
  let invalidateProperties: (() => void) | undefined
  let stop: (() => void) | undefined

  function changed(state: State) {
    // Untracked, or a change made while Svelte derives something would count as its mutation.
    untrack(() => invalidateProperties?.())
    for (const subscriber of subscribers) {
      if (subscriber.sent === state) continue
      subscriber.sent = state
      subscriber.invalidate?.()
      later(() => subscribers.has(subscriber) && untrack(() => subscriber.run(sendable(state))))
    }
  }

  /** Makes `derived` wait for us, or it would pair its new input with our old state. */
  function changing() {
    for (const subscriber of subscribers) {
      if (!subscriber.invalidate) continue
      subscriber.sent = undefined
      subscriber.invalidate()
    }
  }

  const start = () => (stop ??= feed.watch(changed, changing))

  function stopIfUnread() {
    if (subscribers.size || invalidateProperties) return
    stop?.()
    stop = undefined
  }

  const track = createSubscriber((update) => {
    start()
    invalidateProperties = update
    return () => {
      invalidateProperties = undefined
      stopIfUnread()
    }
  })

  return {
    /** Makes the running effect, if there is one, a reader. */
    track,
    subscribe: (run: Subscriber['run'], invalidate?: () => void) =>
      untrack(() => {
        start()
        const sent = feed.state()
        const subscriber = { run, invalidate, sent }
        const unsubscribe = () =>
          untrack(() => {
            subscribers.delete(subscriber)
            feed.pushing?.(subscribers.size > 0)
            stopIfUnread()
          })
        subscribers.add(subscriber)
        feed.pushing?.(true)
        try {
          run(sendable(sent))
        } catch (error) {
          unsubscribe()
          throw error
        }
        return unsubscribe
      }),
  }
}
