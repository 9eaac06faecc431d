import type { Watcher } from '../../engine/cell.js'
import type { Cause, DropCause } from '../../engine/events.js'
import { NetworkWait } from '../../engine/network.js'
import { batch } from '../../engine/notify.js'
import { RunSlot } from '../../engine/run-slot.js'
import { Run } from '../../engine/run.js'
import type { State } from '../../engine/snapshot.js'
import type { Stop } from '../../engine/timers.js'
import type { Entry } from '../store/entry.js'
import { ownerOfRun } from './owner-of-run.js'
import { Pace } from './pace.js'

/** Why an entry's next request has not been sent yet. */
export type WaitReason =
  /** A write that patches the entry has no answer yet. */
  | 'write'
  /** A stored record is being read, and may make the request needless. */
  | 'storage'
  /** A server has this request under way, and will stream its reply. */
  | 'server'
  /** A list is loading one more page. */
  | 'page'
  /** The cache was cleared, and the framework has yet to show which readers are left. */
  | 'render'
  /** Requests keep failing and being restarted, so they are slowed down. */
  | 'back-off'
  /** The entry was already restarted in this tick. */
  | 'burst'
  /** The request under way is allowed to finish first. */
  | 'reply'
  | 'network'
  /** A poll is due, but the page is hidden. */
  | 'visibility'

/**
 * Decides when the runs of one entry start. Everything else only asks: `request` for a run, `hold` to
 * make it wait, and `cancel` to abort it. `waitsFor` says why it is waiting.
 */
export class Scheduler extends RunSlot<Entry> {
  /** True if the entry was invalidated since its last request was sent. */
  isOutdated = false
  /** The cause of a restart that waits for the network, or for the reply under way. */
  #due: Cause | undefined
  /** What keeps the current run from starting. A run that replaces it begins with none. */
  #holds: { readonly reason: WaitReason }[] | undefined
  /** True if only the render after a `clear()` keeps the current run from starting. */
  #awaitsRender = false
  // Most entries are never restarted, so these two are made at their first use.
  #pace: Pace | undefined
  #network: NetworkWait | undefined

  /** Whether another run will follow the one under way. */
  get isRestartDue(): boolean {
    return !!this.#due
  }

