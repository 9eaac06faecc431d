import { guarded, Patches as Registry } from '@upshot/core/internal'
import type { OpenWrite, Table, WriteLayer } from '@upshot/core/internal'
import type { Kind } from './durable.js'
import type { WriteRecord } from './ledger.js'

/** Keeps the cache's registry of patches in step with the queue. */
export class Patches {
  readonly #table: Table
  readonly #registry: Registry
  readonly #kinds: ReadonlyMap<string, Kind>
  /** The writes whose patches show, by id. */
  readonly #open = new Map<string, OpenWrite>()
  #sending: OpenWrite | undefined

  constructor(table: Table, kinds: ReadonlyMap<string, Kind>) {
    this.#table = table
    this.#registry = table.use(Registry)
    this.#kinds = kinds
  }

  /** Shows this queue. A write that has left it has succeeded, unless it was taken back. */
  show(writes: readonly WriteRecord[], sendingId: string | undefined): void {
    const waiting = writes.filter(({ refusal }) => !refusal)
    const added = waiting.filter(({ id }) => !this.#open.has(id))
    this.#registry.addWaiting(added.map((write) => this.#create(write)))

    // The next write is marked as sent first, so that no refresh slips in between two writes.
    const before = this.#sending
    this.#sending = this.#open.get(sendingId!)
    if (this.#sending !== before) this.#sending?.send()

    const byId = new Map(writes.map((write) => [write.id, write]))
    for (const [id, write] of this.#open) {
      const record = byId.get(id)
      if (record && !record.refusal) {
        if (write === before && write !== this.#sending) write.wait()
      } else {
        this.#open.delete(id)
        write.end(!record)
      }
    }
  }

  /** Takes a write's patches off, even if it had been taken for a success. Gives what may be stale. */
  takeBack(id: string): readonly unknown[] {
    const targets = this.targetsOf(id)
    const layers = this.#table.all().flatMap(({ contents }) => contents.layers as WriteLayer[])
    const write = this.#open.get(id) ?? layers.find(({ write }) => write.id === id)?.write
    this.#open.delete(id)
    write?.withdraw()
    return targets
  }

  clear(): void {
    for (const write of this.#open.values()) write.withdraw()
    this.#open.clear()
  }

  targetsOf(id: string): readonly unknown[] {
    return this.#open.get(id)?.targets ?? []
  }

  cover(_entry: unknown): void {}

  #create({ id, name, input }: WriteRecord) {
    const { optimistic, invalidates } = this.#kinds.get(name)?.options ?? {}
    const registry = this.#registry
    // A throw in either option costs what that option gives, and never the write.
    const named = guarded(() => registry.create([], invalidates?.(input) ?? []).targets) ?? []
    const write =
      guarded(() => registry.create(optimistic?.(input, id) ?? [], named)) ??
      registry.create([], named)
    write.id = id
    this.#open.set(id, write)
    return write
  }
}
