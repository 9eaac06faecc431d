import {
  checkTarget,
  guarded,
  invalidate,
  isCutOff,
  isGroup,
  isLiveQuery,
} from '@upshot/core/internal'
import type { Entry, Group, Keyed, Layer, Run, Table } from '@upshot/core/internal'
import type { Kind } from './durable.js'
import type { WriteRecord } from './ledger.js'

type Target = Keyed | Group

/** One for each patch of a write, shared by all the entries that it is drawn on. */
interface WriteLayer extends Layer {
  readonly id: string
  readonly target: Target
}

interface Drawing {
  readonly layers: WriteLayer[]
  /** What its answer makes stale. */
  readonly targets: Target[]
}

/** Draws the patches of the writes in the queue over a cache. Only inside a `batch`. */
export class Patches {
  readonly #table: Table
  readonly #kinds: ReadonlyMap<string, Kind>
  /** By id, in the order of the queue. */
  readonly #drawings = new Map<string, Drawing>()
  /** The entries under the write that is being sent, each with any run that waits for its answer. */
  #held = new Map<Entry, Run | undefined>()

  constructor(table: Table, kinds: ReadonlyMap<string, Kind>) {
    this.#table = table
    this.#kinds = kinds
  }

  /** Shows this queue. A write that has left it counts as written, unless it was taken back. */
  show(writes: readonly WriteRecord[], sending: string | undefined): void {
    const waiting = new Set<string>()
    const stale: Target[] = []
    for (const write of writes) {
      const isDrawn = this.#drawings.has(write.id)
      if (!write.refusal) {
        waiting.add(write.id)
        if (!isDrawn) this.#draw(write)
      } else if (isDrawn) stale.push(...this.takeBack(write.id))
    }
    for (const [id, { layers, targets }] of this.#drawings) {
      const isWritten = !waiting.has(id)
      for (const layer of layers) {
        layer.isWritten = isWritten
        layer.isWaiting = !isWritten && id !== sending
      }
      if (!isWritten) continue
      // Its layers stay on their entries, until a value comes that includes them.
      this.#drawings.delete(id)
      stale.push(...targets)
    }
    this.#hold(sending, this.#select(stale))
  }

  /** Takes a write's patches off, even if it had been taken for written. Gives what may be stale. */
  takeBack(id: string): Target[] {
    const targets = this.targetsOf(id)
    this.#drawings.delete(id)
    for (const entry of this.#table.all()) {
      for (const layer of entry.contents.layers) {
        if ((layer as WriteLayer).id === id) entry.publish({ type: 'unpatch', layer })
      }
    }
    return targets
  }

  clear(): void {
    for (const id of this.#drawings.keys()) this.takeBack(id)
    this.#hold(undefined, [])
  }

  targetsOf(id: string): Target[] {
    return this.#drawings.get(id)?.targets ?? []
  }

  /** An entry has been given a value. It may be newer than the writes, or have been wiped since. */
  cover(entry: Entry): void {
    for (const { layers } of this.#drawings.values()) {
      for (const layer of layers) {
        if (!isIn(layer.target, entry) || entry.contents.layers.includes(layer)) continue
        entry.apply({ type: 'patch', layer })
        if (!layer.isWaiting) this.#held.set(entry, this.#held.get(entry))
      }
    }
  }

  #draw({ id, name, input }: WriteRecord) {
    const { optimistic, invalidates } = this.#kinds.get(name)?.options ?? {}
    // A throw here costs the patches, never the write.
    const layers =
      guarded(() =>
        optimistic?.(input, id).map(({ query, update }): WriteLayer => {
          return { id, target: checkTarget(query), update, isWritten: false, isWaiting: true }
        }),
      ) ?? []
    const named = guarded(() => invalidates?.(input).map(checkTarget)) ?? []
    this.#drawings.set(id, { layers, targets: [...layers.map(({ target }) => target), ...named] })
    for (const layer of layers) {
      for (const entry of this.#select([layer.target])) entry.publish({ type: 'patch', layer })
    }
  }

  /** Holds back the refreshes under the write that is being sent, and lets all others go ahead. */
  #hold(sending: string | undefined, stale: Entry[]) {
    const before = this.#held
    const layers = this.#drawings.get(sending!)?.layers ?? []
    this.#held = new Map()
    for (const entry of this.#select(layers.map(({ target }) => target))) {
      this.#held.set(entry, before.has(entry) ? before.get(entry) : putOffRefresh(entry))
      before.delete(entry)
    }
    const owed = [...before.keys()].filter((entry) => entry.isOutdated)
    invalidate([...new Set([...stale, ...owed])], 'write')
    for (const [entry, run] of before) {
      run?.start()
      entry.rest()
    }
  }

  #select(targets: Target[]) {
    return targets.flatMap((target) => guarded(() => this.#table.select([target])) ?? [])
  }
}

function isIn(target: Target, { query }: Entry) {
  if (target.name !== query.name) return false
  if (!isGroup(target)) return target.key === query.key
  return !target.picks || guarded(() => target.picks!(query.input))
}

/**
 * A reconnect starts a refresh and the queue at the same moment, and a reply that had the write in
 * it would show that twice. A list or a stream, whose runs are its own, is left to finish; and so is
 * a run that waits for the network, or each try of the write would send it again.
 */
function putOffRefresh(entry: Entry): Run | undefined {
  const isRefreshing = entry.running?.hasStarted && entry.contents.value.isSome()
  const hasOwnRuns = entry.options.runFor || isLiveQuery(entry.query)
  return isRefreshing && !hasOwnRuns && !isCutOff(entry) ? entry.prepare('write') : undefined
}
