// The one registry of optimistic patches. Actions and the offline outbox both go through it.
import { mustWaitForNetwork } from '../../engine/network.js'
import { batch, guarded, later } from '../../engine/notify.js'
import type { Stop } from '../../engine/timers.js'
import type { Keyed } from '../queries/query.js'
import { checkTarget, includes, isQuerySet, updaterFor, type QuerySet } from '../queries/target.js'
import type { Age } from '../store/age.js'
import type { Change } from '../store/change.js'
import type { Entry } from '../store/entry.js'
import { without, type Layer } from '../store/layers.js'
import type { AnsweredWrite } from '../store/set.js'
import type { Extension, Reach, Table } from '../store/table.js'
import type { Patch } from './patch.js'

type Target = Keyed | QuerySet

/** One patch of a write. The same layer lies on every entry that it changes. */
export interface WriteLayer extends Layer {
  readonly write: OpenWrite
  readonly target: Target
}

/** A write whose patches show, from being made until it ends. */
export class OpenWrite implements AnsweredWrite {
  /** Set by whoever needs to recognize the write later. */
  id: string | undefined
  layers: readonly WriteLayer[]
  /** What its end makes stale: the targets of its patches, and those that it invalidates. */
  targets: readonly Target[]
  /** The entries that its patches lie on. */
  readonly entries = new Set<Entry>()
  /** What `cache.remove` has taken out since. Only a queued write's patches come back on those. */
  removed: readonly Target[] | undefined
  readonly ages = new Map<Entry, Age>()
  readonly owed = new Set<Entry>()
  readonly #patches: Patches
  /** What its answer has made stale. */
  #stale: Entry[] = []
  /** These release the refreshes that wait for its answer. */
  #releases: Stop[] = []

  /** Throws a `TypeError` for a bad target. It shows nothing until `Patches.add`. */
  constructor(registry: Patches, patches: readonly Patch[], invalidates: readonly unknown[]) {
    this.#patches = registry
    this.layers = patches.map(({ query, update: change, from }) => {
      const target = checkTarget(query)
      const update = updaterFor(target, change)
      return { write: this, target, update, from, isWritten: false, isWaiting: false }
    })
    this.targets = [...this.layers.map(({ target }) => target), ...invalidates.map(checkTarget)]
  }

  /**
   * For a write that waited in a queue, and is being sent now. A reconnect starts refreshes and the
   * queue at the same moment, and a reply that included the write would show it twice. So such a
   * refresh starts over after the write's answer.
   */
  send(): void {
    const entries = this.#entriesInCache()
    const refreshing = entries.filter(mustWaitForWrite)
    this.#mark({ isWaiting: false })
    this.#releases.push(...refreshing.map((entry) => entry.runs.hold('write')))
  }

  /** For a write that waits in a queue. Its patches show, but put off no refresh. */
  wait(): void {
    this.#mark({ isWaiting: true })
    batch(() => {
      this.#outdate(this.#entriesInCache().filter(({ runs }) => runs.isOutdated))
      this.refresh()
    })
  }

  /** `answer` and `refresh` in one step. */
  end(succeeded: boolean): void {
    batch(() => {
      this.answer(succeeded)
      this.refresh()
    })
  }

  /**
   * After a success the patches stay, until a value comes that includes them. A failure takes them
   * back. Either way the targets become stale, since even a write that failed may have happened.
   */
  answer(succeeded: boolean): void {
    batch(() => {
      if (succeeded) {
        this.#patches.open.delete(this)
        this.#mark({ isWaiting: false, isWritten: true })
      } else this.#unpatch()
      const { table } = this.#patches
      const picked = this.targets.map((target) => guarded(() => table.select([target])) ?? [])
      const invalidated = new Set(picked.slice(this.layers.length).flat())
      const patched = this.#entriesInCache()
      for (const entry of succeeded ? patched : []) {
        const needsRefresh = invalidated.has(entry) || this.owed.has(entry) || isOutOfDate(entry)
        if (!needsRefresh) this.ages.set(entry, entry.contents.age)
      }
      this.#outdate([...new Set([...patched, ...picked.flat()])])
    })
  }

  /** Refreshes what the answer has made stale, and gives those entries. A `set` since may spare one. */
  refresh(): Entry[] {
    const stale = this.#stale.splice(0)
    batch(() => {
      for (const entry of stale) {
        if (!entry.runs.isOutdated) continue
        // The refresh waits for the other writes on the entry, and no `set` of theirs may spare it.
        for (const { write } of entry.contents.layers as WriteLayer[]) write.owed.add(entry)
        entry.runs.request('write')
      }
      for (const release of this.#releases.splice(0)) release()
      for (const entry of this.entries) if (!entry.place) entry.idle()
    })
    return stale
  }

  /** Takes the patches back as if they had never been made. Only a refresh that was put off is made. */
  withdraw(): void {
    batch(() => {
      this.#unpatch()
      this.wait()
    })
  }

  #unpatch() {
    this.#patches.takeOff([this])
  }

  #mark(flags: Partial<Layer>) {
    for (const layer of this.layers) Object.assign(layer, flags)
  }

  #entriesInCache() {
    return [...this.entries].filter((entry) => entry.table.find(entry.query) === entry)
  }

  #outdate(entries: Entry[]) {
    this.#stale = entries.filter(({ kind }) => !kind.firstValue)
    for (const entry of this.#stale) entry.record({ type: 'invalidate' })
  }
}

/** Whether the entry needs a refresh, whatever a write does to it. Mere age does not count. */
const isOutOfDate = ({ runs, snapshot, contents }: Entry) =>
  runs.isOutdated || snapshot.failure.isSome() || contents.value.isNone()

const isOfEntity = ({ target }: WriteLayer) => (target as QuerySet).copies

/** Whether all that the entry shows is the `from` of a write that has not ended. */
const isBeingCreated = ({ contents: { value, layers } }: Entry) =>
  value.isNone() && layers.some(({ from, isWritten }) => from && !isWritten)

/**
 * A list or a stream is left to finish. So is a run that would then wait for the network, or each try
 * of the write would send it again.
 */
function mustWaitForWrite(entry: Entry) {
  const { running, runs, contents, kind } = entry
  if (!running?.hasStarted) return runs.waitsFor === 'write'
  const isPlainRefresh = kind.name === 'plain' && contents.value.isSome()
  return isPlainRefresh && !entry.isBeingWritten && !mustWaitForNetwork(entry.waitsForNetwork)
}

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
