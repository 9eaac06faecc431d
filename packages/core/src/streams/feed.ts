// A stream is made of ordinary runs. A run connects, and ends with the first chunk, so that whatever
// waits for a value gets one; the feed then follows the rest. A failure after that starts a run which
// opens on it, so `catch`, the back-off and its fresh count are those of any load.
import type { Cell } from '../engine/cell.js'
import { emit, type PhaseName } from '../engine/events.js'
import { batch, guarded } from '../engine/notify.js'
import type { Run } from '../engine/run.js'
import { NONE, type State } from '../engine/snapshot.js'
import { Timer } from '../engine/timers.js'
import { Done, Failed } from '../values/loading/loading.js'
import { Some } from '../values/maybe/maybe.js'
import { Ok } from '../values/result/result.js'
import { Unexpected } from '../values/unexpected.js'
import { read, streamError, type Failure } from './connection.js'
import type { FeedOptions, StreamContext } from './options.js'
import type { StreamSnapshot } from './phase.js'

/** In ms. It is kept by a timer, since a hidden tab has no animation frames. */
const FRAME = 16

type FeedCell = Cell & { readonly options: FeedOptions }

type Task = (context: StreamContext) => unknown

/** The stream of one cell, through all its connections. */
export class Feed {
  phase: PhaseName = 'Idle'
  connection: AbortController | undefined
  /** The last chunk since it last started over. */
  last: StreamContext['last'] = NONE
  readonly #cell: FeedCell
  readonly #show: (value: unknown) => void
  #value: unknown
  /** The run that has yet to land, whose tries go on from `last`. Any other starts over. */
  #run: Run | undefined
  /** True while `resume` asks for a run, which is to go on from `last` too. */
  #isResuming = false
  /** The failure that this run opens on. */
  #cut: Failure | undefined
  /** Set while there is something that readers have yet to be told. */
  readonly #frame = new Timer()
  /** Lets the reading go on after a pause. */
  #proceed: (() => void) | undefined

  /** @param show Makes a value the cell's, between runs, and tells its readers. */
  constructor(cell: FeedCell, show: (value: unknown) => void) {
    this.#cell = cell
    this.#show = show
  }

  get isActive(): boolean {
    return ['Connecting', 'Open', 'Reconnecting'].includes(this.phase)
  }

  /** One try of the cell's run. It gives the value after one more chunk. */
  async try(task: Task, signal: AbortSignal): Promise<unknown> {
    const { running, options } = this.#cell
    const startsOver = running !== this.#run && !this.#isResuming
    this.#isResuming = false
    const cut = this.#cut
    this.#run = running
    this.#cut = undefined
    this.hangUp()
    if (startsOver) {
      this.#value = options.from
      this.last = NONE
    }
    if (!cut) this.#announce(startsOver ? 'Connecting' : 'Reconnecting')
    const failure = cut ?? (await this.#connect(task, signal))
    if (!this.connection && !signal.aborted) {
      // If the run has not landed by then, it is waiting to try again.
      this.#frame.start(0, () => this.#announce('Reconnecting'))
    }
    return failure ? failure() : Ok(this.#valueSoFar('ended'))
  }

  /** A value or a failure has landed in the cell. Its readers are yet to be told. */
  landed(): void {
    if (!this.#run) return
    this.#run = undefined
    this.#frame.cancel()
    this.enter(this.connection ? 'Open' : 'Ended')
    this.#proceed?.()
  }

  /** Connects again, to go on from the last chunk. */
  resume(cause: 'cut' | 'mount'): void {
    batch(() => {
      this.#isResuming = true
      this.#cell.runs.request(cause)
      this.#isResuming = false
    })
  }

  /** Closes the connection, and shows all that has come. It leaves the cell's run alone. */
  close(phase: PhaseName): void {
    const isFollowing = this.connection && !this.#cell.running
    this.#run = undefined
    this.enter(phase)
    this.hangUp()
    // Closing calls users' code, which may have started over.
    if (isFollowing && !this.#run) this.#show(this.#value)
  }

  /** `close` for good: no run goes on, and nobody is left waiting. */
  stop(): void {
    const cell = this.#cell
    const { running, snapshot } = cell
    if (!this.isActive && !snapshot.state.isPending()) return
    batch(() => {
      this.close('Stopped')
      if (cell.running !== running) return
      cell.runs.cancel('stop')
      if (snapshot.state.isPending()) cell.land(this.#stateSoFar())
      else cell.notify()
    })
  }

  /** Closes the connection, if there is one. Nothing of it lands later. */
  hangUp(): void {
    const { connection } = this
    this.connection = undefined
    this.#frame.cancel()
    connection?.abort()
  }

  /** Changes the phase, and tells no reader yet. */
  enter(phase: PhaseName): void {
    const cell = this.#cell
    if (phase === this.phase) return
    this.phase = phase
    cell.revise({ phase } as StreamSnapshot)
    batch(() => emit?.(cell.source, { _state: 'Streamed', phase }))
  }

  #announce(phase: PhaseName) {
    this.enter(phase)
    this.#cell.notify()
  }

  /** Settles at the first chunk, or at an end before it. */
  #connect(task: Task, runSignal: AbortSignal) {
    return new Promise<Failure | void>((answer) => {
      if (runSignal.aborted) return
      const { signal } = (this.connection = new AbortController())
      runSignal.addEventListener('abort', () => signal.aborted || this.hangUp())
      read(() => task({ signal, last: this.last }), signal, {
        silence: this.#cell.options.silence,
        opened: () => this.#announce('Open'),
        take: (chunk) => {
          const { fold } = this.#cell.options
          this.#value = fold ? fold(this.#value, chunk) : chunk
          this.last = Some(chunk)
          if (!this.#run) return this.#throttle()
          answer()
          return this.#pause()
        },
        end: (failure) => {
          if (!this.#run) return this.#end(failure)
          this.hangUp()
          answer(failure)
        },
      })
    })
  }

  /** Has the value shown with the next frame. A burst that keeps that waiting has to pause for it. */
  #throttle() {
    if (this.#frame.isSet) return Date.now() < this.#frame.dueAt ? undefined : this.#pause()
    this.#frame.start(FRAME, () => {
      this.#proceed?.()
      if (this.connection && !this.#cell.running) this.#show(this.#value)
    })
  }

  #pause() {
    return new Promise<void>((proceed) => (this.#proceed = proceed))
  }

  #end(failure: Failure | undefined) {
    batch(() => {
      this.close(failure ? 'Open' : 'Ended')
      // A stop, or a run that starts over, makes the failure moot.
      if (!failure || this.#cell.running || !this.isActive) return
      this.#cut = failure
      this.resume('cut')
    })
  }

  /** It throws if there is none. */
  #valueSoFar(how: string): unknown {
    if (this.last.isSome()) return this.#value
    const { fold, from } = this.#cell.options
    if (fold) return from
    throw streamError('AbortError', `${how} before its first chunk`)
  }

  #stateSoFar(): State {
    try {
      return Done(this.#valueSoFar('was stopped'))
    } catch (cause) {
      return Failed(guarded(() => this.#cell.options.catch?.(cause)) ?? new Unexpected(cause))
    }
  }
}
