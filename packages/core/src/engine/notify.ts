const queue: (() => void)[] = []
let flushing = false

/** Reports an error that has no caller to go to, without disturbing anyone else. */
export const report = (error: unknown) => (globalThis.reportError ?? console.error)(error)

/** Queues a call of users' code for the next `flush`, when the engine is in a sound state. */
export const later = (call: () => void) => void queue.push(call)

/** Makes the queued calls in order. One that throws, or changes state again, upsets no other. */
export function flush(): void {
  if (flushing) return
  flushing = true
  for (const call of queue) {
    try {
      call()
    } catch (error) {
      report(error)
    }
  }
  queue.length = 0
  flushing = false
}
