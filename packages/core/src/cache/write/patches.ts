// The one registry of optimistic patches. Actions and the offline outbox both go through it.
import { batch, guarded, later } from '../../engine/notify.js'
import type { Stop } from '../../engine/timers.js'
import type { Keyed } from '../queries/query.js'
import { includes, isQuerySet, type QuerySet } from '../queries/target.js'
import type { Change } from '../store/change.js'
import type { Entry } from '../store/entry.js'
import { without, type Layer } from '../store/layers.js'
import type { Extension, Reach, Table } from '../store/table.js'
import { OpenWrite, type Target, type WriteLayer } from './open-write.js'
import type { Patch } from './patch.js'

const isOfEntity = ({ target }: WriteLayer) => (target as QuerySet).copies

/** Whether all that the entry shows is the `from` of a write that has not ended. */
const isBeingCreated = ({ contents: { value, layers } }: Entry) =>
  value.isNone() && layers.some(({ from, isWritten }) => from && !isWritten)

/** The open writes of one cache. Their patches also reach queries that get a value later. */
export class Patches implements Extension {
  readonly table: Table
  /** Those that have patches, oldest first. */
  readonly open = new Set<OpenWrite>()
  /** These release the runs that wait for a thing to be created. */
  readonly #holds = new WeakMap<Entry, Stop>()

  constructor(table: Table) {
    this.table = table
  }

  /** Describes a write. Nothing shows until it is given to `add`. */
  create(patches: readonly Patch[], invalidates: readonly unknown[]): OpenWrite {
    return new OpenWrite(this, patches, invalidates)
  }

  /** Shows the patches of a write that is being sent. If a `where` test throws, nothing changes. */
  add(write: OpenWrite): void {
    const { table } = this
    const picked = write.layers.map(({ target }) => isQuerySet(target) && table.select([target]))
    write.removed = []
    batch(() => {
      if (write.layers.length) this.open.add(write)
      for (const [index, layer] of write.layers.entries()) {
        for (const entry of picked[index] || [table.open(layer.target as Keyed)]) {
          write.entries.add(entry)
          entry.apply({ type: 'patch', layers: [layer] })
        }
      }
    })
  }

  /** The same for writes that wait in a queue. Each entry changes once, however many they are. */
  addWaiting(writes: readonly OpenWrite[]): void {
    const added = new Map<Entry, WriteLayer[]>()
    for (const write of writes) {
      for (const layer of write.layers) layer.isWaiting = true
      this.#reach(write, added)
    }
    const all = writes.flatMap(({ layers }) => layers.filter(isOfEntity))
    batch(() => {
      for (const [entry, layers] of added) {
        this.#lay(entry, layers, all)
        entry.notify()
        if (!entry.readers.size) entry.idle()
      }
    })
  }

  /**
   * Gives each write the patches and the targets of another, which only describes them. A patch keeps
   * its place among those of other writes. For a queued write whose input has changed.
   */
  revise(writes: ReadonlyMap<OpenWrite, OpenWrite>): void {
    const dropped = new Set<Layer>()
    const reached = new Map<Entry, WriteLayer[]>()
    for (const [write, { layers, targets }] of writes) {
      const older = write.layers
      const isWaiting = older[0]?.isWaiting ?? true
      for (const layer of older) dropped.add(layer)
      write.targets = targets
      write.layers = layers.map((layer, index) => {
        const kept = older[index]?.target.name === layer.target.name ? older[index] : layer
        dropped.delete(kept)
        return Object.assign(kept, layer, { write, isWaiting })
      })
      for (const entry of write.entries) if (!reached.has(entry)) reached.set(entry, [])
      this.#reach(write, reached)
    }
    const ofEntities = [...writes.keys()].flatMap(({ layers }) => layers.filter(isOfEntity))
    batch(() => {
      for (const [entry, wanted] of reached) {
        const present = entry.contents.layers
        entry.apply({ type: 'unpatch', layers: present.filter((layer) => dropped.has(layer)) })
        const layers = without(wanted, present) as WriteLayer[]
        if (!layers.length) continue
        this.#lay(entry, layers, ofEntities)
        entry.notify()
        if (!entry.readers.size) entry.idle()
      }
    })
  }

  /** Takes the patches of these writes off their entries. Each entry changes once. */
  takeOff(writes: readonly OpenWrite[]): void {
    const gone = new Set<unknown>(writes)
    for (const write of writes) this.open.delete(write)
    batch(() => {
      for (const entry of new Set(writes.flatMap(({ entries }) => [...entries]))) {
        // If the entry has been wiped, they are gone already.
        const layers = entry.contents.layers.filter((each) => gone.has((each as WriteLayer).write))
        if (layers.length) entry.apply({ type: 'unpatch', layers })
      }
    })
  }

  changed(entry: Entry, { type }: Change): void {
    if (type === 'patch' || this.#holds.has(entry)) later(() => this.#holdWhileCreated(entry))
    if (type !== 'store' || !this.open.size || entry.kind.name === 'local') return
    const present = new Set(entry.contents.layers)
    const isIn = (target: Target) => guarded(() => includes(target, entry))
    const missing = [...this.open]
      .filter(({ removed }) => !removed?.some(isIn))
      .flatMap((write) => write.layers)
      .filter((layer) => !present.has(layer))
    const layers = missing.filter((layer) => isIn(layer.target))
    if (layers.length) this.#lay(entry, layers, missing.filter(isOfEntity))
  }

  beforeRun(entry: Entry): void {
    this.#holds.delete(entry)
    this.#holdWhileCreated(entry)
  }

  keepFor(entry: Entry): number {
    return isBeingCreated(entry) ? Infinity : 0
  }

  reached(cause: Reach, targets: readonly Target[] = []): void {
    // What the last user was writing must not show on the next user's values.
    if (cause === 'clear') this.open.clear()
    if (cause !== 'remove') return
    for (const write of this.open) write.removed &&= [...write.removed, ...targets]
  }

  /** The server does not know a thing that is being created, so a request for it has to wait. */
  #holdWhileCreated(entry: Entry) {
    const release = this.#holds.get(entry)
    if (!isBeingCreated(entry)) {
      this.#holds.delete(entry)
      release?.()
    } else if (entry.running && !release) this.#holds.set(entry, entry.runs.hold('write'))
  }

  /**
   * Puts layers on an entry. One may insert a row that a later write changes as an entity. The entry
   * holds that entity only now, so such layers among the `candidates` follow.
   */
  #lay(entry: Entry, layers: WriteLayer[], candidates: readonly WriteLayer[]) {
    for (const { write } of layers) write.entries.add(entry)
    entry.record({ type: 'patch', layers })
    const present = new Set(entry.contents.layers)
    const more = candidates.filter((layer) => !present.has(layer) && includes(layer.target, entry))
    if (more.length) this.#lay(entry, more, [])
  }

  /** Opens a write, and lists its layers under the entries that they belong on. */
  #reach(write: OpenWrite, byEntry: Map<Entry, WriteLayer[]>) {
    for (const layer of write.layers) {
      this.open.add(write)
      if (layer.from) this.table.open(layer.target as Keyed)
      for (const entry of guarded(() => this.table.select([layer.target])) ?? []) {
        write.entries.add(entry)
        if (!byEntry.has(entry)) byEntry.set(entry, [])
        byEntry.get(entry)!.push(layer)
      }
    }
  }
}
