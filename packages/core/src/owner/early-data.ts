import type { Change } from '../cache/store/change.js'
import { isPublic } from '../cache/store/clear.js'
import type { Entry } from '../cache/store/entry.js'

const isPrivate = (entry: Entry) => entry.kind.name !== 'local' && !isPublic(entry)

/**
 * Decides whether the first owner may keep what the cache has loaded while it had none. They may if
 * the first request for the owner was answered, since that went out with the same cookie as the others.
 * After a log-in, or an outage, the data may be from another user's cookie.
 */
export class EarlyData {
  /** How many runs have asked who the owner is. */
  #questions: number
  #hasPrivateReply = false

  constructor(questions = 0) {
    this.#questions = questions
  }

  noteQuestion(): void {
    this.#questions++
  }

  noteChange(entry: Entry, change: Change): void {
    const isReply = change.type === 'store' && (change.cause === 'reply' || change.cause === 'page')
    if (isReply) this.#hasPrivateReply ||= isPrivate(entry)
  }

  /** @param answered The entry that has just named the owner. */
  mayBeAnothers(answered: Entry, isSet: boolean): boolean {
    const { table } = answered
    if (table.owner !== undefined || (!isSet && this.#questions <= 1)) return false
    const isLoading = (entry: Entry) => entry.running?.hasStarted && isPrivate(entry)
    return this.#hasPrivateReply || table.all().some(isLoading)
  }
}
