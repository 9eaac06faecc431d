import { mustWaitForNetwork } from '../../engine/network.js'
import { batch, guarded } from '../../engine/notify.js'
import type { Stop } from '../../engine/timers.js'
import type { Keyed } from '../queries/query.js'
import { checkTarget, updaterFor, type QuerySet } from '../queries/target.js'
import type { Age } from '../store/age.js'
import type { Entry } from '../store/entry.js'
import type { Layer } from '../store/layers.js'
import type { AnsweredWrite } from '../store/set.js'
import type { Patch } from './patch.js'
import type { Patches } from './patches.js'

export type Target = Keyed | QuerySet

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
