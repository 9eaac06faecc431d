import type { Disk } from '../storage/disk.js'
import { isFromLaterRelease, Unreadable, type Records } from '../storage/record-store.js'
import type { Session } from '../storage/session.js'
import { Edit } from './edit.js'
import { isIdRecord, isJournal, isWriteRecord, VERSIONS } from './records.js'
import type { IdRecord, Journal, JournalEntry, Paths, WriteRecord } from './records.js'

/** For how many ms a local id still leads to the server's: 30 days. */
const ID_LIFETIME = 2_592_000_000

/** What has changed on disk since this tab last looked. */
export interface Changes {
  /** By id. A write that has left the queue is `undefined`. */
  writes: Map<string, WriteRecord | undefined>
  ids: IdRecord[]
  /** The ids of the writes that have left the queue without being accepted. */
  discarded: Set<string>
  /** The ids of the writes whose records exist but cannot be used. */
  damaged: Set<string>
  /** Whether these are all the writes that there are. */
  isWhole: boolean
  /** Whether the database has been deleted. */
  wasDeleted: boolean
}

export const noChanges = (): Changes => ({
  writes: new Map(),
  ids: [],
  discarded: new Set(),
  damaged: new Set(),
  isWhole: false,
  wasDeleted: false,
})

/** Finds out what has changed in a stored queue. By its journal, that rarely means reading it all. */
export class Follower {
  /** The highest `order` that this tab has seen. */
  highestOrder = 0
  /** Whether the next look must read the whole queue. */
  needsWholeRead = true
  readonly #disk: Disk
  readonly #paths: Paths
  /** The journal as of the last look. */
  #seen: Journal | undefined

  constructor(disk: Disk, paths: Paths) {
    this.#disk = disk
    this.#paths = paths
  }

  /**
   * @param ids Writes to read even if the journal does not list them.
   * @param known The journal and those writes, if a transaction has just read them.
   */
  async look(session: Session, ids: string[], known?: Records): Promise<Changes> {
    if (this.needsWholeRead) return this.#readWhole(session)
    let records = known ?? (await session.read(this.#paths.around(ids)))
    const journal = this.#journalIn(records)
    const missed = this.#entriesUpTo(journal)
    if (!missed) return this.#readWhole(session)

    const wanted = new Set(ids)
    const asked = wanted.size
    for (const { id } of missed) wanted.add(id)
    if (wanted.size > asked) records = await session.read(this.#paths.around(wanted))
    if (this.#journalIn(records)?.epoch !== journal?.epoch) return this.#readWhole(session)

    const changes = this.#changesIn(records, this.#journalIn(records))
    for (const id of wanted) {
      if (!changes.writes.has(id) && !changes.damaged.has(id)) changes.writes.set(id, undefined)
    }
    // Not the journal of the second read, which may list writes that neither has read.
    this.#seen = journal
    return changes
  }

  async #readWhole(session: Session) {
    const paths = this.#paths
    const records = await session.read([paths.journal, paths.writes, paths.ids])
    const journal = this.#journalIn(records)
    const changes = this.#changesIn(records, journal)
    changes.isWhole = true
    changes.wasDeleted = !!this.#seen && this.#seen.epoch !== journal?.epoch
    this.#seen = journal
    this.needsWholeRead = false
    await this.#disk.attempt(() => this.#tidy(session, changes))
    return changes
  }

  async #tidy(session: Session, { writes, ids }: Changes) {
    const paths = this.#paths
    if (!writes.size) {
      const old = ids
        .filter(({ at }) => Date.now() - at > ID_LIFETIME)
        .map(({ id }) => paths.ofId(id))
      if (old.length) await session.edit(old, (records) => records.clear())
    } else if (!this.#seen) {
      // Release 0.1.0 has left these writes. Only a journal can tell later that they were deleted.
      const start = (records: Records) => new Edit(records, paths, this.highestOrder).saveJournal()
      const journal = this.#journalIn(await session.edit([paths.journal], start))!
      this.#seen = { ...journal, revision: 0 }
    }
  }

  #journalIn(records: Records) {
    const record = records.get(this.#paths.journal)
    return isJournal(record) ? record : undefined
  }

  /** The changes since the last look, if the journal still lists them all. */
  #entriesUpTo(journal: Journal | undefined): JournalEntry[] | undefined {
    const seen = this.#seen
    if (seen && seen.epoch !== journal?.epoch) return
    if (!journal) return []
    const start = journal.recent.length - (journal.revision - (seen?.revision ?? 0))
    return start < 0 ? undefined : journal.recent.slice(start)
  }

  #changesIn(records: Records, journal: Journal | undefined) {
    const paths = this.#paths
    const changes = noChanges()
    for (const { id, isDiscarded } of journal?.recent ?? []) {
      if (isDiscarded) changes.discarded.add(id)
    }
    for (const [path, record] of records) {
      if (record === undefined || path === paths.journal) continue
      // A write under another id could never be removed, and would be sent without end.
      if (isWriteRecord(record) && path === paths.ofWrite(record.id)) {
        changes.writes.set(record.id, record)
        this.highestOrder = Math.max(this.highestOrder, record.order)
      } else if (isIdRecord(record) && path === paths.ofId(record.id)) changes.ids.push(record)
      else if (!isFromLaterRelease(record, VERSIONS)) {
        // No id that `send` gives has a character that JSON would escape.
        changes.damaged.add(path.split('"').at(-2)!)
        const cause = record instanceof Unreadable ? record.cause : undefined
        const fault = cause ? 'cannot be read' : 'is damaged'
        this.#disk.report(`the record ${path} ${fault}, and is left as it is.`, cause)
      }
    }
    return changes
  }
}
