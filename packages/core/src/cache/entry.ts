import type { Outcome } from '../async/attempt.js'
import { after } from '../async/timers.js'
import { Cell } from '../engine/cell.js'
import { later, report } from '../engine/notify.js'
import { share } from '../engine/share.js'
import { PENDING, type Snapshot, type State } from '../engine/snapshot.js'
import { Done } from '../values/loading.js'
import { Some } from '../values/maybe.js'
import type { Keyed } from './resource.js'
import type { Table } from './table.js'

/** An optimistic change, drawn over the server's value. */
export interface Layer {
  update: (value: never) => unknown
  /** Whether its action has succeeded. It then stays until the server's value includes it. */
  written?: boolean
}

const NO_LAYERS: readonly Layer[] = []

export const onServer = () => typeof window === 'undefined'

/** A cell that readers share: it ages, takes optimistic layers, and goes when long unread. */
export class Entry extends Cell {
  declare options: Keyed['options']
  /** The last value from the server or from `set`, without layers. */
  value = PENDING.previous
  /** When the outcome came. */
  at = -Infinity
  layers = NO_LAYERS
  /** What a server would have rendered, for the parts of a page that hydrate late. */
  served: Snapshot | undefined
  /** Until when the outcome is held for a suspended render that has yet to mount. */
  heldUntil = 0
  /** The layers that the run under way makes needless; none if it began before an invalidation. */
  private covered: readonly Layer[] | undefined
  private cancelEviction: (() => void) | undefined

  constructor(
    private readonly table: Table,
    readonly name: string,
    readonly key: string,
  ) {
    super()
    this.snapshot = table.blank
    this.options = {}
  }

  get fresh(): boolean {
    return !this.stale && Date.now() - this.at < (this.options.freshFor ?? 0)
  }

  override join(reader: () => void): void {
    this.served ??= this.snapshot
    this.hold(reader)
  }

  override leave(reader: () => void): void {
    this.readers?.delete(reader)
    // Another component may take this entry over in the same commit.
    queueMicrotask(() => {
      if (this.readers?.size) return
      this.heldUntil = 0
      this.rest()
      // The failure has been seen. The next reader tries again, and should not open on it.
      if (this.snapshot.state.isFailed() && !this.fresh && !this.readers) this.show()
    })
  }

  /** A new reader refreshes behind even a failure: else it could unmount itself, without end. */
  override need(): void {
    if (!this.running && !this.fresh) this.run(true)
  }

  /** The outcome, fresh. Counts as a reader until then. */
  load(): Promise<Outcome> {
    return new Promise((resolve) => {
      if (this.fresh) return resolve(this.snapshot.state.toResult())
      const reader = () => {}
      this.hold(reader)
      this.waiting.push((outcome) => {
        this.readers?.delete(reader)
        this.rest()
        resolve(outcome)
      })
      this.need()
    })
  }

  override run(behind?: boolean): void {
    this.covered = this.writtenLayers()
    super.run(behind)
  }

  override land(state: State): void {
    const { covered, value } = this
    this.running = undefined
    this.at = Date.now()
    this.stale = !covered || !state.isDone()
    if (!state.isDone()) return this.show(state)
    this.value = Some(share(value.val, state.val))
    this.drop(covered)
    this.show()
  }

  /** Replaces the value, or updates it if there is one. The run under way is dropped. */
  set(next: unknown): void {
    const written = this.writtenLayers()
    if (typeof next !== 'function') this.value = Some(next)
    else if (this.value.isSome()) this.value = this.layered(written).map((old) => next(old))
    else return this.rest()
    this.abort()
    this.at = Date.now()
    this.stale = false
    this.drop(written)
    this.show()
    this.rest()
  }

  /** Makes the value stale, and refreshes it if it is read; with `afterWrites`, once none is open. */
  invalidate(afterWrites?: boolean): void {
    this.stale = true
    this.covered = undefined
    this.heldUntil = 0
    if (afterWrites && this.isBeingWritten()) return
    if (this.readers?.size) this.run()
    else this.rest()
  }

  /** Forgets all it knew, without telling anyone yet. */
  wipe(): void {
    this.snapshot = this.served = this.table.blank
    this.value = PENDING.previous
    this.layers = NO_LAYERS
    this.at = -Infinity
    this.stale = true
    this.cancelEviction?.()
  }

  drop(layers: readonly Layer[] = NO_LAYERS): void {
    if (layers.length) this.layers = this.layers.filter((layer) => !layers.includes(layer))
  }

  /** Publishes the value under its layers; or `instead`, with that value as the previous one. */
  show(instead?: State): void {
    const { state, previous } = this.snapshot
    let value = this.layered(this.layers)
    if (this.layers.length) value = value.map((val) => share(previous.val, val))
    const same = value.isSome() === previous.isSome() && Object.is(value.val, previous.val)
    const done = same && state.isDone() ? state : value.mapOr(PENDING.state, Done)
    this.publish(instead ?? done, same ? previous : value)
  }

  /** Shows a change of layers, unless the value itself is not being shown. */
  redraw(): void {
    const { state } = this.snapshot
    this.show(state.isDone() ? undefined : state)
  }

  /** If nobody reads it: aborts its run, and starts the wait for eviction afresh. */
  rest(): void {
    if (this.readers?.size) return
    this.readers = undefined
    this.abandonIfUnread()
    this.cancelEviction?.()
    // A server's cache goes with its request, and a timer would keep it alive.
    if (onServer() || this.readers || this.isBeingWritten() || this.table.find(this) !== this)
      return
    const wait = Math.max(this.options.keepFor ?? 300_000, this.heldUntil - Date.now())
    this.cancelEviction = after(wait, () => this.table.remove(this))
  }

  protected override publish(state: State, previous?: Snapshot['previous']): void {
    this.table.listeners.forEach(later)
    super.publish(state, previous)
  }

  private hold(reader: () => void) {
    this.cancelEviction?.()
    this.cancelEviction = undefined
    super.join(reader)
  }

  private isBeingWritten() {
    return this.layers.some((layer) => !layer.written)
  }

  /** The written layers below the first open one. Those above must stay, or it would show again. */
  private writtenLayers() {
    const open = this.layers.findIndex((layer) => !layer.written)
    return open < 0 ? this.layers : this.layers.slice(0, open)
  }

  private layered(layers: readonly Layer[]) {
    let { value } = this
    for (const { update } of layers) {
      try {
        value = value.map((old) => update(old as never))
      } catch (error) {
        report(error)
      }
    }
    return value
  }
}
