import type { Outcome } from './attempt.js'
import type { Cell, Watcher } from './cell.js'
import type { Cause } from './events.js'
import { guarded } from './notify.js'
import { checkOptions, type AnyOptions, type Controls } from './options.js'
import { Refresher, wantsRefreshes } from './refresher.js'
import { IDLE, isCrash, type Snapshot, type State } from './snapshot.js'
import { soon, Timer, type Stop } from './timers.js'
import { isUnhurried } from './unhurried.js'
import { answer, type Waiter } from './waiters.js'

/** What a component shows: the state, and beside it the controls. */
export interface View extends Controls<unknown, unknown> {
  readonly state: State
}

/** `isUnhurried` is true for a change that need not interrupt other rendering, such as a chunk. */
export type Listener<V> = (view: V, isUnhurried: boolean) => void

/** All that an adapter needs of any kind of reader. `R` says what to read, with which options. */
export interface Readable<R, V extends { readonly state: unknown } = View> {
  /** What would show for a request. This changes nothing, so a render or a derived may call it. */
  look(request: R): V
  /** Makes this the request on screen. While the reader is watched, that may start or abort a run. */
  commit(request: R): void
  /**
   * Starts the work, and tells `listener` what shows for the committed request: now, and whenever
   * that may have changed. Each field of a view keeps its identity while its content stays.
   */
  watch(listener: Listener<V>, afterRender?: AfterRender): Stop
}

/**
 * An adapter's way to wait for its framework. It calls `proceed` once all the changes that the app is
 * making right now are on screen and committed, and never if the reader is unmounted by them.
 */
export type AfterRender = (proceed: () => void) => void

export type KeepRule = (was: unknown, now: unknown) => boolean

/**
 * Reads for one component or store. Each input has a cell, and the reader moves from cell to cell as
 * its input changes. It applies `debounce`, `keepPrevious`, `keepOnFailure` and the refresh options.
 * A cell's request is aborted once the cell has no reader.
 */
export abstract class Reader<R extends { readonly options: AnyOptions }>
  implements Readable<R>, Watcher
{
  options: AnyOptions = {}
  /** The open promises of `reload`. If the input changes, they get the new input's outcome. */
  readonly waiters: Waiter[] = []
  refresher: Refresher | undefined
  protected cell: Cell | undefined
  /** Whether it counts as a reader of its cell: from `watch` until a microtask after its end. */
  protected isJoined = false
  #committed: R | undefined
  #shown = IDLE
  /** The request that the state on screen answers. With `keepPrevious` that may be an older one. */
  #shownFor: R | undefined
  #listener: Listener<View> | undefined
  readonly #debounce = new Timer()

  /** What the cell for a request holds. Changes nothing. */
  protected abstract peek(request: R, options: AnyOptions): Snapshot
  /** The cell for a request, made if need be. `Idle` has none. */
  protected abstract open(request: R, options: AnyOptions): Cell | undefined

  /** Asks a `keepPrevious` function about a move from one request to another. */
  protected abstract askToKeep(keeps: KeepRule, was: R, now: R): boolean

  protected get isWatched(): boolean {
    return !!this.#listener
  }

  look(request: R): View {
    const options = this.optionsOf(request)
    checkOptions(options)
    const snapshot = keptOnFailure(this.peek(request, options), options)
    return this.viewOf(this.#withPrevious(snapshot, request, options) ?? snapshot, options)
  }

  commit(request: R): void {
    const older = this.cell
    const wasPassive = !!this.options.passive
    this.#committed = request
    this.options = this.optionsOf(request)
    const cell = (this.cell = this.open(request, this.options))
    if (this.isJoined && (cell !== older || wasPassive !== !!this.options.passive)) {
      this.#debounce.cancel()
      older?.leave(this, 'input')
      this.cell?.join(this)
      if (!this.cell || !this.options.debounce) return this.#start('input')
      this.#debounce.start(this.options.debounce, () => this.#start('input'))
    }
    this.update()
  }

  watch(listener: Listener<View>): Stop {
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
      // There is no input yet, but an effect later in this commit may still bring one.
      else soon(() => this.update())
    })

  update(): void {
    const { cell, options } = this
    const isBetweenRuns = this.isJoined && !cell?.running && !this.#debounce.isSet
    const own = keptOnFailure(cell ? this.snapshotOf(cell) : IDLE, options)
    const kept = this.#withPrevious(own, this.#committed!, options)
    this.#shown = kept ?? own
    if (!kept) this.#shownFor = this.#committed
    if (isBetweenRuns) answer(this.waiters, cell?.snapshot.state)

    const refreshed = this.isJoined && wantsRefreshes(options) ? cell : undefined
    if (refreshed !== this.refresher?.cell) {
      this.refresher?.stop()
      this.refresher = refreshed && new Refresher(refreshed, this)
    }
    this.refresher?.plan(options, isBetweenRuns)
    this.#listener?.(this.viewOf(this.#shown, options), isUnhurried)
  }

  protected optionsOf(request: R): AnyOptions {
    return request.options
  }

  /** What this reader sees of its own cell. */
  protected snapshotOf(cell: Cell): Snapshot {
    return cell.shown
  }

  protected viewOf(snapshot: Snapshot, _options: AnyOptions): View {
    const { state, refreshing, previous, failure, updatedAt } = snapshot
    return { state, reload: this.reload, refreshing, previous, failure, updatedAt }
  }

  /** What `reload` resolves to. */
  protected outcomeOf(outcome: Outcome): Outcome {
    return outcome
  }

  /** Whether `keepPrevious` may show the value on screen while another one loads. */
  protected mayKeep(_shown: Snapshot, _awaited: Snapshot): boolean {
    return true
  }

  /** The reader has mounted, or has a new input. This starts a run if it needs one. */
  protected arrive(cell: Cell, cause: Cause): void {
    cell.requestIfNeeded(cause, this)
  }

  /** `snapshot` with the value on screen in place of `Pending`, if `keepPrevious` asks for that. */
  #withPrevious(snapshot: Snapshot, request: R, { keepPrevious }: AnyOptions) {
    const shown = this.#shown
    if (!keepPrevious || !snapshot.state.isPending() || !shown.state.isDone()) return
    if (!this.mayKeep(shown, snapshot)) return
    const keeps =
      typeof keepPrevious !== 'function' ||
      guarded(() => this.askToKeep(keepPrevious, this.#shownFor!, request))
    return keeps ? { ...snapshot, state: shown.state, refreshing: true } : undefined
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

/** With `keepOnFailure`, the last value shows in place of a failure, and during the next try. */
function keptOnFailure(snapshot: Snapshot, { keepOnFailure }: AnyOptions): Snapshot {
  const { state, done, refreshing } = snapshot
  if (!keepOnFailure || !done || isCrash(state)) return snapshot
  return { ...snapshot, state: done, refreshing: refreshing || state.isPending() }
}
