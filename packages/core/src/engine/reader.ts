import type { Outcome } from './attempt.js'
import type { Cell, Watcher } from './cell.js'
import type { Cause } from './events.js'
import { checkOptions, type AnyOptions, type Controls } from './options.js'
import { Refresher, wantsRefreshes } from './refresher.js'
import { IDLE, isCrash, type Snapshot, type State } from './snapshot.js'
import { soon, Timer, type Stop } from './timers.js'
import { answer, type Waiter } from './waiters.js'

/** What a component shows: the state, and beside it the controls. */
export interface View extends Controls<unknown, unknown> {
  readonly state: State
}

/** All that an adapter needs of any kind of reader. `R` says what to read, with which options. */
export interface Readable<R, V extends { readonly state: unknown } = View> {
  /** What would show for a request. It changes nothing, so a render or a derived may ask. */
  look(request: R): V
  /** Makes this the request on screen. While it is watched, that may start or abort a run. */
  commit(request: R): void
  /**
   * Starts the work, and tells `listener` what shows for the committed request: now, and whenever
   * that may have changed. Each field of a view keeps its identity while its content stays.
   */
  watch(listener: (view: V) => void, afterRender?: AfterRender): Stop
}

/**
 * An adapter's way to wait for its framework. It calls `proceed` once all the changes that the app is
 * making right now are on screen and committed, and never if the reader is unmounted by them.
 */
export type AfterRender = (proceed: () => void) => void

/**
 * One component's or store's view of a cell that changes with its input. It debounces, keeps
 * values on screen, refreshes, and is what keeps a cell's run alive.
 */
export abstract class Reader<R extends { readonly options: AnyOptions }>
  implements Readable<R>, Watcher
{
  options: AnyOptions = {}
  /** Its calls of `reload`, which follow it to a new input. */
  readonly waiters: Waiter[] = []
  refresher: Refresher | undefined
  protected cell: Cell | undefined
  /** Whether it counts as a reader of its cell: from `watch` until a microtask after its end. */
  protected isJoined = false
  #shown = IDLE
  #listener: ((view: View) => void) | undefined
  readonly #debounce = new Timer()

  /** What the cell for a request holds. Changes nothing. */
  protected abstract peek(request: R, options: AnyOptions): Snapshot
  /** The cell for a request, to commit to. None for `Idle`. */
  protected abstract open(request: R, options: AnyOptions): Cell | undefined

  protected get isWatched(): boolean {
    return !!this.#listener
  }

  look(request: R): View {
    const options = this.optionsOf(request)
    checkOptions(options)
    return this.viewOf(this.#keep(this.peek(request, options), options), options)
  }

  commit(request: R): void {
    const older = this.cell
    this.options = this.optionsOf(request)
    const cell = (this.cell = this.open(request, this.options))
    if (cell !== older && this.isJoined) {
      this.#debounce.cancel()
      older?.leave(this, 'input')
      this.cell?.join(this)
      if (!this.cell || !this.options.debounce) return this.#start('input')
      this.#debounce.start(this.options.debounce, () => this.#start('input'))
    }
    this.update()
  }

  watch(listener: (view: View) => void): Stop {
    this.#listener = listener
    if (this.isJoined) this.update()
    else {
      this.isJoined = true
      this.cell?.join(this)
      this.#start('mount')
    }
    return this.#unwatch
  }

  readonly reload = (): Promise<Outcome> =>
    new Promise((resolve) => {
      this.waiters.push({ resolve: (outcome) => resolve(this.outcomeOf(outcome)) })
      // A child's effect may reload just before its parent's starts to watch.
      if (!this.isJoined) return this.#unwatch()
      this.#debounce.cancel()
      if (this.cell) this.cell.runs.request('reload', this)
      // Its own effect, later in this commit, may yet give it a cell.
      else soon(() => this.update())
    })

  update(): void {
    const { cell, options } = this
    const snapshot = cell?.snapshot ?? IDLE
    const isResting = this.isJoined && !cell?.running && !this.#debounce.isSet
    this.#shown = this.#keep(cell?.shown ?? IDLE, options)
    if (isResting) answer(this.waiters, snapshot.state)

    const refreshed = this.isJoined && wantsRefreshes(options) ? cell : undefined
    if (refreshed !== this.refresher?.cell) {
      this.refresher?.stop()
      this.refresher = refreshed && new Refresher(refreshed, this)
    }
    this.refresher?.plan(options, isResting)
    this.#listener?.(this.viewOf(this.#shown, options))
  }

  protected optionsOf(request: R): AnyOptions {
    return request.options
  }

  protected viewOf(snapshot: Snapshot, _options: AnyOptions): View {
    const { state, refreshing, previous, failure, updatedAt } = snapshot
    return { state, reload: this.reload, refreshing, previous, failure, updatedAt }
  }

  /** What `reload` resolves to. */
  protected outcomeOf(outcome: Outcome): Outcome {
    return outcome
  }

  /** Whether the value on screen may stand in for the one that is awaited. */
  protected mayKeep(_shown: Snapshot, _awaited: Snapshot): boolean {
    return true
  }

  /** Starts the run that its arrival at a cell calls for, if any. */
  protected arrive(cell: Cell, cause: Cause): void {
    cell.requestIfNeeded(cause, this)
  }

  /** The snapshot, with a value in place of its state where the options keep one. */
  #keep(snapshot: Snapshot, { keepOnFailure, keepPrevious }: AnyOptions): Snapshot {
    const { state, done, refreshing } = snapshot
    if (keepOnFailure && done && !isCrash(state)) {
      return { ...snapshot, state: done, refreshing: refreshing || state.isPending() }
    }
    const shown = this.#shown
    if (
      keepPrevious &&
      state.isPending() &&
      shown.state.isDone() &&
      this.mayKeep(shown, snapshot)
    ) {
      return { ...snapshot, state: shown.state, refreshing: true }
    }
    return snapshot
  }

  #start(cause: Cause) {
    const { cell } = this
    if (cell && !cell.running) {
      if (this.waiters.length) cell.runs.request('reload', this)
      else this.arrive(cell, cause)
    }
    this.update()
  }

  readonly #unwatch = () => {
    this.#listener = undefined
    // StrictMode remounts within this tick, so wait before aborting.
    soon(() => {
      if (this.#listener) return
      this.#debounce.cancel()
      if (this.isJoined) {
        this.isJoined = false
        this.cell?.leave(this, 'unmount')
      }
      answer(this.waiters)
      this.update()
    })
  }
}
