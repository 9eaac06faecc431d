import { aborted } from '../../engine/aborted.js'
import type { Followed } from '../../engine/action.js'
import type { AttemptOptions, TaskContext } from '../../engine/attempt.js'
import type { Source } from '../../engine/events.js'
import { batch, guarded, later, report } from '../../engine/notify.js'
import { Run, type Owner } from '../../engine/run.js'
import type { State } from '../../engine/snapshot.js'
import { isThenable } from '../../values/kind.js'
import { overlay } from '../queries/defaults.js'
import { Caller } from '../store/caller.js'
import type { Table } from '../store/table.js'
import type { AnyWriteOptions } from './options.js'
import type { OpenWrite } from './open-write.js'
import { Patches } from './patches.js'
import { Refreshes } from './refreshes.js'

/** What a call sends, and with which options. */
export interface Plan {
  readonly send: (input: unknown, context: TaskContext, call: Call) => unknown
  /** Those of the cache, of the definition if there is one, and of the hook. The last ones win. */
  readonly options: readonly AnyWriteOptions[]
  /** Calls with the same lane are subject to `concurrency`. It may throw, which fails the call. */
  readonly laneOf: (input: unknown) => unknown
  /** The name of the defined action whose `calls()` lists it. */
  readonly listedAs?: string
}

/** One call of an action: from being made, through its answer and callbacks, to its refresh. */
export class Call implements Owner, Followed {
  readonly waitsForNetwork = false
  readonly source: Source
  /** No `retry`: an options object that is shared with reads must never repeat a write. */
  readonly options: AttemptOptions
  readonly plan: Plan
  readonly settings: AnyWriteOptions
  /** Tells whether the cache has been cleared since the call was made. */
  readonly caller: Caller
  phase: 'Waiting' | 'Sending' | 'Refreshing' = 'Waiting'
  /** From 0 to 1, as its function last reported. */
  progress = 0
  /** Unset once no later call may join this one, wait for it or replace it. */
  lane: unknown
  /** True while its callbacks are on the stack. */
  isCallingBack = false
  readonly #table: Table
  readonly #run = new Run(this, 'call')
  #write: OpenWrite | undefined
  /** What an option threw, which fails the call unsent. */
  #refusal: { cause: unknown } | undefined
  /** In a queue: the call that it waits for. */
  #ahead: Call | undefined
  #resolveAnswered!: () => void
  /** Resolves before the callbacks end, since one may wait for a call queued behind this one. */
  readonly #answered = new Promise<void>((resolve) => (this.#resolveAnswered = resolve))
  readonly #followers: ((state: State) => void)[] = []
  /** Once it has ended: its outcome, or the call that replaced it. */
  #end: State | Call | undefined

  constructor(table: Table, plan: Plan, input: unknown) {
    // The options are read now, since a Svelte store's may be getters.
    const options = plan.options.map((each) => ({ ...each }))
    const settings = options.reduce(overlay) as AnyWriteOptions
    const info = settings.info && Object.assign({}, ...options.map((each) => each.info))
    this.#table = table
    this.plan = { ...plan, options }
    this.settings = settings
    this.options = { catch: settings.catch, timeout: settings.timeout }
    this.source = { kind: 'action', name: settings.name, input, cache: table.cache, info }
    this.caller = new Caller(table)
    this.#refuseIfThrows(() => (this.lane = plan.laneOf(input)))
  }

  get isAnswered(): boolean {
    return this.phase === 'Refreshing'
  }

  follow(listener: (state: State) => void): void {
    const end = this.#end
    if (end instanceof Call) end.follow(listener)
    else if (end) listener(end)
    else this.#followers.push(listener)
  }

