import { Err, type AsyncResult } from '@upshot/core'
import { batch, invalidate, type Table } from '@upshot/core/internal'
import type { Disk } from '../storage/disk.js'
import type { StorageError } from '../storage/error.js'
import { openChannel, type Channel } from '../tabs/channel.js'
import { Ledger, type Listing, type WriteRecord } from './ledger.js'
import type { Patches } from './patches.js'

/** What tabs tell each other. None of it is needed in order to lose nothing. */
export type Message =
  /** The stored queue has changed. */
  | { type: 'change'; discarded?: string | undefined }
  /** From the tab that holds the lock: whether the head is being sent. */
  | { type: 'status'; isSending: boolean }
  | { type: 'ping' }
  | { type: 'hurry' }

export type Done = AsyncResult<StorageError, void>

interface Parts {
  table: Table
  disk: Disk
  owner: string
  patches: Patches
  /** Called after each change, inside a `batch`. */
  changed(): void
  heard(message: Message): void
}

/** The queue as this tab last saw it. Each change goes to the disk, the cache and the other tabs. */
export class Queue {
  writes: readonly WriteRecord[] = []
  /** Whether the last look at the disk succeeded. */
  isKnown = false
  /** It stays set from one write to the next, so that no refresh slips in between them. */
  isSending = false
  isClosed = false
  readonly #parts: Parts
  readonly #ledger: Ledger
  readonly #channel: Channel<Message>
  /** The latest change. */
  #last: Done | undefined

  constructor(parts: Parts) {
    this.#parts = parts
    this.#ledger = new Ledger(parts.disk, parts.owner)
    this.#channel = openChannel(`upshot-outbox/${parts.owner}`, (message) => this.#hear(message))
  }

  /** The next write to send. */
  get head(): WriteRecord | undefined {
    return this.writes.find(({ refusal }) => !refusal)
  }

  get sending(): string | undefined {
    return this.isSending ? this.head?.id : undefined
  }

  get hasWork(): boolean {
    return !this.isKnown || !!this.head
  }

  read(): Done {
    return this.#ifOpen(() => this.#ledger.read())
  }

  add(id: string, name: string, input: unknown): Done {
    return this.#ifOpen(() => this.#ledger.add(id, name, input), { type: 'change' })
  }

  retry(id: string): Done {
    return this.#ifOpen(() => this.#ledger.requeue(id), { type: 'change' })
  }

  discard(id: string): Done {
    return this.#ifOpen(() => this.#ledger.remove(id), { type: 'change', discarded: id })
  }

  /** The server has taken a write. That is worth recording even if the outbox has just closed. */
  finish(id: string): Done {
    this.#outdate(id)
    return this.#take(this.#ledger.remove(id), { type: 'change' })
  }

  refuse(id: string, error: unknown): Done {
    this.#outdate(id)
    return this.#take(this.#ledger.refuse(id, error), { type: 'change' })
  }

  /** Only for the tab that holds the lock. */
  setSending(isSending: boolean): void {
    this.post({ type: 'status', isSending })
    this.isSending = isSending
    this.#show()
  }

  post(message: Message): void {
    this.#channel.post(message)
  }

  close(): void {
    if (this.isClosed) return
    this.isClosed = true
    this.writes = []
    // A `send` that is under way is still stored, and the other tabs still hear of it.
    const { disk } = this.#parts
    disk
      .close()
      .then(() => this.#last)
      .then(this.#channel.close)
  }

  #hear(message: Message) {
    if (this.isClosed) return
    if (message.type === 'status') {
      this.isSending = message.isSending
      this.#show()
    } else if (message.type === 'change') {
      if (message.discarded) this.#show(message.discarded)
      this.read()
    }
    this.#parts.heard(message)
  }

  /** Tells storage and `syncTabs` of a write's targets, which may have no entry in this tab. */
  #outdate(id: string) {
    const { table, patches } = this.#parts
    if (!this.isClosed) table.tell('write', patches.targetsOf(id))
  }

  #ifOpen(change: () => Listing, message?: Message): Done {
    if (!this.isClosed) return this.#take(change(), message)
    return Promise.resolve(Err({ _state: 'Closed', message: 'The outbox is closed.' }))
  }

  #take(change: Listing, message?: Message): Done {
    return (this.#last = change.then((listing) => {
      if (!this.isClosed) {
        this.isKnown = listing.isOk()
        if (listing.isOk()) this.#replace(listing.val)
        this.#show(listing.isOk() && message?.type === 'change' ? message.discarded : undefined)
      }
      if (listing.isOk() && message) this.post(message)
      return listing.map(() => {})
    }))
  }

  #replace(writes: readonly WriteRecord[]) {
    const { head } = this
    this.writes = writes
    // Not if it was empty before: news of a send can come before this tab has read the write.
    if (head && !this.head) this.isSending = false
  }

  #show(discarded?: string) {
    if (this.isClosed) return
    const { table, patches, changed } = this.#parts
    batch(() => {
      if (discarded) {
        this.#replace(this.writes.filter(({ id }) => id !== discarded))
        invalidate(table.select(patches.takeBack(discarded)), 'write')
      }
      patches.show(this.writes, this.sending)
      changed()
    })
  }
}
