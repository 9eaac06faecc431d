import type { Cell, Watcher } from './cell.js'
import type { Cause } from './events.js'
import { host, watchHost, type News } from './host.js'
import { NetworkWait } from './network.js'
import { guarded } from './notify.js'
import { checkOptions, type AnyOptions } from './options.js'
import { retryAfterOf } from './retry.js'
import type { Run } from './run.js'
import { isWithin, soon, Timer } from './timers.js'

/** With `refreshOnFocus: 'stale'`, the least time between two refreshes. */
const FOCUS_PAUSE = 5000
/** `refreshEvery: 0` asks again at once. After a failure it waits this long, or it would spin. */
const LONG_POLL_PAUSE = 1000

export function wantsRefreshes(options: AnyOptions) {
  const { passive, refreshEvery, refreshOnFocus, refreshOnReconnect } = options
  return !passive && (refreshEvery || refreshEvery === 0 || refreshOnFocus || refreshOnReconnect)
}

/**
 * Refreshes a cell for one reader: by polling, on focus and on reconnecting. It never replaces a run
 * under way, or polls that come faster than the replies would abort every request.
 */
export class Refresher {
  readonly cell: Cell
  readonly poll = new Timer()
  #options: AnyOptions = {}
  /** True while no run is under way, and none is being debounced. */
  #isBetweenRuns = false
  /** The ms that the poll timer was last started with. */
  #interval: number | undefined
  /** A refresh that waits for the page to be shown, or for the network. */
  #due: Cause | undefined
  #focusedAt = -Infinity
  /** The run that was under way when the network came back. If it fails, we refresh after all. */
  #runAtReconnect: Run | undefined
  readonly #reader: Watcher
  readonly #network = new NetworkWait(() => this.#refreshIfDue())
  readonly #stopListening = watchHost((news) => this.#hear(news))

  constructor(cell: Cell, reader: Watcher) {
    this.cell = cell
    this.#reader = reader
  }

  /** What a refresh that is due is waiting for, if there is one. */
  get waitsFor(): 'network' | 'visibility' | undefined {
    if (this.#due) return this.#network.isWaiting ? 'network' : 'visibility'
  }

  /** Sets the poll timer. The reader calls this whenever the cell or the options have changed. */
  plan(options: AnyOptions, isBetweenRuns: boolean): void {
    // A poll that was waiting for the page to be shown may go ahead now.
    if (this.#due && options.refreshWhenHidden) soon(() => this.#refreshIfDue())
    this.#options = options
    this.#isBetweenRuns = isBetweenRuns
    if (!isBetweenRuns) this.#due = undefined
    else if (this.#runAtReconnect && this.cell.snapshot.state.isFailed()) {
      this.#due = 'reconnect'
      soon(() => this.#refreshIfDue())
    }
    if (this.#runAtReconnect !== this.cell.running) this.#runAtReconnect = undefined

    const interval = isBetweenRuns ? guarded(() => this.#nextInterval()) : undefined
    if (interval === this.#interval) return
    this.#interval = interval
    if (this.#due === 'poll') this.#due = undefined
    this.poll.start(interval, () => {
      this.#due ??= 'poll'
      this.#refreshIfDue()
    })
  }

  stop(): void {
    this.#due = undefined
    this.poll.cancel()
    this.#network.stop()
    this.#stopListening()
  }

  #nextInterval(): number | undefined {
    const { refreshEvery } = this.#options
    const { previous, failure } = this.cell.snapshot
    const ms = typeof refreshEvery === 'function' ? previous.map(refreshEvery).val : refreshEvery
    checkOptions({ refreshEvery: ms })
    if (!ms && ms !== 0) return
    return failure.isSome() ? Math.max(ms || LONG_POLL_PAUSE, retryAfterOf(failure.val)) : ms
  }

  #hear(news: News) {
    const { refreshOnFocus, refreshOnReconnect } = this.#options
    const setting = news === 'focus' ? refreshOnFocus : refreshOnReconnect
    if (setting && (setting !== 'stale' || this.#needsRefreshOn(news))) {
      if (this.#isBetweenRuns) this.#due = news
      else if (news === 'reconnect') this.#runAtReconnect = this.cell.running
    }
    this.#refreshIfDue()
  }

  /** For the `'stale'` setting of either option. */
  #needsRefreshOn(news: News) {
    if (this.cell.isFreshFor(this.#reader) && this.#isBetweenRuns) return false
    if (news === 'reconnect') return true
    if (isWithin(FOCUS_PAUSE, this.#focusedAt)) return false
    this.#focusedAt = Date.now()
    return true
  }

  #refreshIfDue() {
    const cause = this.#due
    if (!cause) return
    if (cause !== 'reconnect' && !this.#options.refreshWhenHidden && !host.isVisible()) return
    if (this.#network.startIfOffline(!!this.#options.waitForNetwork)) return
    this.#due = undefined
    this.cell.runs.request(cause, this.#reader)
  }
}
