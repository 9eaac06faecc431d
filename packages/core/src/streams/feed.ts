// A stream is built from ordinary runs:
// 1. A run opens a connection, and ends with the first chunk. So whatever waits for a value gets one.
// 2. The feed reads the remaining chunks with no run under way. This is called following.
// 3. If the connection then fails, the feed starts a run whose first try gives that failure. So
//    `catch`, the back-off and the count of tries work as for any load.
import type { Cell } from '../engine/cell.js'
import { emit, type PhaseName } from '../engine/events.js'
import { host, watchHost } from '../engine/host.js'
import { batch, guarded } from '../engine/notify.js'
import { retryAfterOf } from '../engine/retry.js'
import type { Run } from '../engine/run.js'
import { NONE, type State } from '../engine/snapshot.js'
import { soon, Timer, type Stop } from '../engine/timers.js'
import { isObject } from '../values/guards.js'
import { Done, Failed } from '../values/loading/loading.js'
import { Some, type Maybe } from '../values/maybe/maybe.js'
import { Ok } from '../values/result/result.js'
import { Unexpected } from '../values/unexpected.js'
import { read, streamError, throwing, type Failure } from './connection.js'
import type { FeedOptions, StreamContext } from './options.js'
import type { StreamSnapshot } from './phase.js'
import { Throttle } from './throttle.js'

type FeedCell = Cell & { readonly options: FeedOptions }

type Task = (context: StreamContext) => unknown

/** The stream of one cell, through all its connections. */
export class Feed {
  phase: PhaseName = 'Idle'
  connection: AbortController | undefined
  /** The last chunk since the stream last started over. */
  last: StreamContext['last'] = NONE
  readonly #cell: FeedCell
  readonly #show: (value: unknown) => void
  readonly #throttle = new Throttle(() => this.#isFollowing && this.#show(this.#value))
  /** Bounds a server's wait for the first value. */
  readonly #deadline = new Timer()
  #value: unknown
  #position = { bookmarks: {} }
  /** The run that waits for a chunk. Its tries go on from `last`, while any other run starts over. */
  #run: Run | undefined
  /** True while `resume` asks for a run, which is to go on from `last` too. */
  #isResuming = false
  /** What the next try gives in place of connecting. */
  #knownFailure: Failure | undefined
  /** The error that readers see in `failure` while the phase is `Reconnecting`. */
  #shownFailure: Maybe<unknown> | undefined
  /** True once the stream has had a chunk or a stable connection. A hidden tab waits for that. */
  #mayPause = false
  /** Opens a connection for the try under way, if a hidden tab has put that off. */
  #openWhenShown: (() => void) | undefined
  #stopWatchingNetwork: Stop | undefined
  #stopWatchingVisibility: Stop | undefined

  /** @param show Gives the cell a value while no run is under way, and tells its readers. */
  constructor(cell: FeedCell, show: (value: unknown) => void) {
    this.#cell = cell
    this.#show = show
  }

  get isActive(): boolean {
    return ['Connecting', 'Open', 'Reconnecting'].includes(this.phase)
  }

