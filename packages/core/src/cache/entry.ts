import type { Outcome, TaskContext } from '../engine/attempt.js'
import { Cell, type Watcher } from '../engine/cell.js'
import { emit, type Cause, type DropCause, type Source } from '../engine/events.js'
import { batch } from '../engine/notify.js'
import type { State } from '../engine/snapshot.js'
import { soon } from '../engine/timers.js'
import { answer, passOver, type Waiter } from '../engine/waiters.js'
import { ageNow, isYoungerThan } from './age.js'
import { applyChange, EMPTY, happeningOf, type Change, type Contents } from './change.js'
import { runTask } from './circles.js'
import type { Place } from './eviction.js'
import { hasOpen, NO_LAYERS, without, writtenOf } from './layers.js'
import type { Keyed } from './query.js'
import { Restarts } from './restarts.js'
import { share } from './share.js'
import type { Table } from './table.js'

/** A reader of an entry, or a `load` of it. */
export interface Holder extends Watcher {
  /** What it gave its query with `using`. */
  readonly client?: unknown
}

/** Stands for every empty set, which would be a sixth of an unread entry's weight. Never changed. */
const NO_HOLDERS = /* @__PURE__ */ new Set<Holder>()

/** A cell that readers share. It joins what it holds to its runs and to its readers. */
export class Entry extends Cell {
  readonly table: Table
  /** With the latest definition of its resource, and never a client. */
  query: Keyed
  /** Only `apply` replaces it. */
  contents: Contents = EMPTY
  /** In the order they came, or last changed their client. */
  holders = NO_HOLDERS
  /** Promises that keep no run alive. */
  readonly waiters: Waiter[] = []
  /** Where it waits for eviction. */
  place: Place | undefined
  /** Whether a refresh has been called for since the last request was sent. */
  isOutdated = false
  /** The layers that were written when the request under way was sent. */
  #covered = NO_LAYERS
  /** The last holder's, for a run that starts just after that one has left. Gone once it rests. */
  #client: unknown
  #restarts: Restarts | undefined

  constructor(table: Table, query: Keyed) {
    super()
    this.table = table
    this.query = query
    this.snapshot = table.blank
  }

  get options() {
    return this.table.optionsOf(this.query)
  }

  get source(): Source {
    const { name, key, input } = this.query
    return { kind: 'query', name, key, input, cache: this.table.cache }
  }

  get isFresh(): boolean {
    const { freshFor = 0, isFresh } = this.options
    if (isFresh) return isFresh(this)
    return !this.snapshot.state.isPending() && isYoungerThan(freshFor, this.contents.age)
  }

  get waitsForNetwork() {
    for (const { options } of this.holders) if (!options.waitForNetwork) return false
    return true
  }

  get isBeingWritten() {
    return hasOpen(this.contents.layers)
  }

