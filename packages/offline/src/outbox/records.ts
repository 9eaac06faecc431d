// The outbox's stored formats. A key is its parts as JSON strings, each followed by a slash.
import { Unexpected } from '@upshot/core'
import { hasFields, pathOf } from '../storage/record-store.js'
import { storable } from '../storage/storable.js'

export const VERSIONS = [1, 2]

/** The id that a server gives a new thing. */
export type ServerId = string | number

/** A task's error in a form that can be stored: itself, or else the message for an `Unexpected`. */
export type StoredError = { error: unknown } | { message: string }

/** A queued write, at `"writes"/owner/id/`. */
export interface WriteRecord {
  /**
   * 2 from the owner's first write that creates something. From then on an input may hold a local id,
   * which release 0.1.0 would send as it is. That release leaves version 2 alone.
   */
  version: 1 | 2
  id: string
  /** The name of its durable write. */
  name: string
  /** As it was given to `send`, so with local ids. */
  input: unknown
  /** When it was queued, in ms since 1970. */
  at: number
  /** Its place in the queue. Not a time, since a clock can be set back. */
  order: number
  /** Whether its id stands for a thing that the server has yet to name. */
  creates?: true
  refusal?: StoredError
}

/** What became of a write that creates something, at `"ids"/owner/id/`, once it has left the queue. */
export interface IdRecord {
  version: 2
  id: string
  name: string
  /** When it left the queue, in ms since 1970. */
  at: number
  /** Missing if the write was discarded, or its reply had no id. */
  serverId?: ServerId
}

/** The latest changes of a queue, at `"journal"/owner/`. With it a tab reads only what has changed. */
export interface Journal {
  version: 2
  /** Random. It is another one if the database has been deleted. */
  epoch: string
  /** How many changes there have been. */
  revision: number
  /** The last of them, oldest first. */
  recent: JournalEntry[]
  lastOrder: number
  /** The version that new writes get. */
  writeVersion: 1 | 2
  at: number
}

export interface JournalEntry {
  id: string
  isDiscarded?: true
}

export const isWriteRecord = (record: unknown): record is WriteRecord =>
  hasFields(record, VERSIONS, { id: 'string', name: 'string', at: 'number', order: 'number' })

export const isIdRecord = (record: unknown): record is IdRecord =>
  hasFields(record, VERSIONS, { id: 'string', name: 'string', at: 'number' })

export const isJournal = (record: unknown): record is Journal =>
  hasFields(record, VERSIONS, { epoch: 'string', revision: 'number', lastOrder: 'number' }) &&
  Array.isArray((record as Journal).recent)

/** The keys of one owner's records. */
export class Paths {
  readonly writes: string
  readonly ids: string
  readonly journal: string

  constructor(owner: string) {
    this.writes = pathOf('writes', owner)
    this.ids = pathOf('ids', owner)
    this.journal = pathOf('journal', owner)
  }

  ofWrite(id: string): string {
    return this.writes + pathOf(id)
  }

  ofId(id: string): string {
    return this.ids + pathOf(id)
  }

  /** The journal, and the records of these writes. */
  around(ids: Iterable<string>): string[] {
    return [this.journal, ...[...ids].flatMap((id) => [this.ofWrite(id), this.ofId(id)])]
  }
}

export function storeError(error: unknown): StoredError {
  const copy = storable(error, 'error')
  return copy.isOk() ? { error: copy.val.data } : { message: new Unexpected(error).message }
}

export const reviveError = (stored: StoredError): unknown =>
  'error' in Object(stored)
    ? (stored as { error: unknown }).error
    : new Unexpected(new Error((stored as { message: string }).message))

/** The refusal of a write that no open tab can send. Release 0.1.0 stores the same words. */
export const unknownName = (name: string) => ({
  message: `The outbox has no write named "${name}".`,
})

export const isRefusedAsUnknown = ({ name, refusal }: WriteRecord): boolean =>
  (refusal as { message?: unknown } | undefined)?.message === unknownName(name).message

export function withoutRefusal(record: WriteRecord): WriteRecord {
  const waiting = { ...record }
  delete waiting.refusal
  return waiting
}
