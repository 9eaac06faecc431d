import type { AsyncResult, Cache } from '@upshot/core'
import { Disk } from '../storage/disk.js'
import type { StorageError } from '../storage/error.js'
import { hasFields, pathOf, type RecordStore, type Records } from '../storage/record-store.js'
import { valuesOf } from '../values/record.js'

type Owner = string | number

const LAST_OWNER = /* @__PURE__ */ pathOf('last-owner')

/** A stored format. It is kept at `"last-owner"/`, beside the values. */
interface OwnerRecord {
  version: 1
  owner: Owner
  at: number
}

/**
 * Remembers whose values are on this device. Its work keeps its order with all that `persist` does on
 * the same cache. A failure is reported, and given as an `Err`.
 */
export class Device {
  readonly #disk: Disk
  #last: AsyncResult<StorageError, void> | undefined

  constructor(cache: Cache, storage: RecordStore | undefined) {
    this.#disk = new Disk(cache, 'values', storage)
  }

  /** The outcome of the latest change. */
  get lastChange(): AsyncResult<StorageError, void> | undefined {
    return this.#last
  }

  readLastOwner(): AsyncResult<StorageError, Owner | undefined> {
    return this.#disk.run(async (session) => ownerIn(await session.read([LAST_OWNER])))
  }

  /** Erases the last owner's values, if that is someone else, and then remembers this one. */
  remember(owner: Owner): void {
    this.#last = this.#disk.run(async (session) => {
      const last = ownerIn(await session.read([LAST_OWNER]))
      if (last?.toString() === `${owner}`) return
      if (last !== undefined) await session.erase(valuesOf(`${last}`))
      const record: OwnerRecord = { version: 1, owner, at: Date.now() }
      await session.edit([LAST_OWNER], (records) => records.set(LAST_OWNER, record))
    })
  }

  /** Erases an owner's values, and forgets them. Another tab may have remembered the next by now. */
  forget(owner: Owner): void {
    this.#last = this.#disk.run(async (session) => {
      await session.erase(valuesOf(`${owner}`))
      await session.edit([LAST_OWNER], (records) => {
        if (ownerIn(records)?.toString() === `${owner}`) records.delete(LAST_OWNER)
      })
    })
  }

  /** Lets go of the database, once the work so far is over. */
  close(): void {
    this.#disk.close()
  }
}

function ownerIn(records: Records): Owner | undefined {
  const record = records.get(LAST_OWNER)
  const owner = hasFields(record, [1], {}) ? (record as OwnerRecord).owner : undefined
  return Number.isFinite(owner) || (owner && typeof owner === 'string') ? owner : undefined
}