  get #isFollowing(): boolean {
    return !!this.connection && !this.#run && !this.#cell.running
  }

  get #shouldPause(): boolean {
    return !!this.#cell.options.pauseWhenHidden && this.#mayPause && !host.isVisible()
  }

  /**
   * One try of the cell's run. It gives the value after one more chunk.
   *
   * @param isOnServer If so, `timeout` also bounds the whole wait for a first value.
   */
  async try(task: Task, signal: AbortSignal, isOnServer?: boolean): Promise<unknown> {
    const { running, options } = this.#cell
    const run = running!
    const startsOver = run !== this.#run && !this.#isResuming
    const knownFailure = this.#knownFailure
    this.#isResuming = false
    this.#run = run
    this.#knownFailure = undefined
    run.attempt.onBackOff = (error) => this.#backOff(run, error)
    this.disconnect()
    if (startsOver) {
      this.#value = options.from
      this.#position = { bookmarks: {} }
      this.#mayPause = false
      this.last = NONE
      if (isOnServer) this.#deadline.start(options.silence, () => this.#giveUp(run))
    }
    if (knownFailure) return knownFailure()

    this.#announce(startsOver ? 'Connecting' : 'Reconnecting')
    if (startsOver && (run.cause === 'input' || run.cause === 'mount')) await oldStreamsClosed()
    const failure = await this.#firstChunk(task, run, signal)
    return failure ? failure() : Ok(this.#valueSoFar('ended'))
  }

  /** The run's value or failure is in the cell. Its readers have not been told yet. */
  landed(): void {
    if (!this.#run) return
    this.#run = undefined
    this.#deadline.cancel()
    this.#throttle.cancel()
    this.setPhase(this.connection ? 'Open' : 'Ended')
    this.#throttle.resumeReading()
    if (this.#shouldPause) soon(() => this.#followVisibility())
  }

  /** Changes the value so far, so that the next chunk's fold does not undo a change of an entity. */
  edit(change: (value: unknown) => unknown): void {
    if (this.last.isSome()) guarded(() => (this.#value = change(this.#value)))
  }

  /** Connects again, to go on from the last chunk. */
  resume(cause: 'cut' | 'mount'): void {
    batch(() => {
      this.#isResuming = true
      this.#cell.runs.request(cause)
      this.#isResuming = false
    })
  }

  /** Closes the connection, and shows all that has come. It does not abort the cell's run. */
  close(phase: PhaseName): void {
    const wasFollowing = this.#isFollowing
    this.#run = undefined
    this.setPhase(phase)
    this.disconnect()
    // Closing calls users' code, which may have started the stream over.
    if (wasFollowing && !this.#run) this.#show(this.#value)
  }

  /** Closes for good. It aborts the run too, and settles any promise that waits for a value. */
  stop(): void {
    const cell = this.#cell
    const { running, snapshot } = cell
    if (!this.isActive && !snapshot.state.isPending()) return
    batch(() => {
      this.close('Stopped')
      if (cell.running !== running) return
      cell.runs.cancel('stop')
      if (snapshot.state.isPending()) cell.land(this.#stateAtStop())
      else cell.notify()
    })
  }

  /** Closes the connection, if there is one. Nothing that it brings later is shown. */
  disconnect(): void {
    const { connection } = this
    this.connection = this.#openWhenShown = undefined
    this.#throttle.cancel()
    connection?.abort()
  }

  /** Changes the phase. The readers are not told yet. */
  setPhase(phase: PhaseName): void {
    const cell = this.#cell
    if (phase === this.phase) return
    this.phase = phase
    if (cell.snapshot.failure === this.#shownFailure) cell.revise({ failure: NONE })
    cell.revise({ phase } as StreamSnapshot)

    this.#stopWatchingNetwork?.()
    this.#stopWatchingVisibility?.()
    this.#stopWatchingNetwork = this.#stopWatchingVisibility = undefined
    if (!this.isActive) this.#deadline.cancel()
    else if (cell.options.pauseWhenHidden) {
      // Not `watchHost`, which says nothing when the page is hidden.
      this.#stopWatchingVisibility = host.listen(() => this.#followVisibility())
    }
    batch(() => emit?.(cell.source, { _state: 'Streamed', phase }))
  }

  #announce(phase: PhaseName) {
    this.setPhase(phase)
    this.#cell.notify()
  }

  /** Resolves at the first chunk or a clean end, or to the failure that comes before either. */
  #firstChunk(task: Task, run: Run, runSignal: AbortSignal) {
    return new Promise<Failure | void>((resolve) => {
      const open = () => {
        if (runSignal.aborted) return
        this.#openWhenShown = open
        if (this.#shouldPause) return
        const { signal } = (this.connection = new AbortController())
        runSignal.addEventListener('abort', () => signal.aborted || this.disconnect())
        read(() => task({ signal, last: this.last }), signal, {
          silence: this.#cell.options.silence,
          position: this.#position,
          onOpen: () => this.#announce('Open'),
          onStable: () => {
            run.attempt.failuresInARow = 0
            this.#mayPause = true
            this.#followVisibility()
          },
          onFinished: () => (run.attempt.isLastTry = true),
          onChunk: (chunk) => {
            const { fold } = this.#cell.options
            this.#value = fold ? fold(this.#value, chunk) : chunk
            this.last = Some(chunk)
            this.#mayPause = true
            if (!this.#run) return this.#throttle.schedule()
            resolve()
            return this.#throttle.pauseReading()
          },
          onEnd: (failure) => {
            if (!this.#run) return this.#endFollowing(failure)
            this.disconnect()
            resolve(failure)
          },
        })
      }
      open()
    })
  }

  #endFollowing(failure: Failure | undefined) {
    batch(() => {
      this.close(failure ? 'Open' : 'Ended')
      // If closing has led to a stop, or to a run that starts over, the failure no longer matters.
      if (!failure || this.#cell.running || !this.isActive) return
      this.#knownFailure = failure
      this.resume('cut')
    })
  }

  /** A try has failed, and the run waits before the next one. */
  #backOff(run: Run, error: unknown) {
    const { attempt } = run
    batch(() => {
      this.setPhase('Reconnecting')
      this.#cell.revise({ failure: (this.#shownFailure = Some(error)) })
      this.#stopWatchingNetwork?.()
      // A server that has asked us to stay away is no less busy when our network is back.
      const mustWait = retryAfterOf(error) && !(isObject(error) && error._state === 'Network')
      this.#stopWatchingNetwork = watchHost((news) => {
        const isWaiting = attempt.isBetweenTries && attempt.timer.isSet
        if (news !== 'reconnect' || mustWait || !isWaiting) return
        attempt.timer.cancel()
        run.retry()
      })
      this.#cell.notify()
    })
  }

  /** Closes the connection of a hidden tab, or opens the one that a tab has put off. */
  #followVisibility() {
    const open = this.#openWhenShown
    if (!this.connection) return open?.()
    if (!this.#shouldPause) return
    batch(() => {
      if (this.#isFollowing) {
        this.close('Reconnecting')
        if (this.isActive && !this.#cell.running) this.resume('cut')
      } else {
        this.disconnect()
        this.#openWhenShown = open
        this.#announce('Reconnecting')
      }
    })
  }

  /** Fails the run at once, whether it is connected or between tries. */
  #giveUp(run: Run) {
    if (run !== this.#cell.running) return
    const what = `gave no value within ${this.#cell.options.silence} ms`
    this.#knownFailure = throwing(streamError('TimeoutError', what))
    run.attempt.isLastTry = true
    run.retry()
  }

  /** Throws an `AbortError` if there is none. */
  #valueSoFar(how: string): unknown {
    if (this.last.isSome()) return this.#value
    const { fold, from } = this.#cell.options
    if (fold) return from
    throw streamError('AbortError', `${how} before its first chunk`)
  }

  #stateAtStop(): State {
    try {
      return Done(this.#valueSoFar('was stopped'))
    } catch (cause) {
      return Failed(guarded(() => this.#cell.options.catch?.(cause)) ?? new Unexpected(cause))
    }
  }
}

/**
 * A stream that a reader has just left is closed up to two microtasks later, in case the reader is
 * remounted or another takes the stream over. Its replacement waits, so that the two never overlap.
 */
async function oldStreamsClosed() {
  await Promise.resolve()
  await Promise.resolve()
}
