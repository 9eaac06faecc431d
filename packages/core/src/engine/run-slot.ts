import type { Cell, Watcher } from './cell.js'
import type { Cause, DropCause } from './events.js'
import { batch } from './notify.js'
import { Run } from './run.js'
import { PENDING } from './snapshot.js'

/**
 * Keeps the one run that a cell has under way. No other file assigns it. A private load uses this
 * class as it is, and starts each run at once. A cache entry uses `Scheduler`, which may wait.
 */
export class RunSlot<C extends Cell = Cell> {
  protected readonly cell: C
  #current: Run | undefined

  constructor(cell: C) {
    this.cell = cell
  }

  /** The run under way. It may be waiting for its start. */
  get current(): Run | undefined {
    return this.#current
  }

  /** Starts a run, in place of any under way. */
  request(cause: Cause, _reader?: Watcher): void {
    batch(() => {
      const run = new Run(this.cell, cause)
      this.install(run)
      run.start()
    })
  }

  /**
   * Aborts the run under way, if there is one.
   *
   * @param change Updates the cell. It comes first, since the abort calls users' listeners.
   */
  cancel(cause: DropCause, change = () => this.cell.revise()): void {
    batch(() => {
      const run = this.#current
      this.#current = undefined
      change()
      run?.drop(cause)
    })
  }

  /** The run has its outcome. If that was only one step of the work, `next` takes its place. */
  finish(next?: Run): void {
    this.#current = next
    next?.start()
  }

  /** Makes `run` the one under way, without starting it. The older one is aborted. */
  protected install(run: Run): void {
    const { cell } = this
    const older = this.#current
    this.#current = run
    older?.drop(run.cause)
    // After a failure, only `reload()` shows Pending. A poll that did so would make the page blink.
    const startsOver = run.cause === 'reload' && cell.snapshot.state.isFailed()
    cell.revise(startsOver ? { state: PENDING.state } : {})
    cell.notify()
  }
}
