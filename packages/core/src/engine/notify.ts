import { soon } from './timers.js'

/** The calls that wait for the end of the batch under way, if there is one. */
let queue: (() => void)[] | undefined

/** Reports an error that there is no caller to throw to. */
export const report = (error: unknown): void => (globalThis.reportError ?? console.error)(error)

/** Calls users' code. If that throws, the error is reported and we carry on. */
export function guarded<T>(call: () => T): T | undefined {
  try {
    return call()
  } catch (error) {
    report(error)
  }
}

/**
 * Makes a change as one step. Listeners that it queues with `later` are called after it, in order, so
 * users' code never sees a change that is half made. Batches may nest; the outermost one calls them.
 */
export function batch<T>(change: () => T): T {
  if (queue) return change()
  queue = []
  try {
    return change()
  } finally {
    // The queue grows if a listener makes another change.
    for (const call of queue) guarded(call)
    queue = undefined
  }
}

/**
 * A `batch` for code that may run in a render. React allows no state to be set there, so the
 * listeners are called a microtask later.
 */
export function batchInRender<T>(change: () => T): T {
  const outer = queue
  const postponed: (() => void)[] = (queue = [])
  try {
    return change()
  } finally {
    queue = outer
    if (postponed.length) soon(() => batch(() => postponed.forEach(later)))
  }
}

/** Calls `call` at the end of the batch under way, or at once if there is none. */
export const later = (call: () => void): void => batch(() => void queue!.push(call))
