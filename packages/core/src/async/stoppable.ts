export type Work = readonly [start: () => unknown, stop: () => void]

/**
 * Work as a promise. The work is stopped as soon as it has an outcome, or `signal` aborts; that
 * rejects with the signal's reason, as `fetch` does. If it has aborted already, nothing starts.
 */
export function stoppable(
  signal: AbortSignal | undefined,
  prepare: (resolve: (outcome: unknown) => void, reject: (cause: unknown) => void) => Work,
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted()
    let over = false
    const ending = (settle: (outcome: unknown) => void) => (outcome: unknown) => {
      if (over) return
      over = true
      settle(outcome)
      signal?.removeEventListener('abort', abort)
      stop()
    }
    const abort = () => ending(reject)(signal?.reason)
    const [start, stop] = prepare(ending(resolve), ending(reject))
    signal?.addEventListener('abort', abort)
    start()
  })
}
