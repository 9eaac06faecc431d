import type { Change } from '../cache/store/change.js'
import { isPublic } from '../cache/store/clear.js'
import type { Entry } from '../cache/store/entry.js'
import type { Run } from '../engine/run.js'

const isPrivate = (entry: Entry) => entry.kind.name !== 'local' && !isPublic(entry)

/**
 * Decides whether the first owner may keep what the cache has loaded while it had none. They may if
 * the first request for the owner was answered, since that went out with the same cookie as the others.
 * After a log-in, or an outage, the data may be from another user's cookie.
 */
export class EarlyData {
  /** The first run that has asked who the owner is. */
  #firstQuestion: Run | undefined
  #hasAskedAgain = false
  #hasPrivateReply = false

  noteQuestion(run: Run | undefined): void {
    if (this.#firstQuestion) this.#hasAskedAgain = true
    else this.#firstQuestion = run
  }

  noteChange(entry: Entry, change: Change): void {
    const isReply = change.type === 'store' && (change.cause === 'reply' || change.cause === 'page')
    if (isReply) this.#hasPrivateReply ||= isPrivate(entry)
  }

  /** @param answered The entry that has just named the owner. */
  mayBeAnothers(answered: Entry, isSet: boolean): boolean {
    const { table } = answered
    const isLate = isSet || this.#hasAskedAgain || this.#firstQuestion?.attempt.failuresInARow
    if (table.owner !== undefined || !isLate) return false
    const isLoading = (entry: Entry) => entry.running?.hasStarted && isPrivate(entry)
    return this.#hasPrivateReply || table.all().some(isLoading)
  }
}
