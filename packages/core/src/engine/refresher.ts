import type { Cell } from './cell.js'
import type { Cause } from './events.js'
import { host, watchHost, type News } from './host.js'
import { guarded } from './notify.js'
import { checkOptions, type AnyOptions } from './options.js'
import { retryAfterOf } from './retry.js'
import type { Run } from './run.js'
import { isWithin, soon, Timer } from './timers.js'

/** With `refreshOnFocus: 'stale'`, the least time between two refreshes. */
const FOCUS_PAUSE = 5000
/** A long poll asks again at once, but not after a failure, which may be as quick each time. */
const LONG_POLL_PAUSE = 1000

export const wantsRefreshes = ({ refreshEvery, refreshOnFocus, refreshOnReconnect }: AnyOptions) =>
  refreshEvery || refreshEvery === 0 || refreshOnFocus || refreshOnReconnect

/**
 * Refreshes a cell for one reader: by polling, on focus and on reconnecting. It does so only between
 * runs, so that runs neither overlap nor starve one another.
 */
export class Refresher {
  readonly cell: Cell
  readonly poll = new Timer()
  #options: AnyOptions = {}
  #isResting = false
  /** What the timer was last started with. */
  #interval: number | undefined
  /** A refresh that waits for the page to be shown, or for the network. */
  #due: Cause | undefined
  #focusedAt = -Infinity
  /** The run that was under way when the network came back, which may have been too late for it. */
  #unlucky: Run | undefined
  readonly #stopListening = watchHost((news) => this.#hear(news))

  constructor(cell: Cell) {
    this.cell = cell
  }

  /** Takes in a change of the cell or of the options. */
  plan(options: AnyOptions, isResting: boolean): void {
    this.#options = options
    this.#isResting = isResting
    if (!isResting) this.#due = undefined
    else if (this.#unlucky && this.cell.snapshot.state.isFailed()) {
      this.#due = 'reconnect'
      soon(() => this.#refreshIfDue())
    }
    if (this.#unlucky !== this.cell.running) this.#unlucky = undefined

    const interval = isResting ? guarded(() => this.#nextInterval()) : undefined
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
    const wish = news === 'focus' ? refreshOnFocus : refreshOnReconnect
    if (wish && (wish !== 'stale' || this.#isWorthIt(news))) {
      if (this.#isResting) this.#due = news
      else if (news === 'reconnect') this.#unlucky = this.cell.running
    }
    this.#refreshIfDue()
  }

  #isWorthIt(news: News) {
    if (this.cell.isFresh && this.#isResting) return false
    if (news === 'reconnect') return true
    if (isWithin(FOCUS_PAUSE, this.#focusedAt)) return false
    this.#focusedAt = Date.now()
    return true
  }

  #refreshIfDue() {
    const cause = this.#due
    if (!cause || (cause !== 'reconnect' && !host.isVisible())) return
    if (this.#options.waitForNetwork && !host.isOnline()) return
    this.#due = undefined
    this.cell.refresh(cause)
  }
}
