import { definitions } from '../cache/queries/definitions.js'
import type { Keyed } from '../cache/queries/query.js'
import type { QuerySet } from '../cache/queries/target.js'
import type { Change } from '../cache/store/change.js'
import type { Entry } from '../cache/store/entry.js'
import { isLoadingPage, mayBeLoading } from '../cache/store/loading.js'
import type { Extension, Reach, Table } from '../cache/store/table.js'
import { batch, later, report } from '../engine/notify.js'
import { labelsIn } from './copies.js'

interface Held {
  /** The server's value, and the one that shows if patches make that another. */
  readonly values: unknown[]
  readonly labels: Set<string>
}

/** Which entries of one cache hold which things, so that a change need look at no other. */
export class Holdings implements Extension {
  readonly #table: Table
  readonly #holders = new Map<string, Entry[]>()
  readonly #held = new WeakMap<Entry, Held>()
  /** The entries that may hold anything: their resource is not loaded yet, or its `holds` failed. */
  readonly #unknown = new Set<Entry>()
  /** The entries that may be loading, each with the things that have changed since it asked. */
  readonly #loading = new Map<Entry, Set<string>>()
  /** The resources whose `holds` has been reported. */
  readonly #reported = new Set<string>()

  constructor(table: Table) {
    this.#table = table
    for (const entry of table.all()) {
      this.#index(entry)
      this.beforeRun(entry)
    }
  }

  holdersOf(label: string): Entry[] {
    for (const entry of [...this.#unknown]) this.#index(entry)
    return [...(this.#holders.get(label) ?? [])]
  }

  labelsIn(entry: Entry): ReadonlySet<string> | undefined {
    this.#index(entry)
    return this.#held.get(entry)?.labels
  }

  /** A thing has changed. This sees to the entries that are not known to hold it, but may. */
  noteChange(label: string): void {
    for (const [entry, missed] of this.#loading) {
      if (!mayBeLoading(entry)) this.#loading.delete(entry)
      else if (entry.running?.hasStarted || isLoadingPage(entry)) {
        if (!this.labelsIn(entry)?.has(label)) missed.add(label)
      }
    }
    batch(() => [...this.#unknown].forEach((entry) => entry.record({ type: 'invalidate' })))
  }

  reached(_cause: Reach, targets: readonly (Keyed | QuerySet)[] = []): void {
    for (const { copies } of targets as QuerySet[]) if (copies) this.noteChange(copies.label)
  }

  beforeRun(entry: Entry): void {
    if (!definitions.get(entry.query.name)?.holds || !mayBeLoading(entry)) return
    if (!isLoadingPage(entry) || !this.#loading.has(entry)) this.#loading.set(entry, new Set())
  }

  changed(entry: Entry, change: Change): void {
    const labels = this.labelsIn(entry)
    if (change.type === 'wipe') this.#loading.delete(entry)
    const missed = this.#loading.get(entry)
    // A list that came from a server or from storage has had no run, and may load a page all the same.
    if (!missed) return this.beforeRun(entry)
    if (change.type !== 'store' || (change.cause !== 'reply' && change.cause !== 'page')) return
    // The reply has brought a thing that changed after it was asked for.
    if ([...missed].some((label) => labels?.has(label))) {
      later(() => this.#table.invalidate([entry], 'invalidate'))
    }
    missed.clear()
    if (!mayBeLoading(entry)) this.#loading.delete(entry)
  }

  /** Brings the index up to date with what the entry has now. */
  #index(entry: Entry) {
    const { name } = entry.query
    const known = definitions.get(name)
    const older = this.#held.get(entry)
    const both = [entry.contents.value, entry.snapshot.previous]
    const values = [...new Set(both.filter((each) => each.isSome()).map(({ val }) => val))]
    const isSame =
      older?.values.length === values.length && values.every((val, at) => val === older.values[at])
    if (known?.holds && isSame) return

    if (!known && values.length && entry.kind.name !== 'local') this.#unknown.add(entry)
    else this.#unknown.delete(entry)
    if (!known?.holds && !older) return
    const labels = new Set(known?.holds && this.#tryLabelsIn(entry, values))
    this.#held.set(entry, { values, labels })
    for (const label of labels) if (!older?.labels.has(label)) this.#add(label, entry)
    for (const label of older?.labels ?? []) if (!labels.has(label)) this.#remove(label, entry)
  }

  #tryLabelsIn(entry: Entry, values: unknown[]) {
    const { name } = entry.query
    try {
      return values.flatMap((value) => labelsIn(value, name))
    } catch (cause) {
      this.#unknown.add(entry)
      if (this.#reported.has(name)) return
      this.#reported.add(name)
      const reason = (cause as Error | undefined)?.message ?? cause
      report(new Error(`resource "${name}": holds has failed: ${reason}`, { cause }))
    }
  }

  #add(label: string, entry: Entry) {
    const holders = this.#holders.get(label)
    if (holders) holders.push(entry)
    else this.#holders.set(label, [entry])
  }

  #remove(label: string, entry: Entry) {
    const holders = this.#holders.get(label)!
    holders.splice(holders.indexOf(entry), 1)
    if (!holders.length) this.#holders.delete(label)
  }
}
