import type { Outcome } from '../async/attempt.js'
import { after } from '../async/timers.js'
import { answer, type Cell, type Waiter } from './cell.js'
import { flush } from './notify.js'
import type { ReaderOptions } from './options.js'
import { awaitRefresh } from './refresh.js'
import { IDLE, type Snapshot } from './snapshot.js'

/**
 * One component's or store's view of a cell that changes with its input. It debounces, keeps the
 * previous value, refreshes, and is what keeps a cell's run alive.
 */
export class Reader {
  /** What to show now. */
  view = IDLE
  protected cell: Cell | undefined
  private options: ReaderOptions = {}
  private listener: (() => void) | undefined
  /** Whether it counts as a reader of its cell: from `watch` until a microtask after its end. */
  private joined = false
  private readonly waiting: Waiter[] = []
  private cancelDebounce: (() => void) | undefined
  private cancelRefresh: (() => void) | undefined
  private refreshPlan: unknown

  /** What would be shown for `snapshot`. Changes nothing, so a render may ask. */
  preview(snapshot: Snapshot, { keepPrevious }: ReaderOptions): Snapshot {
    const { state, era } = this.view
    return keepPrevious && snapshot.state.isPending() && state.isDone() && era === snapshot.era
      ? { ...snapshot, state, refreshing: true }
      : snapshot
  }

  /** Commits to a cell (none for `Idle`) and to the latest options. */
  read(cell: Cell | undefined, options: ReaderOptions): void {
    const older = this.cell
    this.cell = cell
    this.options = options
    if (cell !== older && this.joined) {
      this.endDebounce()
      older?.leave(this.update)
      cell?.join(this.update)
      if (cell && options.debounce) {
        this.cancelDebounce = after(options.debounce, () => {
          this.endDebounce()
          this.start()
        })
      } else return this.start()
    }
    this.update()
    flush()
  }

  /** Starts the work, and calls `listener` whenever `view` may have changed. Returns its end. */
  watch(listener: () => void): () => void {
    this.listener = listener
    if (this.joined) listener()
    else {
      this.joined = true
      this.cell?.join(this.update)
      this.start()
    }
    return this.unwatch
  }

  readonly reload = (): Promise<Outcome> =>
    new Promise((resolve) => {
      this.waiting.push(resolve)
      // A child's effect may reload just before its parent's starts to watch.
      if (!this.joined) return this.unwatch()
      this.endDebounce()
      this.cell?.run()
      this.update()
    })

  /** Whether the cell's outcome will do for a reader that has just come to it, however old. */
  protected trusts?(cell: Cell): boolean

  private start() {
    const { cell } = this
    if (cell && !cell.running) {
      if (this.waiting.length) cell.run()
      else if (!this.trusts?.(cell)) cell.need()
    }
    this.update()
    flush()
  }

  private readonly unwatch = () => {
    this.listener = undefined
    // StrictMode remounts within this tick, so wait before aborting.
    queueMicrotask(() => {
      if (this.listener) return
      const cell = this.joined ? this.cell : undefined
      this.joined = false
      this.endDebounce()
      // Other readers may see the run through, and then our waiters get its outcome too.
      if (cell?.running) cell.waiting.push(...this.waiting.splice(0))
      answer(this.waiting)
      cell?.leave(this.update)
      this.update()
    })
  }

  private endDebounce() {
    this.cancelDebounce?.()
    this.cancelDebounce = undefined
  }

  private readonly update = () => {
    const { cell, options } = this
    const { refreshEvery, refreshOnFocus, refreshOnReconnect } = options
    const resting = this.joined && !cell?.running && !this.cancelDebounce
    this.view = this.preview(cell?.snapshot ?? IDLE, options)
    if (resting) answer(this.waiting, cell?.snapshot.state)

    // Refreshes are awaited only between runs, so runs neither overlap nor starve one another.
    const plan =
      resting &&
      cell &&
      (refreshEvery !== undefined || refreshOnFocus || refreshOnReconnect) &&
      `${[refreshEvery, refreshOnFocus, refreshOnReconnect]}`
    if (plan !== this.refreshPlan) {
      this.refreshPlan = plan
      this.cancelRefresh?.()
      this.cancelRefresh = plan ? awaitRefresh(options, this.reload) : undefined
    }
    this.listener?.()
  }
}