  /** Whether the reply under way can be shown though out of date: no patch might be in it already. */
  get mayLand() {
    const { value, layers } = this.contents
    return value.isNone() || without(layers, this.#covered).every((layer) => layer.isWaiting)
  }

  /** The one place where an entry's data changes. Readers hear of it at `notify`. In a `batch`. */
  apply(change: Change): void {
    const { contents, shown } = applyChange(change, this.contents, this.snapshot)
    this.contents = contents
    this.revise(change.type === 'wipe' ? this.table.blank : shown)
    if (change.type === 'invalidate') this.isOutdated = true
    if (change.type === 'wipe' && !this.holders.size) this.table.delete(this)
    for (const extension of this.table.extensions.values()) extension.changed?.(this, change)
    const happening = emit && happeningOf(change, this.snapshot)
    if (happening) emit?.(this.source, happening)
  }

  /** Applies a change that starts no run, and tells of it. */
  publish(change: Change): void {
    batch(() => {
      this.apply(change)
      this.notify()
      this.rest()
    })
  }

  notify(): void {
    batch(() => {
      this.table.notify()
      for (const holder of this.holders) holder.update()
      if (!this.running) answer(this.waiters, this.snapshot.state)
    })
  }

  join(holder: Holder): void {
    this.#leaveLine()
    if (this.holders === NO_HOLDERS) this.holders = new Set()
    // Last in order, even if it was there before: a holder joins again when its client changes.
    const wasThere = this.holders.delete(holder)
    const hasNewClient = wasThere || holder.client !== this.#client
    this.holders.add(holder)
    this.#client = holder.client
    if (hasNewClient) this.#restarts?.afterNewClient({ isNewReader: !wasThere })
    if (!holder.options.waitForNetwork) this.running?.resume()
  }

  leave(holder: Holder, cause: DropCause): void {
    this.#release(holder)
    // Other readers may see the run through, and then this one's waiters get its outcome too.
    if (cause === 'unmount' && this.running) this.waiters.push(...holder.waiters.splice(0))
    // Another component may take this entry over in the same commit.
    soon(() => {
      if (this.holders.size) return
      batch(() => {
        const { state } = this.snapshot
        this.apply({ type: 'abandon', keepsFailure: this.isFresh })
        if (state !== this.snapshot.state) this.table.notify()
        this.rest(cause)
      })
    })
  }

  need(cause: Cause): void {
    if (!this.isFresh) this.refresh(cause)
  }

  override refresh(cause: Cause): void {
    // The reply might hold an open write already, under its own patch. The write's end refreshes.
    if (this.contents.value.isNone() || !this.isBeingWritten) this.run(cause)
    else this.isOutdated = true
  }

  override run(cause: Cause): void {
    batch(() => {
      const run = this.prepare(cause)
      for (const part of this.table.extensions.values()) if (part.delays?.(this, cause)) return
      run.start()
    })
  }

  /** The outcome, fresh. Counts as a reader until then. */
  load(client: unknown, takesStale?: boolean): Promise<Outcome> {
    return new Promise((resolve) => {
      if (this.isFresh) {
        resolve(this.snapshot.state.toResult())
        return this.rest()
      }
      const holder: Holder = { options: {}, waiters: [], update() {}, client }
      this.waiters.push({
        takesStale,
        resolve: (outcome) => {
          this.#release(holder)
          this.rest()
          resolve(outcome)
        },
      })
      const { running } = this
      this.join(holder)
      // Joining with a new client may have replaced the run, and a listener may have ended that one.
      if (this.running !== running) return
      if (!running) this.run('load')
      else if (this.isOutdated) batch(() => this.restarts.request('load'))
    })
  }

  task(context: TaskContext): unknown {
    this.#covered = writtenOf(this.contents.layers)
    this.isOutdated = false
    this.#restarts?.cancel()
    return this.callTask(context)
  }

  /** Calls its resource's task, with the latest client. */
  callTask(context: TaskContext): unknown {
    let client = this.holders.size ? undefined : this.#client
    for (const holder of this.holders) if (holder.client !== undefined) client = holder.client
    return runTask(this, context, client)
  }

  land(state: State, extra?: unknown): void {
    this.running = undefined
    if (state.isDone()) {
      const value = share(this.contents.value.val, state.val)
      const age = ageNow({ stale: this.isOutdated })
      this.apply({ type: 'store', cause: 'reply', value, age, covered: this.#covered, extra })
    } else this.apply({ type: 'fail', state, age: ageNow({ stale: true }) })

    const outcome = this.snapshot.state
    if (this.#restarts?.isDue) {
      for (const { waiters } of [this, ...this.holders]) passOver(waiters, outcome)
    }
    if (state.isFailed() || this.#restarts) this.restarts.afterRun(state)
    this.notify()
  }

  /** Replaces the value with a fresh one. The run under way is dropped. */
  set(value: unknown): void {
    batch(() => {
      const { running } = this
      this.running = undefined
      this.#restarts?.cancel()
      this.#storeOwn(value, { stale: false })
      this.notify()
      // Last, since abort listeners are users' code.
      running?.drop('set')
      this.rest()
    })
  }

  /** Takes a value that was made from the stored one, and so is no fresher. A run starts over. */
  amend(value: unknown): void {
    if (!this.running && this.isFresh) return this.set(value)
    batch(() => {
      this.#storeOwn(value, { stale: true })
      this.notify()
      if (this.running && this.holders.size) this.restarts.force('set')
      else this.rest('set')
    })
  }

  /** If nobody reads it: aborts its run, and starts the wait for eviction afresh. */
  rest(cause: DropCause = 'unmount'): void {
    if (this.holders.size) return
    batch(() => {
      this.#restarts?.cancel()
      this.#restarts = this.#client = undefined
      this.holders = NO_HOLDERS
      answer(this.waiters)
      if (this.running) {
        this.apply({ type: 'interrupt' })
        this.replaceRun(undefined, cause)
        this.revise()
        this.notify()
      }
      this.#leaveLine()
      if (!this.holders.size && !this.isBeingWritten) this.place = this.table.enqueue(this)
    })
  }

  evict(): void {
    this.publish({ type: 'wipe', cause: 'evict' })
  }

  get restarts(): Restarts {
    return (this.#restarts ??= new Restarts(this))
  }

  protected override runFor(cause: Cause) {
    return this.options.runFor?.(this, cause) ?? super.runFor(cause)
  }

  #storeOwn(value: unknown, age: { stale: boolean }) {
    const covered = writtenOf(this.contents.layers)
    const { extra } = this.snapshot
    this.apply({ type: 'store', cause: 'set', value, age: ageNow(age), covered, extra })
  }

  #release(holder: Holder) {
    this.holders.delete(holder)
    if (this.holders.size === 1) for (const last of this.holders) this.#client = last.client
  }

  #leaveLine() {
    this.place?.line.leave(this.place)
    this.place = undefined
  }
}
