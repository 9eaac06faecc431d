import { Err, Ok } from '@upshot/core'
import { Timer } from '@upshot/core/internal'
import type { Disk } from '../storage/disk.js'
import type { Kind } from './durable.js'
import { noChanges, type Changes } from './follower.js'
import { Ledger, type Answer, type Done, type NewWrite } from './ledger.js'
import type { Message } from './messages.js'
import { isRefusedAsUnknown, withoutRefusal, type WriteRecord } from './records.js'
import { Unsaved } from './unsaved.js'
import { Writes, type Difference } from './writes.js'

/** How often to try again to store an answer that there was no room for, in ms. */
const SAVE_EVERY = 30_000

interface Parts {
  disk: Disk
  owner: string
  kinds: ReadonlyMap<string, Kind>
  post(message: Message): void
  /** @param isDropped Whether a write that has gone did so without being accepted. */
  changed(difference: Difference, isDropped: (id: string) => boolean): void
}

export const closed = async (): Done => Err({ _state: 'Closed', message: 'The outbox is closed.' })

/** The queue as this tab last saw it. Each change goes to the disk, and is told to the other tabs. */
export class Queue {
  writes = new Writes()
  /** Whether the last look at the disk succeeded. */
  isKnown = false
  isClosed = false
  readonly #parts: Parts
  readonly #ledger: Ledger
  readonly #unsaved = new Unsaved()
  readonly #nextSave = new Timer()
  /** The writes that were said to be discarded, until this tab finds them gone. */
  readonly #discarded = new Set<string>()

  constructor(parts: Parts) {
    this.#parts = parts
    this.#ledger = new Ledger(parts.disk, parts.owner, {
      stored: (entries) => parts.post({ type: 'stored', entries }),
      found: (changes) => {
        this.isKnown = true
        this.#take(changes)
      },
      failed: () => {
        this.isKnown = false
        this.#take(noChanges())
      },
    })
  }

  /** Whether this version of the app has the durable write, with `creates` if that is needed. */
  canSend({ name, creates }: { name: string; creates?: boolean }): boolean {
    const kind = this.#parts.kinds.get(name)
    return !!kind && (!creates || !!kind.options.creates)
  }

  read(ids?: string[]): Done {
    return this.#ifOpen(() => this.#ledger.read(ids))
  }

  readWhole(): Done {
    return this.#ifOpen(() => this.#ledger.readWhole())
  }

  add(write: NewWrite, bytes: number): Done {
    return this.#ifOpen(() => this.#ledger.add(write, bytes))
  }

  retry(id: string): Done {
    const isRefused = (record: WriteRecord) => !!record.refusal || this.#unsaved.isRefused(record)
    return this.#ifOpen(() => this.#ledger.retry(id, isRefused))
  }

  discard(id: string): Done {
    return this.#ifOpen(async () => {
      this.#discarded.add(id)
      const discarded = await this.#ledger.discard(id, this.writes.isNeeded(id))
      this.#discarded.delete(id)
      if (discarded.isOk()) this.#saveUnsaved()
      return discarded
    })
  }

  /** Records what the server has said. That is worth doing even if the outbox has just closed. */
  async answer(answer: Answer): Done {
    const stored = await this.#ledger.answer(answer)
    if (stored.isOk()) this.#saveUnsaved()
    if (stored.isOk() || stored.val._state !== 'Full') return stored
    this.#parts.post({ type: 'unsaved', answer })
    this.#keepInMemory(answer)
    return Ok()
  }

  /** Refuses the waiting writes with this name that this tab cannot send. */
  refuseAsUnknown(name: string): Done {
    const writes = this.writes.list.filter(
      ({ record }) => record.name === name && !record.refusal && !this.canSend(record),
    )
    return this.#ifOpen(() => this.#ledger.refuseAsUnknown(writes))
  }

  hear(message: Message): void {
    if (message.type === 'unsaved') this.#keepInMemory(message.answer)
    else if (message.type === 'stored') {
      for (const { id, isDiscarded } of message.entries) if (isDiscarded) this.#noteDiscarded(id)
      this.read(message.entries.map(({ id }) => id))
    } else if (message.type === 'change') {
      if (message.discarded) this.#noteDiscarded(message.discarded)
      this.readWhole()
    }
  }

  close(): void {
    this.isClosed = true
    this.#nextSave.cancel()
    this.writes = new Writes()
  }

  #noteDiscarded(id: string) {
    if (this.writes.get(id)) this.#discarded.add(id)
  }

  #keepInMemory(answer: Answer) {
    this.#unsaved.add(answer)
    this.#saveLater()
    const write = this.writes.get(answer.id)
    if (write) this.#take({ ...noChanges(), writes: new Map([[write.id, write.record]]) })
  }

  /** There may be room again, since a change has been stored or time has passed. */
  async #saveUnsaved() {
    const answer = this.#unsaved.oldest
    if (!answer || this.isClosed) return
    await this.#ledger.answer(answer)
    if (this.#unsaved.oldest === answer) this.#saveLater()
    else this.#saveUnsaved()
  }

  #saveLater() {
    if (this.isClosed) return
    this.#nextSave.start(SAVE_EVERY, () => this.#saveUnsaved())
    this.#nextSave.unref()
  }

  #ifOpen(change: () => Done): Done {
    return this.isClosed ? closed() : change()
  }

  #take(changes: Changes) {
    if (this.isClosed) return
    this.#restoreKnown(changes)
    this.#unsaved.addTo(changes)
    const difference = this.writes.apply(changes)
    const { gone } = difference
    if (changes.wasDeleted && gone.length) {
      const lost = gone.map(({ id, record }) => ({ id, name: record.name, input: record.input }))
      const names = lost.slice(0, 3).map(({ id, name }) => `${name} ${id}`)
      const message = `the database was deleted, and its queued writes are lost (${lost.length})`
      this.#parts.disk.report(`${message}: ${names.join(', ')}${lost.length > 3 ? '…' : '.'}`, lost)
    }
    const isDropped = (id: string) =>
      changes.wasDeleted || changes.discarded.has(id) || this.#discarded.has(id)
    this.#parts.changed(difference, isDropped)
    for (const { id } of gone) this.#discarded.delete(id)
  }

  /** A write that was refused because no tab knew it waits again, now that this one does. */
  #restoreKnown({ writes }: Changes) {
    const known: WriteRecord[] = []
    for (const record of writes.values()) {
      if (record && isRefusedAsUnknown(record) && this.canSend(record)) known.push(record)
    }
    if (!known.length) return
    this.#ledger.restoreKnown(known)
    // At once, so that this tab sends no later write first.
    for (const record of known) writes.set(record.id, withoutRefusal(record))
  }
}
