import type { Changes } from './follower.js'
import type { Answer } from './ledger.js'
import type { WriteRecord } from './records.js'

/**
 * The answers that there was no room to store. They are kept in memory so that the queue can go on,
 * which is what makes room. After a reload such a write is sent again, and answered again.
 */
export class Unsaved {
  readonly #answers = new Map<string, Answer>()

  get oldest(): Answer | undefined {
    return this.#answers.values().next().value
  }

  add(answer: Answer): void {
    this.#answers.set(answer.id, answer)
  }

  isRefused({ id, order }: WriteRecord): boolean {
    const answer = this.#answers.get(id)
    return !!answer?.refusal && answer.order === order
  }

  /** Alters what was found on disk as if the answers were there too. */
  addTo({ writes, ids, isWhole }: Changes): void {
    for (const [id, { refusal, created }] of this.#answers) {
      if (!isWhole && !writes.has(id)) continue
      const record = writes.get(id)
      if (record && !refusal) {
        writes.set(id, undefined)
        if (created) ids.push(created)
      } else if (record && !record.refusal && this.isRefused(record)) {
        writes.set(id, { ...record, refusal: refusal! })
      } else this.#answers.delete(id)
    }
  }
}
