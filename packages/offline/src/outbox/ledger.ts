import type { AsyncResult } from '@upshot/core'
import type { Disk } from '../storage/disk.js'
import type { StorageError } from '../storage/error.js'
import type { Records } from '../storage/record-store.js'
import type { Session } from '../storage/session.js'
import { Edit } from './edit.js'
import { Follower, type Changes } from './follower.js'
import { isRefusedAsUnknown, Paths, unknownName, withoutRefusal } from './records.js'
import type { IdRecord, JournalEntry, StoredError, WriteRecord } from './records.js'

export type Done = AsyncResult<StorageError, void>

export type NewWrite = Pick<WriteRecord, 'id' | 'name' | 'input' | 'creates'>

/** What the server has said of a write. With no `refusal`, it has accepted it. */
export interface Answer {
  id: string
  /** The write's place when it was sent. A refusal does not hold for a write that was retried since. */
  order: number
  refusal?: StoredError
  created?: IdRecord | undefined
}

interface Listener {
  /** This tab has changed these writes on disk. */
  stored(entries: JournalEntry[]): void
  /** Called at the end of each read and each change, with what any tab has changed. */
  found(changes: Changes): void
  /** The store has failed, so this tab may be out of date. */
  failed(): void
}

/**
 * One owner's stored writes, which all their tabs share. Each change is one transaction, made on the
 * records as they are then, so a write that another tab has removed stays removed.
 */
export class Ledger {
  readonly #disk: Disk
  readonly #paths: Paths
  readonly #follower: Follower
  readonly #listener: Listener
  /** The read that has yet to start, which further reads join. */
  #nextRead: { ids: Set<string>; done: Done } | undefined

  constructor(disk: Disk, owner: string, listener: Listener) {
    this.#disk = disk
    this.#paths = new Paths(owner)
    this.#follower = new Follower(disk, this.#paths)
    this.#listener = listener
  }

  /** Finds what has changed. It reads the writes with these ids whether or not they have. */
  read(ids: string[] = []): Done {
    const read = (this.#nextRead ??= {
      ids: new Set(),
      done: this.#run(async (session) => {
        const { ids } = this.#nextRead!
        this.#nextRead = undefined
        await this.#look(session, [...ids])
      }),
    })
    for (const id of ids) read.ids.add(id)
    return read.done
  }

  /** Reads every write, for when there are changes that the journal does not list. */
  readWhole(): Done {
    return this.#run((session) => {
      this.#follower.needsWholeRead = true
      return this.#look(session, [])
    })
  }

  async add(write: NewWrite, bytes: number): Done {
    const at = Date.now()
    const added = await this.#edit(
      [{ id: write.id }],
      (edit) => edit.append({ ...write, at }),
      bytes,
    )
    // After a time-out it may yet be stored, but the caller is told that it was not.
    if (added.isErr() && added.val._state !== 'Full') this.discard(write.id, false)
    return added
  }

  /** Removes a write that the server has accepted, or stores its refusal. */
  answer({ id, order, refusal, created }: Answer): Done {
    if (!refusal) return this.#remove({ id }, () => created, !created)
    return this.#edit([{ id }], (edit) => {
      const record = edit.get(id)
      if (record?.order === order) edit.put({ ...record, refusal })
    })
  }

  /** @param isNeeded Whether other writes depend on it, which must then be able to learn its fate. */
  discard(id: string, isNeeded: boolean): Done {
    const fateOf = (record?: WriteRecord): IdRecord | undefined =>
      // An unreadable one may have created something too.
      !record || record.creates
        ? { version: 2, id, name: record?.name ?? '', at: Date.now() }
        : undefined
    return this.#remove({ id, isDiscarded: true }, fateOf, !isNeeded)
  }

  /** Puts a write at the back, if `isRefused` says so of its record. */
  retry(id: string, isRefused: (record: WriteRecord) => boolean): Done {
    return this.#edit([{ id }], (edit) => {
      const record = edit.get(id)
      if (record && isRefused(record)) edit.append(withoutRefusal(record))
    })
  }

  refuseAsUnknown(writes: { id: string }[]): Done {
    return this.#editEach(writes, (record) =>
      record.refusal ? undefined : { ...record, refusal: unknownName(record.name) },
    )
  }

  /** Gives writes that were refused as unknown their old places back. */
  restoreKnown(writes: { id: string }[]): Done {
    return this.#editEach(writes, (record) =>
      isRefusedAsUnknown(record) ? withoutRefusal(record) : undefined,
    )
  }

  #editEach(writes: { id: string }[], revise: (record: WriteRecord) => WriteRecord | undefined) {
    const entries = writes.map(({ id }) => ({ id }))
    return this.#edit(entries, (edit) => {
      for (const { id } of entries) {
        const record = edit.get(id)
        const revised = record && revise(record)
        if (revised) edit.put(revised)
      }
    })
  }

  /** @param mayGoUnnoted Whether to delete it even if there is no room to note that in the journal. */
  async #remove(
    entry: JournalEntry,
    fateOf: (record?: WriteRecord) => IdRecord | undefined,
    mayGoUnnoted: boolean,
  ): Done {
    const { id } = entry
    let fate: IdRecord | undefined
    const removed = await this.#edit([entry], (edit) => {
      if (!edit.get(id) && !edit.isUnreadable(id)) return
      fate = fateOf(edit.get(id))
      edit.remove(entry, fate)
    })
    if (removed.isOk() || removed.val._state !== 'Full' || !mayGoUnnoted) return removed
    // A transaction that only deletes needs no room. The other tabs learn of it from the message.
    const deleted = await this.#transact([entry], (all) => all.delete(this.#paths.ofWrite(id)))
    // That may have made the room for what was left out.
    if (deleted.isOk() && fate) await this.#edit([entry], (edit) => edit.remove(entry, fate))
    return deleted
  }

  #edit(entries: JournalEntry[], change: (edit: Edit) => void, bytes?: number) {
    const edit = (records: Records) =>
      change(new Edit(records, this.#paths, this.#follower.highestOrder))
    return this.#transact(entries, edit, bytes)
  }

  #transact(entries: JournalEntry[], change: (records: Records) => void, bytes?: number) {
    const ids = entries.map(({ id }) => id)
    return this.#run(async (session) => {
      if (this.#follower.needsWholeRead) await this.#look(session, [])
      const records = await session.edit(this.#paths.around(ids), change, bytes)
      this.#listener.stored(entries)
      // The change is made, whatever becomes of the look at other tabs' changes.
      const looked = await this.#disk.attempt(() => this.#look(session, ids, records))
      if (looked.isErr()) this.#listener.failed()
    })
  }

  async #look(session: Session, ids: string[], known?: Records) {
    try {
      this.#listener.found(await this.#follower.look(session, ids, known))
    } catch (error) {
      // Some of `ids` may have changed without the journal, and would not be asked for again.
      this.#follower.needsWholeRead = true
      throw error
    }
  }

  async #run(job: (session: Session) => Promise<void>): Done {
    const done = await this.#disk.run(job)
    if (done.isErr() && done.val._state !== 'Full') this.#listener.failed()
    return done
  }
}
