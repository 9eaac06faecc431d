import { batch, isCrash, later, renderable, type State } from '@upshot/core/internal'
import { untrack } from 'svelte'

/** Is told each new state. A call with none says that one is about to come. */
type Listener = (state?: State) => void

/**
 * A subscriber cannot throw to a boundary, but the markup that reads its value can. So a crash is
 * sent as a state that throws when it is looked at.
 */
const sendable = (state: State): State =>
  isCrash(state)
    ? // Svelte itself looks at symbol keys, in development.
      new Proxy(state, {
        get: (_, key) => (typeof key === 'symbol' ? undefined : renderable(state)),
      })
    : state

/**
 * Serves a state both ways Svelte reads: `subscribe` is the store contract, and `listen` is for
 * the effects that read a property. The work goes on while either has a reader.
 *
 * @param watch Starts the work, and returns what stops it.
 * @param count Is told of each subscriber that comes (1) or goes (-1).
 */
export function stateStore(
  getState: () => State,
  watch: (tell: Listener) => () => void,
  count?: (change: number) => void,
) {
  const listeners = new Set<Listener>()
  let stop: (() => void) | undefined

  // Untracked, or a change made while Svelte derives something would count as its mutation.
  const tell: Listener = (state) =>
    untrack(() => batch(() => listeners.forEach((listener) => listener(state))))

  function listen(listener: Listener) {
    stop ??= watch(tell)
    listeners.add(listener)
    return () => {
      listeners.delete(listener)
      if (listeners.size) return
      stop?.()
      stop = undefined
    }
  }

  const subscribe = (run: (state: State) => void, invalidate?: () => void) =>
    untrack(() => {
      let sent: State | undefined
      const listener: Listener = (state) => {
        // The warning makes `derived` wait for us, or it would pair its new input with our old state.
        if (state ? state === sent : !invalidate) return
        sent = state
        invalidate?.()
        if (state) later(() => listeners.has(listener) && untrack(() => run(sendable(state))))
      }
      const stopListening = listen(listener)
      const unsubscribe = () => {
        if (listeners.has(listener)) untrack(() => count?.(-1))
        stopListening()
      }
      count?.(1)
      try {
        run(sendable((sent = getState())))
      } catch (error) {
        unsubscribe()
        throw error
      }
      return unsubscribe
    })

  return [subscribe, listen] as const
}
