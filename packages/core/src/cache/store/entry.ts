import { aborted } from '../../engine/aborted.js'
import type { AttemptOptions, Outcome, TaskContext } from '../../engine/attempt.js'
import { Cell, type Watcher } from '../../engine/cell.js'
import { emit, type Cause, type DropCause, type Source } from '../../engine/events.js'
import { batch } from '../../engine/notify.js'
import type { Refresher } from '../../engine/refresher.js'
import { share } from '../../engine/share.js'
import type { State } from '../../engine/snapshot.js'
import { soon } from '../../engine/timers.js'
import { answer, skipOutdatedReply, type Waiter } from '../../engine/waiters.js'
import { PLAIN, type Kind } from '../queries/kind.js'
import type { Keyed } from '../queries/query.js'
import { Scheduler } from '../runs/scheduler.js'
import { ageNow, isYoungerThan } from './age.js'
import { applyChange, EMPTY, happeningOf, type Change, type Contents } from './change.js'
import { runTask } from './circles.js'
import type { Place } from './eviction.js'
import { hasOpen, NO_LAYERS, without, writtenOf } from './layers.js'
import { storing } from './set.js'
import type { Table } from './table.js'

/** A reader of an entry. An open `cache.load` counts as one too. */
export interface EntryReader extends Watcher {
  /** What its query was given with `using`. */
  readonly client?: unknown
  readonly refresher?: Refresher | undefined
  /** True for a `cache.load`. */
  readonly isLoad?: boolean
  /** True from a `clear()` until its framework has rendered. It may be gone by then. */
  readonly awaitsRender?: boolean
  /** The cache has been cleared. */
  forgetUser?(): void
}

export interface LoadDetails {
  readonly client: unknown
  /** True for `cache.ensure`. */
  readonly takesStale?: boolean | undefined
  /** True if another query's task asks. */
  readonly isForTask?: boolean
  /** The `retry`, `timeout` and `info` of a suspended reader. */
  readonly options?: Watcher['options']
}

const LOAD = { isLoad: true, update() {} }

export const abortedByClear = (options: AttemptOptions): Outcome =>
  aborted('The cache was cleared.', options).toResult()

/** All unread entries share this empty set, which saves a sixth of their memory. Never changed. */
const NO_READERS = /* @__PURE__ */ new Set<EntryReader>()

/** The cell of one query, which all its readers share. */
export class Entry extends Cell {
  readonly table: Table
  readonly runs: Scheduler = new Scheduler(this)
  /** With the latest definition of its resource, and never a client. */
  query: Keyed
  /** Changed by `record`. */
  contents: Contents = EMPTY
  /** In the order in which they came, or last changed their client. */
  readers = NO_READERS
  /** Open promises that keep no run alive, such as that of `invalidate`. */
  readonly waiters: Waiter[] = []
  /** Its place in the line for eviction, while nobody reads it. */
  place: Place | undefined
  /** The patches whose writes had succeeded when the request was sent. Its reply includes them. */
  #includedInReply = NO_LAYERS
  /** The last reader's client, for a run that starts just after that reader has left. */
  #lastClient: unknown

  constructor(table: Table, query: Keyed) {
    super()
    this.table = table
    this.query = query
    this.snapshot = table.blank
  }

  get kind(): Kind {
    return this.query.definition?.kind ?? PLAIN
  }

  get options() {
    return this.table.optionsOf(this.query)
  }

  get source(): Source {
    const { name, key, input } = this.query
    return { kind: 'query', name, key, input, cache: this.table.cache, info: this.options.info }
  }

  /** By its resource's own `freshFor`. */
  get isFresh(): boolean {
    return this.isFreshFor(this)
  }

  isFreshFor({ options }: Pick<Watcher, 'options'>): boolean {
    const { kind, snapshot, contents } = this
    if (kind.isFresh) return kind.isFresh(this)
    return !snapshot.state.isPending() && isYoungerThan(options.freshFor ?? 0, contents.age)
  }

