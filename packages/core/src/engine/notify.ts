/** The calls that wait for the end of the batch under way, if there is one. */
let queue: (() => void)[] | undefined

/** Calls users' code. An error has no caller to go to, so it is reported and disturbs nobody. */
export function guarded(call: () => void): void {
  try {
    call()
  } catch (error) {
    ;(globalThis.reportError ?? console.error)(error)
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

/** Queues a call of users' code for when the engine is in a sound state. Only inside a `batch`. */
export const later = (call: () => void) => queue!.push(call)
