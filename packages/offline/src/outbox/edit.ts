import { Unreadable, type Records } from '../storage/record-store.js'
import { newId } from './ids.js'
import { isJournal, isWriteRecord } from './records.js'
import type { IdRecord, Journal, JournalEntry, Paths, WriteRecord } from './records.js'

/** How many changes the journal lists. A tab that has missed more reads the whole queue. */
const JOURNAL_LENGTH = 50

/** The changes of one transaction, each of which it notes in the journal. */
export class Edit {
  readonly #records: Records
  readonly #paths: Paths
  #journal: Journal

  /** @param highestOrder The highest that this tab has seen. Release 0.1.0 keeps no journal. */
  constructor(records: Records, paths: Paths, highestOrder: number) {
    this.#records = records
    this.#paths = paths
    const found = records.get(paths.journal)
    const journal: Journal = isJournal(found)
      ? found
      : {
          version: 2,
          epoch: newId(),
          revision: 0,
          recent: [],
          lastOrder: 0,
          writeVersion: 1,
          at: 0,
        }
    this.#journal = { ...journal, lastOrder: Math.max(journal.lastOrder, highestOrder) }
  }

  get(id: string): WriteRecord | undefined {
    const record = this.#records.get(this.#paths.ofWrite(id))
    return isWriteRecord(record) ? record : undefined
  }

  isUnreadable(id: string): boolean {
    return this.#records.get(this.#paths.ofWrite(id)) instanceof Unreadable
  }

  /** Stores a write behind all the others. */
  append(write: Omit<WriteRecord, 'version' | 'order'>): void {
    const journal = this.#journal
    if (write.creates) journal.writeVersion = 2
    this.put({ version: journal.writeVersion, ...write, order: ++journal.lastOrder })
  }

  put(record: WriteRecord): void {
    this.#records.set(this.#paths.ofWrite(record.id), record)
    this.#note({ id: record.id })
  }

  /** @param created What to keep in the write's place, if it creates something. */
  remove(entry: JournalEntry, created?: IdRecord): void {
    this.#records.delete(this.#paths.ofWrite(entry.id))
    const path = this.#paths.ofId(entry.id)
    if (created && !this.#records.has(path)) this.#records.set(path, created)
    this.#note(entry)
  }

  saveJournal(): void {
    this.#records.set(this.#paths.journal, { ...this.#journal, at: Date.now() })
  }

  #note(entry: JournalEntry) {
    const { revision, recent } = this.#journal
    this.#journal.revision = revision + 1
    this.#journal.recent = [...recent, entry].slice(-JOURNAL_LENGTH)
    this.saveJournal()
  }
}
