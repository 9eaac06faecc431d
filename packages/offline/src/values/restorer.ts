import { answer, batch, Timer } from '@upshot/core/internal'
import type { Change, Entry, Group, Keyed, Run } from '@upshot/core/internal'
import type { Shelf, ValueRecord } from './shelf.js'

type Cause = Parameters<Entry['run']>[0]

/** For how long a request waits to hear whether it is needed. */
const PATIENCE = 500

/** Brings records into the entries that have no value, as if they had been there all along. */
export class Restorer {
  readonly #shelf: Shelf
  readonly #asked = new WeakSet<Entry>()
  /** The entries whose record is being read, and whether it has gone stale meanwhile. */
  readonly #reading = new Map<Entry, boolean>()
  /** Whether the last read was too slow. Then no request waits, until one has been in time. */
  #isSlow = false

  constructor(shelf: Shelf) {
    this.#shelf = shelf
  }

  /**
   * Looks for an entry's record, the first time that it is asked to. With a `cause`, the entry has a
   * run that has yet to start, and the answer is whether this takes that run over.
   */
  restore(entry: Entry, cause?: Cause): boolean {
    if (entry.contents.value.isSome() || this.#asked.has(entry)) return false
    this.#asked.add(entry)
    this.#reading.set(entry, false)
    const held = cause && !this.#isSlow ? entry.running : undefined

    let isLate = false
    const timer = new Timer()
    timer.start(PATIENCE, () => {
      this.#isSlow = isLate = true
      held?.start()
    })
    this.#shelf.read(entry.query).then((read) => {
      timer.cancel()
      this.#isSlow = isLate
      const record = read.unwrapOr(undefined)
      const isStale = this.#reading.get(entry)
      if (this.#reading.delete(entry) && record) {
        batch(() => bringBack(entry, { ...record, stale: isStale || record.stale }, held, cause))
      }
      held?.start()
    })
    return !!held
  }

  changed(entry: Entry, { type }: Change): void {
    if (type === 'store' || type === 'wipe') {
      this.#asked.add(entry)
      this.#reading.delete(entry)
    } else if (type === 'invalidate' && this.#reading.has(entry)) this.#reading.set(entry, true)
  }

  /** A `set` with an updater passes an entry by that has no value yet, but outdates its record. */
  reached(target: Keyed | Group): void {
    const { key } = target as Partial<Keyed>
    for (const entry of this.#reading.keys()) {
      const { query } = entry
      if (query.name === target.name && (!key || key === query.key)) this.#reading.set(entry, true)
    }
  }

  close(): void {
    this.#reading.clear()
  }
}

function bringBack(entry: Entry, record: ValueRecord, held: Run | undefined, cause?: Cause) {
  const { value, extra, at, stale } = record
  const { state } = entry.snapshot
  const failedAt = entry.contents.age
  entry.apply({ type: 'store', cause: 'restore', value, extra, age: { at, stale }, covered: [] })
  // With a fresh value, the request that has failed would not have been made.
  if (state.isFailed() && !entry.isFresh) entry.apply({ type: 'fail', state, age: failedAt })

  // The run was meant for an entry with no value, so whether one is needed is decided again.
  const isUnsent = held && held === entry.running && !held.hasStarted && cause !== 'reload'
  if (isUnsent) {
    entry.running = undefined
    held.drop(cause!)
    entry.revise()
  }
  const waiters = entry.waiters.splice(0)
  entry.waiters.push(...waiters.filter(({ takesStale }) => !takesStale))
  const satisfied = waiters.filter(({ takesStale }) => takesStale)
  answer(satisfied, entry.snapshot.done)

  if (!entry.isFresh && !entry.running) {
    // So that a suspended render, which now goes on, refreshes it once it has mounted.
    entry.isOutdated = true
    if (isUnsent && entry.waiters.length) entry.run(cause!)
    else if (isUnsent && entry.holders.size) entry.refresh(cause!)
  }
  entry.notify()
  entry.rest()
}
