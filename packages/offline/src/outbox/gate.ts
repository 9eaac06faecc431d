/** Lets an outbox send only while the server is known to take this tab for the outbox's owner. */
export interface Gate {
  /** Whether a try may start. One that is under way is left to finish. */
  isOpen(): boolean
  /** Calls `listener` whenever `isOpen()` may have changed. Returns what ends that. */
  subscribe(listener: () => void): () => void
  /**
   * Asks the server anew who the user is, before a refusal is recorded: the write may have been
   * refused only because the log-in has expired. With `false` the write keeps waiting, and is sent
   * again after a back-off. This tab holds the lock meanwhile, so the promise must settle.
   */
  confirm(): Promise<boolean>
}

export const ALWAYS_OPEN: Gate = {
  isOpen: () => true,
  subscribe: () => () => {},
  confirm: async () => true,
}
