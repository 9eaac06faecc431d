import { Deadline } from '../page/deadline.js'
import type { Message } from './messages.js'
import type { Queue } from './queue.js'

/** How long the other tabs have to say that they can send a write, in ms. */
const PATIENCE = 5000

/**
 * After a deploy, the first write may be one that this tab's version of the app does not have. It is
 * left to a tab that has it, and is refused only if no open tab says that it does.
 */
export class Handover {
  readonly #queue: Queue
  readonly #post: (message: Message) => void
  readonly #deadline = new Deadline()
  /** The write that this tab is asking about. */
  #question: { id: string; name: string; isAnswered: boolean } | undefined

  constructor(queue: Queue, post: (message: Message) => void) {
    this.#queue = queue
    this.#post = post
  }

  /** Takes in a change of the queue. */
  update(): void {
    const { head } = this.#queue.writes
    const unknown = head && !this.#queue.canSend(head.record) ? head.record : undefined
    if (unknown?.id === this.#question?.id) return
    this.stop()
    if (!unknown) return

    const { id, name, creates = false } = unknown
    const question = (this.#question = { id, name, isAnswered: false })
    this.#post({ type: 'whoCanSend', name, creates })
    this.#deadline.start(PATIENCE, async () => {
      if (!question.isAnswered) await this.#queue.refuseAsUnknown(name)
      // The tab that has answered may be closed before it has sent the write, so ask again.
      if (this.#question === question) this.stop()
      this.update()
    })
  }

  hear(message: Message): void {
    if (message.type === 'whoCanSend' && this.#queue.canSend(message)) {
      this.#post({ type: 'canSend', name: message.name })
      // The tab that queued the write may have been closed before it told anyone.
      this.#queue.read()
    } else if (message.type === 'canSend' && message.name === this.#question?.name) {
      this.#question.isAnswered = true
    }
  }

  stop(): void {
    this.#deadline.cancel()
    this.#question = undefined
  }
}
