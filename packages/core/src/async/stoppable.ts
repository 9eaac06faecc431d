export type Work = readonly [start: () => unknown, stop: () => void]

/** React Native's signals have no `reason`, and no `DOMException` to make the usual one from. */
const reasonOf = (signal: AbortSignal): unknown =>
  signal.reason === undefined
    ? Object.assign(new Error('This operation was aborted'), { name: 'AbortError' })
    : signal.reason

/**
 * Work as a promise. The work is stopped as soon as it has an outcome, or `signal` aborts; that
 * rejects with the signal's reason, as `fetch` does. If it has aborted already, nothing starts.
 */
export function stoppable(
  signal: AbortSignal | undefined,
  prepare: (resolve: (outcome: unknown) => void, reject: (cause: unknown) => void) => Work,
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) return reject(reasonOf(signal))
    let over = false
    const ending = (settle: (outcome: unknown) => void) => (outcome: unknown) => {
      if (over) return
      over = true
      settle(outcome)
      signal?.removeEventListener('abort', abort)
      stop()
    }
    const abort = () => ending(reject)(reasonOf(signal!))
    const [start, stop] = prepare(ending(resolve), ending(reject))
    signal?.addEventListener('abort', abort)
    start()
  })
}
