import { Unexpected, type AsyncResult } from '@upshot/core'
import type { Disk, Records } from '../storage/disk.js'
import type { StorageError } from '../storage/error.js'
import { FORMAT, hasFields, isForeign, pathOf } from '../storage/record-store.js'
import { storable } from '../storage/storable.js'

/** A stored format. It is kept at `"writes"/owner/id/`, each part as JSON. */
export interface WriteRecord {
  version: typeof FORMAT
  id: string
  /** Of its durable write. */
  name: string
  input: unknown
  /** When it was queued, in ms since 1970. */
  at: number
  /** Its place in the queue. Not a time, since a clock can be set back. */
  order: number
  /** There once it is refused: the task's error, or else what to say in an `Unexpected`. */
  refusal?: { error: unknown } | { message: string }
}

const isWriteRecord = (record: unknown): record is WriteRecord =>
  hasFields(record, { id: 'string', name: 'string', at: 'number', order: 'number' })

export const errorOf = (refusal: NonNullable<WriteRecord['refusal']>): unknown =>
  'error' in Object(refusal)
    ? (refusal as { error: unknown }).error
    : new Unexpected(new Error((refusal as { message: string }).message))

export type Listing = AsyncResult<StorageError, WriteRecord[]>

/**
 * One owner's stored writes, which all their tabs share. Each change is one transaction, made on the
 * records as they are then, and gives the whole queue in order.
 */
export class Ledger {
  readonly #disk: Disk
  readonly #prefix: string

  constructor(disk: Disk, owner: string) {
    this.#disk = disk
    this.#prefix = pathOf('writes', owner)
  }

  read(): Listing {
    return this.#edit(() => {})
  }

  async add(id: string, name: string, input: unknown): Listing {
    const at = Date.now()
    const listing = await this.#edit((records) => {
      const record: WriteRecord = { version: FORMAT, id, name, input, at, order: backOf(records) }
      records.set(this.#prefix + pathOf(id), record)
    })
    // After a time-out it may yet be stored, but its sender has been told that it was not.
    if (listing.isErr()) this.remove(id)
    return listing
  }

  remove(id: string): Listing {
    return this.#amend(id, () => undefined)
  }

  refuse(id: string, error: unknown): Listing {
    const kept = storable(error, 'error')
    const refusal = kept.isOk() ? { error: kept.val } : { message: new Unexpected(error).message }
    return this.#amend(id, (record) => ({ ...record, refusal }))
  }

  /** Puts a refused write at the back. */
  requeue(id: string): Listing {
    return this.#amend(id, (record, records) => {
      const { refusal, ...waiting } = record
      return refusal ? { ...waiting, order: backOf(records) } : record
    })
  }

  /** A write that another tab has removed stays removed. */
  #amend(id: string, change: (record: WriteRecord, records: Records) => WriteRecord | undefined) {
    const path = this.#prefix + pathOf(id)
    return this.#edit((records) => {
      const record = records.get(path)
      if (isWriteRecord(record)) records.set(path, change(record, records))
    })
  }

  async #edit(change: (records: Records) => void): Listing {
    const edited = await this.#disk.edit(() => [this.#prefix], change)
    return edited.map((records) => {
      const writes: WriteRecord[] = []
      for (const [path, record] of records) {
        // Under another id it could never be removed, and would be sent without end.
        if (isWriteRecord(record) && path === this.#prefix + pathOf(record.id)) writes.push(record)
        else if (record !== undefined && !isForeign(record)) {
          this.#disk.report(`outbox: the record ${path} is damaged, and is left as it is.`)
        }
      }
      return writes.sort((a, b) => a.order - b.order)
    })
  }
}

const backOf = (records: Records) =>
  [...records.values()]
    .filter(isWriteRecord)
    .reduce((last, { order }) => Math.max(last, order), 0) + 1
