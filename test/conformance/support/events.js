import { observe } from '@upshot/core'
import { onTestFinished } from 'vitest'

/** Observes for this test. `told()` takes the events so far, as `Started mount` or `Ended Ok(1)`. */
export function recordEvents(listener) {
  const events = []
  onTestFinished(
    observe((event) => {
      events.push(event)
      listener?.(event)
    }),
  )
  const told = () =>
    events
      .splice(0)
      .map(({ _state, cause, outcome }) => `${_state} ${cause ?? outcome ?? ''}`.trim())
  return { events, told }
}
