import { patch } from '@upshot/core'
import { guarded, Patches as Registry, Timer } from '@upshot/core/internal'
import type { Keyed, OpenWrite, Table } from '@upshot/core/internal'
import { acceptedListeners } from '../accepted.js'
import type { Kind } from './durable.js'
import type { Ids } from './ids.js'
import type { Difference, Write } from './writes.js'

/** How long a page has to render again after the queue has changed, in ms. */
const TIME_TO_RENDER = 1000

/** Keeps the cache's registry of patches in step with the queue. */
export class Patches {
  readonly #table: Table
  readonly #registry: Registry
  readonly #kinds: ReadonlyMap<string, Kind>
  readonly #ids: Ids
  /** The writes whose patches show, each with the input and the place that they were made for. */
  readonly #shown = new Map<string, { open: OpenWrite; input: unknown; order: number }>()
  #sending: OpenWrite | undefined

  constructor(table: Table, kinds: ReadonlyMap<string, Kind>, ids: Ids) {
    this.#table = table
    this.#registry = table.use(Registry)
    this.#kinds = kinds
    this.#ids = ids
  }

  /** @param isDropped Whether a write that has gone did so without being accepted. */
  update(
    { changed, gone }: Difference,
    isDropped: (id: string) => boolean,
    sendingId: string | undefined,
  ): void {
    const ended = new Map<OpenWrite, boolean>()
    const revised = new Map<OpenWrite, OpenWrite>()
    const added: OpenWrite[] = []

    for (const write of gone) {
      const { id, input } = write
      const shown = this.#shown.get(id)
      if (!shown) continue
      this.#shown.delete(id)
      ended.set(shown.open, !isDropped(id))
      // Its patches stay until the refresh, and those of later writes now look for the server's id.
      const hasNewIds = this.#ids.serverId(id) !== id || input !== shown.input
      if (this.#ids.serverId(id) !== id) this.#putOffLocalPages(shown.open)
      if (hasNewIds) revised.set(shown.open, this.#describe(write))
    }
    for (const write of changed) {
      const { id, input, record, refusal } = write
      const shown = this.#shown.get(id)
      if (shown && !refusal && shown.order === record.order) {
        if (input !== shown.input) revised.set(shown.open, this.#describe(write))
        shown.input = input
        continue
      }
      if (shown) ended.set(shown.open, false)
      this.#shown.delete(id)
      if (refusal) continue
      const open = this.#describe(write)
      this.#shown.set(id, { open, input, order: record.order })
      added.push(open)
    }

    this.#registry.revise(revised)
    this.#registry.addWaiting(added)
    // The next write is marked as sent first, so that no refresh slips in between two writes.
    if (ended.has(this.#sending!)) this.#sending = undefined
    this.setSending(sendingId)
    this.#registry.takeOff([...ended.keys()].filter((open) => !ended.get(open)))
    for (const [open, wasAccepted] of ended) open.end(wasAccepted)
  }

  setSending(id: string | undefined): void {
    const before = this.#sending
    this.#sending = this.#shown.get(id!)?.open
    if (this.#sending === before) return
    this.#sending?.send()
    before?.wait()
  }

  /** Tells storage and other tabs of an answered write's targets, which may have no entry here. */
  announce(id: string): void {
    const shown = this.#shown.get(id)
    if (shown) this.#table.tell('write', shown.open.targets)
  }

  /** Gives what puts a write's patches into the stored values, to be called once it has been accepted. */
  keeperFor(id: string): () => void {
    const open = this.#shown.get(id)?.open
    const listeners = acceptedListeners(this.#table.cache)
    // One that comes later may be the next owner's.
    const present = [...listeners]
    return () => {
      for (const listener of present) if (open && listeners.has(listener)) listener(open.layers)
    }
  }

  clear(): void {
    const all = [...this.#shown.values()].map(({ open }) => open)
    this.#shown.clear()
    this.#registry.takeOff(all)
    for (const open of all) open.withdraw()
  }

  /**
   * The server does not know a new thing by its local id. The thing's page is about to read the query
   * with the server's id instead. Until it has, a patch that changes nothing keeps the old query from
   * asking, as any patch with `from` does.
   */
  #putOffLocalPages({ layers }: OpenWrite) {
    const patches = layers
      .filter(({ from, target }) => from && this.#table.find(target as Keyed)?.readers.size)
      .map(({ from, target }) => patch(target as never, (same) => same, { from: from!.val }))
    if (!patches.length) return
    const standIn = this.#registry.create(patches, [])
    this.#registry.addWaiting([standIn])
    new Timer().start(TIME_TO_RENDER, () => standIn.withdraw())
  }

  #describe({ id, record, input }: Write) {
    const { optimistic, invalidates } = this.#kinds.get(record.name)?.options ?? {}
    const registry = this.#registry
    // The id is typed as the string that it is until the server names the thing.
    const currentId = this.#ids.serverId(id) as string
    // A throw in either option costs what that option gives, and never the write.
    const named = guarded(() => registry.create([], invalidates?.(input) ?? []).targets) ?? []
    const open =
      guarded(() => registry.create(optimistic?.(input, currentId) ?? [], named)) ??
      registry.create([], named)
    open.id = id
    return open
  }
}