  /** Whether any reader wants requests made. A passive reader only looks, until it reloads. */
  get isWanted(): boolean {
    for (const reader of this.readers) if (isActive(reader)) return true
    return false
  }

  /** Whether no reader is there to send a request for: after a `clear()`, none has rendered yet. */
  get awaitsRender(): boolean {
    for (const reader of this.readers) if (isActive(reader) && !reader.awaitsRender) return false
    return true
  }

  get lastActiveReader(): EntryReader | undefined {
    return [...this.readers].filter(isActive).at(-1)
  }

  get waitsForNetwork() {
    for (const reader of this.readers) {
      if (isActive(reader) && !reader.options.waitForNetwork) return false
    }
    return true
  }

  /** Whether a write that patches it has been sent, and has no answer yet. */
  get isBeingWritten() {
    return hasOpen(this.contents.layers)
  }

  /** Whether the reply under way can be shown: it cannot include a write whose patch would stay. */
  get canShowReply() {
    const { value, layers } = this.contents
    return value.isNone() || without(layers, this.#includedInReply).every((each) => each.isWaiting)
  }

  // Changes.

  /** Makes a change, and tells the readers. */
  apply(change: Change): void {
    batch(() => {
      this.record(change)
      this.notify()
      if (!this.readers.size) this.idle()
    })
  }

  /**
   * The one place where an entry's data changes. It is the first step of a longer change: the readers
   * are not told yet. For a change in one step, use `apply`.
   */
  record(change: Change): void {
    const { contents, shown } = applyChange(change, this.contents, this.snapshot, this.query.name)
    this.contents = contents
    this.revise(change.type === 'wipe' ? { ...this.table.blank, ...shown } : shown)
    if (change.type === 'invalidate') this.runs.isOutdated = true
    if (change.type === 'wipe' && !change.keepsValue && !this.readers.size) this.table.delete(this)
    for (const extension of this.table.extensions.values()) extension.changed?.(this, change)
    const happening = emit && happeningOf(change, this.snapshot)
    if (happening) emit?.(this.source, happening)
  }

  notify(): void {
    batch(() => {
      this.table.notify()
      for (const reader of this.readers) reader.update()
      if (!this.running) answer(this.waiters, this.snapshot.state)
    })
  }

  /** Replaces the value with a fresh one, and aborts the run under way. */
  set(value: unknown): void {
    this.runs.cancel('set', () => this.apply(storing(this, value, ageNow({ stale: false }))))
  }

  /** Aborts its work, as `cache.cancel` does. With no value to keep, it fails with an `AbortError`. */
  abort(message: string): void {
    const { running, snapshot, readers } = this
    this.runs.cancel('stop', () => {
      this.record({ type: 'cancel', wasRunning: !!running })
      const isAwaited = running || this.waiters.length || this.isWanted
      if (!isAwaited) return this.notify()
      const state = aborted(message, this.options)
      const age = ageNow({ stale: true })
      if (snapshot.state.isPending() && !this.snapshot.done)
        this.record({ type: 'fail', state, age })
      for (const { waiters } of [this, ...readers]) answer(waiters, state)
      this.notify()
    })
  }

  evict(): void {
    this.apply({ type: 'wipe', cause: 'evict' })
  }

  // Readers.

  /** Adds a reader. One that is there already joins again when its client changes. */
  join(reader: EntryReader): void {
    this.#leaveLine()
    if (this.readers === NO_READERS) this.readers = new Set()
    const isNew = !this.readers.delete(reader)
    const hasNewClient = !isNew || reader.client !== this.#lastClient
    this.readers.add(reader)
    this.#lastClient = reader.client
    this.runs.noteReader(reader, { isNew, hasNewClient })
  }

  leave(reader: EntryReader, cause: DropCause): void {
    this.#remove(reader)
    // Other readers may keep the run going, and then this one's `reload()` gets its outcome too.
    if (cause === 'unmount' && this.running) this.waiters.push(...reader.waiters.splice(0))
    // Another component may take this entry over in the same commit, so wait before aborting.
    soon(() => {
      if (this.isWanted) return
      batch(() => {
        const { state } = this.snapshot
        this.record({ type: 'abandon', keepsFailure: this.isFresh || this.readers.size > 0 })
        if (state !== this.snapshot.state) this.table.notify()
        this.idle(cause)
      })
    })
  }

  /** Before a `clear()` wipes it: no later request may use a client from before. */
  forgetUser(): void {
    this.#lastClient = undefined
    for (const reader of this.readers) reader.forgetUser?.()
  }

  /** After a `clear()`: this reader is still mounted, with the client that it is meant to have. */
  noteRender(reader: EntryReader): void {
    this.#lastClient = reader.client
    this.runs.noteRender()
  }

  requestIfNeeded(cause: Cause, reader: Watcher): void {
    if (!this.isFreshFor(reader)) this.runs.request(cause, reader)
  }

  /** Resolves to a fresh outcome. Until then, the load counts as a reader. */
  load({ client, takesStale, isForTask, options = {} }: LoadDetails): Promise<Outcome> {
    return new Promise((resolve) => {
      if (this.isFresh) {
        resolve(this.snapshot.state.toResult())
        return this.idle()
      }
      const forgetUser = () => {
        // Any other load is sent again, and gets the next user's answer.
        if (client === undefined && !isForTask) return
        this.#remove(reader)
        resolve(abortedByClear(this.options))
      }
      const reader: EntryReader = { ...LOAD, options, waiters: [], client, forgetUser }
      this.waiters.push({
        takesStale,
        resolve: (outcome) => {
          this.#remove(reader)
          this.idle()
          resolve(outcome)
        },
      })
      const { running } = this
      this.join(reader)
      // Joining with a new client may have replaced the run, and a listener may have ended that one.
      if (this.running === running) this.runs.request('load', reader)
    })
  }

  /** If no reader wants it: aborts its run. If it has no reader at all: starts its `keepFor` anew. */
  idle(cause: DropCause = 'unmount'): void {
    if (this.isWanted) return
    batch(() => {
      this.runs.reset()
      this.#lastClient = undefined
      if (!this.readers.size) this.readers = NO_READERS
      answer(this.waiters)
      if (this.running) {
        this.runs.cancel(cause, () => {
          this.record({ type: 'interrupt' })
          this.notify()
        })
      }
      this.#leaveLine()
      if (!this.readers.size && !this.isBeingWritten) this.place = this.table.enqueue(this)
    })
  }

  // As the owner of a run.

  task(context: TaskContext): unknown {
    this.#includedInReply = writtenOf(this.contents.layers)
    this.runs.noteRequest()
    return this.callTask(context)
  }

  /** Calls its resource's task, with the latest client that a reader has brought. */
  callTask(context: TaskContext): unknown {
    let client = this.readers.size ? undefined : this.#lastClient
    for (const reader of this.readers) {
      if (reader.client !== undefined && !reader.awaitsRender) client = reader.client
    }
    return runTask(this, context, client)
  }

  land(state: State, extra?: unknown): void {
    const { runs } = this
    runs.finish()
    if (state.isDone()) {
      const value = share(this.contents.value.val, state.val)
      const age = ageNow({ stale: runs.isOutdated })
      const included = this.#includedInReply
      this.record({ type: 'store', cause: 'reply', value, age, included, extra })
    } else this.record({ type: 'fail', state, age: ageNow({ stale: true }) })

    const outcome = this.snapshot.state
    if (runs.isRestartDue) {
      for (const { waiters } of [this, ...this.readers]) skipOutdatedReply(waiters, outcome)
    }
    runs.noteOutcome(state)
    this.notify()
  }

  #remove(reader: EntryReader) {
    this.readers.delete(reader)
    if (this.readers.size === 1)
      for (const last of this.readers)
        this.#lastClient = last.awaitsRender ? undefined : last.client
  }

  #leaveLine() {
    this.place?.line.leave(this.place)
    this.place = undefined
  }
}

const isActive = ({ options, waiters }: EntryReader) => !options.passive || waiters.length > 0
