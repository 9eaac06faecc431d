import { soon } from './timers.js'

/** The calls that wait for the end of the batch under way, if there is one. */
let queue: (() => void)[] | undefined

/** For an error that has no caller to go to. */
export const report = (error: unknown): void => (globalThis.reportError ?? console.error)(error)

/** Calls users' code. An error is reported, and disturbs nobody. */
export function guarded<T>(call: () => T): T | undefined {
  try {
    return call()
  } catch (error) {
    report(error)
  }
}

/** Makes a change as one step: what it queues with `later` is called after it, in order. */
export function batch<T>(change: () => T): T {
  if (queue) return change()
  queue = []
  try {
    return change()
  } finally {
    // The queue grows if a call changes something again.
    for (const call of queue) guarded(call)
    queue = undefined
  }
}

/** A `batch` that may be part of a render, where no listener may set state: they wait a microtask. */
export function batchInRender<T>(change: () => T): T {
  const outer = queue
  const held: (() => void)[] = (queue = [])
  try {
    return change()
  } finally {
    queue = outer
    if (held.length) soon(() => batch(() => held.forEach(later)))
  }
}

/** Queues a call of users' code for when the engine is in a sound state. Only inside a `batch`. */
export const later = (call: () => void) => queue!.push(call)
