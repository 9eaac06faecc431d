import type { Changes } from './follower.js'
import { Ids, possibleIdsIn } from './ids.js'
import type { IdRecord, StoredError, WriteRecord } from './records.js'

/** A queued write as this tab sees it. */
export interface Write {
  readonly id: string
  record: WriteRecord
  /** The record's input, with the server's ids as far as they are known. */
  input: unknown
  /** The ids of the writes that create the things which its input names. */
  readonly needs: readonly string[]
  /** The record's refusal, or the reason why one of its `needs` can no longer be met. */
  refusal?: StoredError | undefined
  /** The object that stands for it in `outbox.queue()`, while that is up to date. */
  view?: object | undefined
}

/** What `apply` has done. */
export interface Difference {
  /** The writes that are new, or have another input, place or refusal. */
  changed: Write[]
  gone: Write[]
}

/**
 * The queue in memory. The common changes, a new write at the back and an accepted one at the front,
 * touch no other write but those that depend on it.
 */
export class Writes {
  /** In the order of sending. */
  list: Write[] = []
  readonly ids = new Ids()
  readonly #byId = new Map<string, Write>()
  /** By the id of a write that creates something. */
  readonly #dependents = new Map<string, Set<Write>>()
  #highestOrder = 0

  /** The next write to send. */
  get head(): Write | undefined {
    return this.list.find(({ refusal }) => !refusal)
  }

  get(id: string): Write | undefined {
    return this.#byId.get(id)
  }

  isNeeded(id: string): boolean {
    return this.#dependents.has(id)
  }

  apply(changes: Changes): Difference {
    const changed = new Set<Write>()
    const { added, gone } = this.#compare(changes, changed)
    // A write's place or its own refusal has changed.
    let mustArrange = changed.size > 0

    // Before any write is removed: the patches of one that has gone too need the server's id as well.
    for (const write of this.#learnIds(changes)) {
      changed.add(write)
      mustArrange ||= !!write.refusal
    }
    this.#remove(gone)
    for (const write of gone) {
      changed.delete(write)
      mustArrange ||= this.isNeeded(write.id) && this.ids.serverId(write.id) === write.id
    }

    const creating = new Set(added.filter(({ creates }) => creates).map(({ id }) => id))
    for (const record of added.sort(byOrder)) {
      mustArrange ||= record.order <= this.#highestOrder || this.isNeeded(record.id)
      changed.add(this.#add(record, creating))
    }

    if (mustArrange) this.#arrange(changed)
    for (const write of changed) write.view = undefined
    const inOrder = mustArrange ? this.list.filter((write) => changed.has(write)) : [...changed]
    return { changed: inOrder, gone }
  }

  /** Gives the known writes their new records, and sorts out the rest. */
  #compare({ writes, damaged, isWhole }: Changes, changed: Set<Write>) {
    const added: WriteRecord[] = []
    const gone: Write[] = []
    // A write whose record has become unreadable can still be sent from memory.
    const isLeftOut = (id: string) => !writes.has(id) && !damaged.has(id)
    const missing = isWhole ? [...this.#byId.keys()].filter(isLeftOut) : []
    for (const id of [...writes.keys(), ...missing]) {
      const [write, record] = [this.#byId.get(id), writes.get(id)]
      if (write && record) {
        const { order, refusal } = write.record
        if (record.order !== order || !isSameRefusal(record.refusal, refusal)) changed.add(write)
        write.record = record
      } else if (write) gone.push(write)
      else if (record) added.push(record)
    }
    return { added, gone }
  }

  /** Gives the writes whose input that changes. */
  #learnIds({ ids, damaged }: Changes) {
    // Nobody can tell what a damaged write would have created.
    const lost = [...damaged]
      .filter((id) => !this.#byId.has(id))
      .map((id): IdRecord => ({ version: 2, id, name: '', at: 0 }))
    const news = [...ids, ...lost].filter((record) => this.ids.add(record))
    const dependents = new Set(news.flatMap(({ id }) => [...(this.#dependents.get(id) ?? [])]))
    for (const write of dependents) write.input = this.ids.resolve(write.record.input)
    return dependents
  }

  /** @param creating The ids of the writes that create something and are being added with it. */
  #add(record: WriteRecord, creating: Set<string>) {
    const isLocalId = (id: string) =>
      creating.has(id) || this.#byId.get(id)?.record.creates || this.ids.get(id)
    const needs = record.version === 1 ? [] : [...possibleIdsIn(record.input)].filter(isLocalId)
    const input = needs.length ? this.ids.resolve(record.input) : record.input
    const write: Write = { id: record.id, record, input, needs }
    write.refusal = this.#refusalOf(write)
    this.list.push(write)
    this.#byId.set(write.id, write)
    this.#highestOrder = Math.max(this.#highestOrder, record.order)
    for (const id of needs)
      this.#dependents.set(id, (this.#dependents.get(id) ?? new Set()).add(write))
    return write
  }

  #remove(gone: Write[]) {
    for (const write of gone) {
      this.#byId.delete(write.id)
      for (const id of write.needs) {
        const dependents = this.#dependents.get(id)!
        dependents.delete(write)
        if (!dependents.size) this.#dependents.delete(id)
      }
    }
    if (gone.length === 1) this.list.splice(this.list.indexOf(gone[0]!), 1)
    else if (gone.length) this.list = this.list.filter(({ id }) => this.#byId.has(id))
  }

  /**
   * Sorts the whole queue, and decides again what is refused. A retry moves only the retried write to
   * the back, so those that depend on it are placed right behind it here.
   */
  #arrange(changed: Set<Write>) {
    const placed = new Set<Write>()
    let postponed: Write[] = []
    const isReady = ({ needs }: Write) =>
      needs.every((id) => !this.#byId.has(id) || placed.has(this.#byId.get(id)!))
    const place = (write: Write) => {
      const refusal = this.#refusalOf(write)
      if (!isSameRefusal(refusal, write.refusal)) changed.add(write)
      write.refusal = refusal
      placed.add(write)
      this.#highestOrder = Math.max(this.#highestOrder, write.record.order)
    }

    for (const write of this.list.sort((a, b) => byOrder(a.record, b.record))) {
      if (!isReady(write)) postponed.push(write)
      else place(write)
      for (let count = 0; write.record.creates && count !== placed.size;) {
        count = placed.size
        for (const waiting of postponed) if (isReady(waiting)) place(waiting)
        postponed = postponed.filter((waiting) => !placed.has(waiting))
      }
    }
    this.list = [...placed, ...postponed]
  }

  #refusalOf({ record, needs }: Write): StoredError | undefined {
    if (record.refusal) return record.refusal
    for (const id of needs) {
      const creator = this.#byId.get(id)
      if (creator ? !creator.refusal : this.ids.get(id)?.serverId !== undefined) continue
      const name = creator?.record.name ?? this.ids.get(id)?.name
      const fate = creator ? 'was refused' : 'was discarded, or created nothing'
      return { message: `It depends on the write ${name ? `"${name}" ` : ''}${id}, which ${fate}.` }
    }
  }
}

/** Two tabs of different releases can give the same order. Both then go by the id. */
const byOrder = (a: WriteRecord, b: WriteRecord) => a.order - b.order || (a.id < b.id ? -1 : 1)

/** Two errors of a task count as the same. A write gets a second one only with a new order. */
const isSameRefusal = (a: StoredError | undefined, b: StoredError | undefined) =>
  !a === !b && Object(a).message === Object(b).message
