import type { AttemptOptions, TaskContext } from './attempt.js'
import type { Cause, DropCause, Source } from './events.js'
import type { AnyOptions } from './options.js'
import type { RunSlot } from './run-slot.js'
import type { Owner, Run } from './run.js'
import { PENDING, type Snapshot, type State } from './snapshot.js'
import type { Waiter } from './waiters.js'

/** A reader, as its cell sees it. While it is there the cell's request goes on, and it hears of changes. */
export interface Watcher {
  readonly options: AnyOptions
  readonly waiters: Waiter[]
  update(): void
}

/** A state that the devtools force. Readers see it, while the engine works with the real one. */
export interface Overlay {
  cover(truth: Snapshot): Snapshot
  /** Resolves once the devtools take it off. */
  readonly lifted: Promise<void>
}

/**
 * The state of one input, and its run. Each input has a cell of its own, which is why a reply can
 * never show under another input. A `Load` is a private cell, and an `Entry` a shared one.
 */
export abstract class Cell implements Owner {
  snapshot = PENDING
  overlay: Overlay | undefined

  /** Ask this to start or abort a run. */
  abstract readonly runs: RunSlot
  abstract readonly options: AttemptOptions
  abstract readonly source: Source
  abstract readonly waitsForNetwork: boolean

  abstract task(context: TaskContext): unknown
  abstract land(state: State): void
  abstract join(reader: Watcher): void
  abstract leave(reader: Watcher, cause: DropCause): void
  /** Whether the outcome is so recent that this reader needs no refresh. */
  abstract isFreshFor(reader: Watcher): boolean
  /** Asks for a run, if a reader that has just joined needs one. */
  abstract requestIfNeeded(cause: Cause, reader: Watcher): void
  /** Tells the readers to look at the snapshot again. */
  abstract notify(): void

  get running(): Run | undefined {
    return this.runs.current
  }

  /** What readers see. */
  get shown(): Snapshot {
    return this.overlay?.cover(this.snapshot) ?? this.snapshot
  }

  /** Replaces the snapshot. Readers learn of it at the next `notify`. */
  revise(changes: Partial<Snapshot> = {}): void {
    const next = { ...this.snapshot, ...changes }
    next.refreshing = !!this.running && !next.state.isPending()
    this.snapshot = next
  }
}
