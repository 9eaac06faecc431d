import type { AttemptOptions, TaskContext } from './attempt.js'
import type { Cause, DropCause, Source } from './events.js'
import { batch } from './notify.js'
import type { AnyOptions } from './options.js'
import { Run, type Owner } from './run.js'
import { PENDING, type Snapshot, type State } from './snapshot.js'
import type { Waiter } from './waiters.js'

/** Whoever keeps a cell's run alive, and is told of its changes. */
export interface Watcher {
  readonly options: AnyOptions
  readonly waiters: Waiter[]
  update(): void
}

/** What readers are shown in place of the truth, which the engine goes on working with. */
export interface Overlay {
  cover(truth: Snapshot): Snapshot
  /** Resolves once it is taken off. */
  readonly lifted: Promise<void>
}

/** The work for one input and where it stands. At most one run is under way. */
export abstract class Cell implements Owner {
  snapshot = PENDING
  running: Run | undefined
  /** Only the devtools set one. */
  overlay: Overlay | undefined

  abstract readonly options: AttemptOptions
  abstract readonly source: Source
  abstract readonly waitsForNetwork: boolean
  /** Whether the outcome is too recent to need a refresh. */
  abstract readonly isFresh: boolean

  abstract task(context: TaskContext): unknown
  abstract land(state: State): void
  abstract join(watcher: Watcher): void
  abstract leave(watcher: Watcher, cause: DropCause): void
  /** Starts a run, if a reader that has just come needs one. */
  abstract need(cause: Cause): void
  abstract notify(): void

  /** What its readers see. */
  get shown(): Snapshot {
    return this.overlay?.cover(this.snapshot) ?? this.snapshot
  }

  /** Starts the run that a reader's polling, focus or reconnecting asks for. */
  refresh(cause: Cause): void {
    this.run(cause)
  }

  /** Starts a run in place of any under way. */
  run(cause: Cause): void {
    batch(() => this.prepare(cause).start())
  }

  /** Puts a run that has yet to start in place of any under way. Only inside a `batch`. */
  prepare(cause: Cause): Run {
    const run = this.runFor(cause)
    this.replaceRun(run, cause)
    // Only a reload was asked for by hand. For any other run a failure stays, or it would blink.
    const startsOver = cause === 'reload' && this.snapshot.state.isFailed()
    this.revise(startsOver ? { state: PENDING.state } : {})
    this.notify()
    return run
  }

  protected runFor(cause: Cause): Run {
    return new Run(this, cause)
  }

  /** Drops the run under way. Its abort listeners find `next` in its place already. */
  protected replaceRun(next: Run | undefined, cause: DropCause): void {
    const older = this.running
    this.running = next
    older?.drop(cause)
  }

  /** Replaces the snapshot, and tells nobody yet. */
  revise(changes: Partial<Snapshot> = {}): void {
    const next = { ...this.snapshot, ...changes }
    next.refreshing = !!this.running && !next.state.isPending()
    this.snapshot = next
  }
}
