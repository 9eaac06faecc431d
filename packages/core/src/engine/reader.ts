import type { Outcome } from './attempt.js'
import { after, soon, type Stop } from './timers.js'
import { answer, type Cell, type Waiter } from './cell.js'
import type { ReaderOptions } from './options.js'
import { awaitRefresh } from './refresh.js'
import { IDLE, looksSame, type Snapshot } from './snapshot.js'

export type Reader = [
  /** What would be shown for a snapshot (none for `Idle`). Changes nothing, so a render may ask. */
  preview: (snapshot: Snapshot | undefined, options: ReaderOptions) => Snapshot,
  /** Commits to a cell (none for `Idle`) and to the latest options. */
  read: (cell: Cell | undefined, options: ReaderOptions) => void,
  /** Starts the work, and tells `listener` what to show, now and after each change. */
  watch: (listener: (view: Snapshot) => void) => () => void,
  reload: () => Promise<Outcome>,
]

/**
 * One component's or store's view of a cell that changes with its input. It debounces, keeps the
 * previous value, refreshes, and is what keeps a cell's run alive.
 *
 * @param trusts Whether a cell's outcome will do for a reader that has just come, however old.
 */
export function createReader(trusts?: (cell: never) => boolean): Reader {
  const waiting: Waiter[] = []
  let view = IDLE
  let cell: Cell | undefined
  let options: ReaderOptions = {}
  let listener: ((view: Snapshot) => void) | undefined
  /** Whether it counts as a reader of its cell: from `watch` until a microtask after its end. */
  let joined: boolean | undefined
  let cancelDebounce: Stop | undefined
  let cancelRefresh: Stop | undefined
  let refreshPlan: unknown

  const preview: Reader[0] = (snapshot = IDLE, { keepPrevious }) =>
    keepPrevious && snapshot.state.isPending() && view.state.isDone() && view.era === snapshot.era
      ? { ...snapshot, state: view.state, refreshing: true }
      : snapshot

  const update = () => {
    const { refreshEvery, refreshOnFocus, refreshOnReconnect } = options
    const resting = joined && !cell?.running && !cancelDebounce
    const shown = view
    view = preview(cell?.snapshot, options)
    if (resting && waiting.length) answer(waiting, cell?.snapshot.state)

    // Refreshes are awaited only between runs, so runs neither overlap nor starve one another.
    const plan =
      resting &&
      cell &&
      (refreshEvery !== undefined || refreshOnFocus || refreshOnReconnect) &&
      `${[refreshEvery, refreshOnFocus, refreshOnReconnect]}`
    if (plan !== refreshPlan) {
      refreshPlan = plan
      cancelRefresh = cancelRefresh?.()
      if (plan) cancelRefresh = awaitRefresh(options, () => cell!.need(true))
    }
    if (!looksSame(view, shown)) listener?.(view)
  }

  const start = () => {
    cancelDebounce = cancelDebounce?.()
    if (cell && !cell.running) {
      if (waiting.length) cell.run()
      else if (!trusts?.(cell as never)) cell.need()
    }
    update()
  }

  const read: Reader[1] = (next, latest) => {
    const older = cell
    cell = next
    options = latest
    if (cell !== older && joined) {
      cancelDebounce = cancelDebounce?.()
      older?.leave(update)
      cell?.join(update)
      if (!cell || !options.debounce) return start()
      cancelDebounce = after(options.debounce, start)
    }
    update()
  }

  const unwatch = () => {
    listener = undefined
    // StrictMode remounts within this tick, so wait before aborting.
    soon(() => {
      if (listener) return
      cancelDebounce = cancelDebounce?.()
      if (joined) {
        joined = false
        cell?.leave(update, waiting)
      }
      answer(waiting)
      update()
    })
  }

  const watch: Reader[2] = (next) => {
    listener = next
    next(view)
    if (!joined) {
      joined = true
      cell?.join(update)
      start()
    }
    return unwatch
  }

  const reload: Reader[3] = () =>
    new Promise((resolve) => {
      waiting.push(resolve)
      // A child's effect may reload just before its parent's starts to watch.
      if (!joined) return unwatch()
      cancelDebounce = cancelDebounce?.()
      if (cell) cell.run()
      // Its own effect, later in this commit, may yet give it a cell.
      else soon(update)
    })

  return [preview, read, watch, reload]
}
