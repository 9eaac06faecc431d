import type { Outcome } from '../engine/attempt.js'
import { soon } from '../engine/timers.js'
import { answer, Cell, type Waiter } from '../engine/cell.js'
import { batch, guarded, later } from '../engine/notify.js'
import { PENDING, type Snapshot, type State } from '../engine/snapshot.js'
import { Done } from '../values/loading/loading.js'
import { Some } from '../values/maybe/maybe.js'
import { joinLine, leaveLine, type Lines, type Place } from './eviction.js'
import type { Keyed } from './resource.js'
import { share } from './share.js'

/** An optimistic change, drawn over the server's value. */
export interface Layer {
  update: (value: never) => unknown
  /** Whether its action has succeeded. It then stays until the server's value includes it. */
  written?: boolean | undefined
}

/** What an entry belongs to: the entries of its resource, and the rest from its cache. */
export interface Home {
  entries: Map<string, Entry>
  listeners: Set<() => void>
  lines: Lines
}

const NO_LAYERS: readonly Layer[] = []

const isOpen = (layer: Layer) => !layer.written

export const onServer = () => typeof window === 'undefined'

/** A cell that readers share: it ages, takes optimistic layers, and goes when long unread. */
export class Entry extends Cell {
  // These come from the query that last opened it. A hydrated entry has no options until then.
  declare name: string
  declare key: string
  declare options: Keyed['options']

  /** The last value from the server or from `set`, without layers. */
  value = PENDING.previous
  /** When the outcome came. */
  at = -Infinity
  layers = NO_LAYERS
  /** What a server would have rendered, for the parts of a page that hydrate late. */
  served: Snapshot | undefined
  /** The same for a reader that suspends, which never renders `Pending`. */
  declare servedOutcome: Snapshot | undefined
  /** On a server: whether a reader has rendered it as `Pending`. */
  declare sentPending: boolean | undefined
  /** Until when the outcome is held for a suspended render that has yet to mount. */
  heldUntil = 0
  /** Those who wait for the run under way, or for the runs that replace it. */
  readonly waiting: Waiter[] = []
  readers = new Set<() => void>()
  /** The layers that the run under way makes needless; none if it began before an invalidation. */
  #covered: readonly Layer[] | undefined
  /** Where it waits for eviction. */
  #place: Place | undefined
  readonly #home: Home

  constructor(home: Home, blank: Snapshot) {
    super()
    this.#home = home
    this.snapshot = blank
  }

  override join(reader: () => void): void {
    this.served ??= this.snapshot
    this.#hold(reader)
  }