  get waitsFor(): WaitReason | undefined {
    const { cell: entry, current } = this
    if (current && !current.hasStarted) return this.#holds?.[0]?.reason ?? 'render'
    if (current?.isWaitingForNetwork || this.#network?.isWaiting) return 'network'
    if (current) return this.#due && 'reply'
    if (this.isOutdated && entry.isBeingWritten) return 'write'
    return [...entry.readers].map(({ refresher }) => refresher?.waitsFor).find(Boolean)
  }

  /**
   * Asks for a run. The cause decides how urgent it is.
   *
   * @param reader Who asks. The run gets that reader's `retry` and `timeout`.
   */
  override request(cause: Cause, reader?: Watcher): void {
    const entry = this.cell
    batch(() => {
      switch (cause) {
        case 'reload':
        case 'cut':
          return this.#start(cause, reader)
        case 'load':
          if (!this.current) this.#start(cause, reader)
          else if (this.isOutdated) this.#restartWhenPossible(cause)
          return
        case 'write':
        case 'invalidate':
        case 'hydrate':
          // Of several writes on one entry, the last to end refreshes it for them all.
          if (cause === 'write' && entry.isBeingWritten) return
          return entry.isWanted ? this.#restartWhenPossible(cause) : entry.idle(cause)
        case 'set':
          return entry.isWanted ? this.#restart(cause) : entry.idle(cause)
        case 'clear':
        case 'remove':
          return entry.isWanted ? this.#restartAfterWipe(cause) : entry.idle(cause)
        default:
          // A reply could already include a write that is still open, and its patch would then show
          // twice. So the refresh is left to the end of that write.
          if (entry.contents.value.isSome() && entry.isBeingWritten) this.isOutdated = true
          else this.#start(cause, reader)
      }
    })
  }

  /**
   * Keeps the current run from starting, and returns what releases it. A run that has started is
   * aborted, and starts over at the release. With no run, there is nothing to hold.
   */
  hold(reason: WaitReason): Stop {
    let release: Stop = () => {}
    const addHold = () => {
      const run = this.current
      const hold = { reason }
      this.#holds = [...(this.#holds ?? []), hold]
      release = () => {
        if (run !== this.current) return
        this.#holds = this.#holds?.filter((other) => other !== hold)
        this.#startUnlessHeld()
      }
    }
    const { current } = this
    if (current?.hasStarted) {
      batch(() => this.#start(reason === 'write' ? reason : current.cause, undefined, addHold))
    } else if (current) addHold()
    return release
  }

  /** Aborts the run under way, and forgets any restart that is due. */
  override cancel(cause: DropCause, change?: () => void): void {
    this.#forgetRestart()
    super.cancel(cause, change)
  }

  // What the entry reports.

  /** A request is going out. Its reply will cover every invalidation so far. */
  noteRequest(): void {
    this.isOutdated = false
    this.#pace?.noteRequest()
    this.#forgetRestart()
  }

  /** A run's outcome has been stored. A restart that was waiting for that goes ahead. */
  noteOutcome(state: State): void {
    if (state.isFailed()) this.#pace ??= new Pace()
    this.#pace?.noteReply({ hasFailed: state.isFailed(), isOutdated: !!this.#due })
    this.#takeUpRestart()
  }

  noteReader(reader: Watcher, { isNew, hasNewClient }: { isNew: boolean; hasNewClient: boolean }) {
    // An app may switch to the next user's client some time after `clear()`. What was asked for until
    // then is the last user's, so ask once more. A reader that mounts after the reply is unrelated.
    const run = this.#pace?.runAfterClear
    if (run && hasNewClient && (!isNew || run === this.current)) {
      this.#pace!.runAfterClear = undefined
      batch(() => {
        this.cell.record({ type: 'invalidate' })
        this.#restart('clear')
      })
    }
    if (!reader.options.waitForNetwork && this.current?.isWaitingForNetwork) this.current.retry()
    this.noteRender()
  }

  /** A reader is known to be the next user's, so the run that a `clear()` asked for may start. */
  noteRender(): void {
    if (this.#awaitsRender) this.#startUnlessHeld()
  }

  /** Nobody wants the entry any more. The next reader starts with a clean slate. */
  reset(): void {
    this.#forgetRestart()
    this.#pace = this.#network = undefined
  }

  /** Puts a new run in place, lets each part that needs to hold it do so, and else starts it. */
  #start(cause: Cause, reader?: Watcher, addHolds?: () => void) {
    const entry = this.cell
    const { table, kind } = entry
    if (table.isClosed) return entry.abort('The cache is closed.')
    const owner = ownerOfRun(entry, reader)
    const run = new Run(kind.ownerOfRun?.(entry, owner, cause) ?? owner, cause)
    this.#holds = undefined
    this.#awaitsRender = false
    this.install(run)
    // An abort listener of the older run may have replaced this one already.
    if (this.current !== run) return
    addHolds?.()
    for (const extension of table.extensions.values()) extension.beforeRun?.(entry)
    this.#startUnlessHeld()
  }

  #startUnlessHeld() {
    const isHeld = !!this.#holds?.length
    this.#awaitsRender = !isHeld && this.cell.awaitsRender
    if (!isHeld && !this.#awaitsRender) this.current?.start()
  }

  /** The value is out of date, and so is any reply on its way. */
  #restartWhenPossible(cause: Cause) {
    const entry = this.cell
    // The next write may put off a refresh for a write, so any other cause takes precedence.
    if (!this.#due || cause !== 'write') this.#due = cause
    this.#network ??= new NetworkWait(() => batch(() => this.#takeUpRestart()))
    if (this.#network.startIfOffline(entry.waitsForNetwork)) return
    const letsFinish = this.#pace?.isInStorm && this.current?.hasStarted && entry.canShowReply
    if (!letsFinish) this.#restart(this.#due)
  }

  #takeUpRestart() {
    const cause = this.#due
    this.#forgetDue()
    if (cause && !(cause === 'write' && this.cell.isBeingWritten)) this.#restartWhenPossible(cause)
  }

  #restartAfterWipe(cause: 'clear' | 'remove') {
    const pace = (this.#pace ??= new Pace())
    if (this.current?.hasStarted) pace.noteFailure()
    this.#restart(cause)
    if (cause === 'clear') pace.runAfterClear = this.current
  }

  /** Replaces the run under way, whose reply must not be stored. */
  #restart(cause: Cause) {
    const pace = (this.#pace ??= new Pace())
    this.#forgetDue()
    // A run that has not sent its request yet is as good as a new one.
    if (this.current && !this.current.hasStarted) return pace.endBackOffUnlessLooping()
    pace.noteRestart({ abortsRun: !!this.current })
    this.#start(cause, undefined, () => pace.slowDown((reason) => this.hold(reason)))
  }

  #forgetRestart() {
    this.#forgetDue()
    this.#pace?.backOff.cancel()
  }

  #forgetDue() {
    this.#due = undefined
    this.#network?.stop()
  }
}
