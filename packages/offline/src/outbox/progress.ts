import type { Tries } from './messages.js'
import { reviveError, storeError } from './records.js'

/** How the sending of the first write is going, in whichever tab sends it. It is not stored. */
export class Progress {
  /** It stays set from one write to the next, so that no refresh slips in between them. */
  isSending = false
  /** The failed tries of the write that was tried last, in a form that other tabs can be sent. */
  tries: Tries | undefined
  /** The last error. In the tab that has tried, it is the task's own object. */
  failure: unknown

  triesOf(id: string): number {
    return this.tries?.id === id ? this.tries.count : 0
  }

  addFailure(id: string, error: unknown): void {
    this.tries = { id, count: this.triesOf(id) + 1, failure: storeError(error) }
    this.failure = error
  }

  /** Takes in what the sending tab has said. */
  follow(isSending: boolean, tries: Tries | undefined): void {
    this.isSending = isSending
    if (!tries || tries.count <= this.triesOf(tries.id)) return
    this.tries = tries
    this.failure = reviveError(tries.failure)
  }
}