  /** Lists the call in its cache, and shows its patches. */
  begin(): void {
    const { optimistic, invalidates } = this.settings
    const { input } = this.source
    const patches = this.#table.use(Patches)
    this.#table.calls.add(this)
    this.announce()
    this.#refuseIfThrows(() => {
      const shown = optimistic?.(input) ?? []
      const stale = typeof invalidates === 'function' ? invalidates(input) : invalidates
      const write = patches.create(shown, stale ?? [])
      patches.add(write)
      // Showing a patch can run an abort listener, whose own call has replaced this one already.
      if (this.isAnswered) write.withdraw()
      else this.#write = write
    })
  }

  /** Sends it: at once, or when the call ahead of it has its answer. */
  start(ahead?: Call): void {
    this.#ahead = ahead
    // If that one was cancelled while it waited, this one takes its place in the queue.
    if (ahead) return void ahead.#answered.then(() => batch(() => this.start(ahead.#ahead)))
    if (this.isAnswered || this.caller.isOutdated) return
    this.phase = 'Sending'
    this.announce()
    this.#run.start()
  }

  task(context: TaskContext): unknown {
    if (this.#refusal) throw this.#refusal.cause
    return this.plan.send(this.source.input, context, this)
  }

  /** Aborts the call. Whoever follows it gets the outcome of the newer one. */
  yieldTo(newer: Call): void {
    if (this.isAnswered) return
    this.#answer(false)
    this.#write?.refresh()
    this.#finish(newer)
    this.#unlist()
    this.#run.drop('call')
  }

  /** Aborts the call, which fails with an `AbortError` and runs no callback. */
  abort(message: string): void {
    if (this.isAnswered) return
    batch(() => {
      this.#answer(false)
      this.#finish(aborted(message, this.options))
      this.#refresh(() => this.#unlist())
      this.#run.drop('stop')
    })
  }

  land(state: State): void {
    const name = state.isDone() ? 'onDone' : 'onFailed'
    const callbacks = this.plan.options.flatMap((options) => options[name] ?? [])
    // The callbacks come before any refresh, which a `set` in one may make needless. They are first in
    // line, so that no subscriber is told of the state in between.
    if (callbacks.length) later(() => this.#conclude(state, this.#callBack(callbacks, state)))
    this.#answer(state.isDone())
    if (!callbacks.length) this.#conclude(state)
  }

  /** Tells `calls()`, `activity()` and the devtools that it has changed. */
  announce(): void {
    batch(() => this.#table.extensions.forEach((extension) => extension.callChanged?.(this)))
  }

  #refuseIfThrows(step: () => void) {
    try {
      if (!this.#refusal) step()
    } catch (cause) {
      this.#refusal = { cause }
    }
  }

  #answer(succeeded: boolean) {
    const write = this.#write
    const wasSent = this.phase === 'Sending'
    this.phase = 'Refreshing'
    this.#resolveAnswered()
    if (!wasSent) write?.withdraw()
    else if (write) {
      this.#table.tell('write', write.targets)
      write.answer(succeeded)
    }
    this.announce()
  }

  /** Gives a promise if any of them is still at work. */
  #callBack(callbacks: NonNullable<AnyWriteOptions['onDone']>[], { val }: State) {
    const table = this.#table
    table.answered = this.#write
    this.isCallingBack = true
    const atWork = this.caller.callBack((cache) => {
      const promises = callbacks
        .map((callback) => guarded(() => callback(val, this.source.input, cache)))
        .filter(isThenable)
        .map((promise) => Promise.resolve(promise).catch(report))
      return promises.length ? Promise.all(promises) : undefined
    })
    this.isCallingBack = false
    table.answered = undefined
    return atWork
  }

  /** Starts the refresh, and ends the call once that and the callbacks allow. */
  #conclude(state: State, callbacks?: Promise<unknown>) {
    let isRefreshed = false
    let hasCalledBack = !callbacks
    const proceed = () => {
      if (!hasCalledBack) return
      if (isRefreshed || !this.settings.waitForRefresh) this.#finish(state)
      if (isRefreshed) this.#unlist()
    }
    callbacks?.then(() => {
      hasCalledBack = true
      batch(proceed)
    })
    this.#refresh(() => {
      isRefreshed = true
      proceed()
    })
    proceed()
  }

  #refresh(onOver: () => void) {
    this.#table.use(Refreshes).waitFor(this.#write?.refresh() ?? [], onOver)
  }

  #finish(end: State | Call) {
    this.lane = undefined
    this.#end = end
    for (const listener of this.#followers.splice(0)) this.follow(listener)
  }

  #unlist() {
    if (this.#table.calls.delete(this)) this.announce()
  }
}
