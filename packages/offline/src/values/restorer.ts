import { Timer } from '@upshot/core/internal'
import type { Change, Entry, Keyed, WriteLayer } from '@upshot/core/internal'
import { markOf, type ValueRecord } from './record.js'
import type { Shelf } from './shelf.js'
import { spans, type AnyTarget } from '../targets.js'

/** For how many ms a request waits for the stored value, which may make it needless. */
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

  /** Looks for an entry's record, the first time that it is asked to. A new run waits for that. */
  restore(entry: Entry, hasNewRun?: boolean): void {
    if (entry.contents.value.isSome() || this.#asked.has(entry)) return
    this.#asked.add(entry)
    this.#reading.set(entry, false)
    const release = hasNewRun && !this.#isSlow ? entry.runs.hold('storage') : undefined

    let isLate = false
    const timer = new Timer()
    timer.start(PATIENCE, () => {
      this.#isSlow = isLate = true
      release?.()
    })
    this.#shelf.read(entry.query).then((read) => {
      timer.cancel()
      this.#isSlow = isLate
      const record = read.unwrapOr(undefined)
      const isStale = this.#reading.get(entry)
      if (this.#reading.delete(entry) && record) {
        takeOffIncluded(entry, record)
        entry.table.restore(entry, { ...record, stale: isStale || record.stale })
      }
      release?.()
    })
  }

  changed(entry: Entry, { type }: Change): void {
    if (type === 'store' || type === 'wipe') {
      this.#asked.add(entry)
      this.#reading.delete(entry)
    } else if (type === 'invalidate' && this.#reading.has(entry)) this.#reading.set(entry, true)
  }

  /** A `set` with an updater skips an entry that has no value yet, but makes its record stale. */
  reached(target: AnyTarget): void {
    const { key } = target as Partial<Keyed>
    for (const entry of this.#reading.keys()) {
      const { query } = entry
      if (spans(target, query.name) && (!key || key === query.key)) this.#reading.set(entry, true)
    }
  }

  close(): void {
    this.#reading.clear()
  }
}

/** The record may have an accepted write's patch in it already, which must not show twice. */
function takeOffIncluded(entry: Entry, { patchedBy = [] }: ValueRecord) {
  const layers = (entry.contents.layers as WriteLayer[]).filter((layer) =>
    patchedBy.includes(markOf(layer)),
  )
  if (layers.length) entry.apply({ type: 'unpatch', layers })
}