  override leave(reader: () => void, waiting?: Waiter[]): void {
    this.readers.delete(reader)
    // Other readers may see the run through, and then this one's waiters get its outcome too.
    if (waiting && this.running) this.waiting.push(...waiting.splice(0))
    // Another component may take this entry over in the same commit.
    soon(() => {
      if (this.readers.size) return
      this.heldUntil = 0
      this.rest()
      // The failure has been seen. The next reader tries again, and should not open on it.
      if (this.snapshot.state.isFailed() && !this.#isFresh() && !this.readers.size) this.show()
    })
  }

  override need(due?: boolean): void {
    // The reply might hold an open write already, under its own patch. The write's end refreshes.
    if (this.value.isSome() && this.layers.some(isOpen)) return
    // A new reader refreshes behind even a failure: else it could unmount itself, without end.
    if (due || !this.#isFresh()) this.run(!due)
  }

  /** The outcome, fresh. Counts as a reader until then. */
  load(): Promise<Outcome> {
    return new Promise((resolve) => {
      if (this.#isFresh()) {
        resolve(this.snapshot.state.toResult())
        return this.rest()
      }
      const reader = () => {}
      this.#hold(reader)
      this.waiting.push((outcome) => {
        this.readers.delete(reader)
        this.rest()
        resolve(outcome)
      })
      if (!this.running || !this.#covered) this.run(true)
    })
  }

  override run(behind?: boolean): void {
    this.#covered = this.#writtenLayers()
    super.run(behind)
  }

  override land(state: State): void {
    this.running = undefined
    if (state.isDone()) return this.#store(share(this.value.val, state.val), this.#covered)
    this.at = Date.now()
    this.stale = true
    this.show(state)
  }

  /** Replaces the value, or updates it if there is one. The run under way is dropped. */
  set(next: unknown): void {
    const written = this.#writtenLayers()
    const value =
      typeof next === 'function' ? this.#layered(written).map((old) => next(old)) : Some(next)
    const { running } = this
    if (value.isSome()) {
      batch(() => {
        this.running = undefined
        this.#store(value.val, written)
        // Last, since abort listeners are users' code.
        running?.()
      })
    }
    this.rest()
  }

  /** Makes the value stale, and refreshes it if it is read; with `afterWrites`, once none is open. */
  invalidate(afterWrites?: boolean): void {
    this.stale = true
    this.#covered = undefined
    this.heldUntil = 0
    if (afterWrites && this.layers.some(isOpen)) return
    if (this.readers.size) this.run()
    else this.rest()
  }

  /** Forgets all it knew, without telling anyone yet. If nobody reads it, it goes. */
  wipe(blank: Snapshot): void {
    this.snapshot = this.served = this.servedOutcome = blank
    this.value = PENDING.previous
    this.layers = NO_LAYERS
    this.at = -Infinity
    this.stale = true
    if (!this.readers.size) this.#home.entries.delete(this.key)
  }

  /** Publishes the value under its layers; or `instead`, with that value as the previous one. */
  show(instead?: State): void {
    const { state, previous } = this.snapshot
    let value = this.#layered(this.layers)
    if (this.layers.length) value = value.map((val) => share(previous.val, val))
    const same = value.isSome() === previous.isSome() && Object.is(value.val, previous.val)
    const done = same && state.isDone() ? state : value.mapOr(PENDING.state, Done)
    this.publish(instead ?? done, same ? previous : value)
  }

  /** Shows a change of layers, unless the value itself is not being shown. */
  redraw(layers: readonly Layer[]): void {
    const { state } = this.snapshot
    this.layers = layers
    this.show(state.isDone() ? undefined : state)
    this.rest()
  }

  /** If nobody reads it: aborts its run, and starts the wait for eviction afresh. */
  rest(): void {
    if (this.readers.size) return
    batch(() => {
      answer(this.waiting)
      super.leave()
      this.#place = leaveLine(this.#place)
      // A server's cache goes with its request, and a timer would keep it alive.
      if (onServer() || this.readers.size || this.layers.some(isOpen)) return
      if (this.#home.entries.get(this.key) !== this) return
      const wait = Math.max(this.options?.keepFor ?? 300_000, this.heldUntil - Date.now())
      this.#place = joinLine(this.#home.lines, wait, this)
    })
  }

  evict(): void {
    this.#place = leaveLine(this.#place)
    this.#home.entries.delete(this.key)
    this.publish()
  }

  protected override publish(state = this.snapshot.state, previous?: Snapshot['previous']): void {
    batch(() => {
      this.#home.listeners.forEach(later)
      super.publish(state, previous)
      for (const update of this.readers) update()
      if (!this.running) answer(this.waiting, state)
    })
  }

  #isFresh() {
    const age = Date.now() - this.at
    return !this.stale && !this.snapshot.state.isPending() && age < (this.options?.freshFor ?? 0)
  }

  #hold(reader: () => void) {
    this.#place = leaveLine(this.#place)
    this.readers.add(reader)
  }

  /** Takes a value that includes the `covered` layers. With none, it is stale already. */
  #store(value: unknown, covered: readonly Layer[] | undefined) {
    this.value = Some(value)
    this.at = Date.now()
    this.stale = !covered
    if (covered?.length) this.layers = this.layers.filter((layer) => !covered.includes(layer))
    this.show()
  }

  /** The written layers below the first open one. Those above must stay, or it would show again. */
  #writtenLayers() {
    const open = this.layers.findIndex(isOpen)
    return open < 0 ? this.layers : this.layers.slice(0, open)
  }

  #layered(layers: readonly Layer[]) {
    let { value } = this
    for (const { update } of layers) guarded(() => (value = value.map(update as () => unknown)))
    return value
  }
}

/** Invalidates entries together, since the task of one may load another. */
export function invalidateAll(entries: Entry[], afterWrites?: boolean): void {
  for (const entry of entries) entry.stale = true
  for (const entry of entries) entry.invalidate(afterWrites)
}
