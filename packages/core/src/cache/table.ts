import { flush, later } from '../engine/notify.js'
import { PENDING, type Snapshot } from '../engine/snapshot.js'
import { Unexpected } from '../values/unexpected.js'
import { Entry } from './entry.js'
import { keyed, type Keyed, type Target } from './resource.js'

interface Address {
  name: string
  key: string
}

const newEra = (): Snapshot => ({ ...PENDING, era: {} })

/** The entries of one cache, by resource name and then by key. */
export class Table {
  /** What shows for a query with no entry. */
  blank = newEra()
  readonly listeners = new Set<() => void>()
  private readonly resources = new Map<string, Map<string, Entry>>()

  find({ name, key }: Address): Entry | undefined {
    return this.resources.get(name)?.get(key)
  }

  /** The entry at an address, made if need be. The caller joins it or lets it `rest`. */
  at({ name, key }: Address): Entry {
    let entries = this.resources.get(name)
    if (!entries) this.resources.set(name, (entries = new Map()))
    let entry = entries.get(key)
    if (!entry) entries.set(key, (entry = new Entry(this, name, key)))
    return entry
  }

  /** The entry of a query, which takes on the query's task: after a hot reload, the new one. */
  open(query: Keyed): Entry {
    const entry = this.at(query)
    entry.task = query.task
    entry.options = query.options
    return entry
  }

  /** What shows for a query now. */
  snapshot(query: Keyed): Snapshot {
    return this.find(query)?.snapshot ?? this.blank
  }

  /** What a server renders for a query. An `Unexpected` stays there, so it shows as `Pending`. */
  served(query: Keyed): Snapshot {
    const snapshot = this.find(query)?.served ?? this.snapshot(query)
    return snapshot.state.isFailed() && Unexpected.is(snapshot.state.val) ? this.blank : snapshot
  }

  /** The entries that the targets name, each once. */
  select(targets: readonly Target[]): Entry[] {
    const entries = targets.flatMap((target) =>
      typeof target === 'function'
        ? [...(this.resources.get(target.name)?.values() ?? [])]
        : (this.find(keyed(target)) ?? []),
    )
    return [...new Set(entries)]
  }

  all(): Entry[] {
    return [...this.resources.values()].flatMap((entries) => [...entries.values()])
  }

  remove({ name, key }: Address): void {
    this.resources.get(name)?.delete(key)
    this.changed()
  }

  clear(): void {
    const entries = this.all()
    this.blank = newEra()
    // Everything is wiped before anyone is told, so that no listener finds an old value.
    for (const entry of entries) {
      entry.wipe()
      if (!entry.readers?.size) this.resources.get(entry.name)!.delete(entry.key)
    }
    for (const entry of entries) entry.invalidate()
    this.changed()
  }

  private changed() {
    this.listeners.forEach(later)
    flush()
  }
}
