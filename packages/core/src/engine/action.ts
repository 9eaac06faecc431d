import {
  attempt,
  checkAttempt,
  type Outcome,
  type Task,
  type TaskContext,
} from '../async/attempt.js'
import type { Result } from '../values/result.js'
import type { Unexpected } from '../values/unexpected.js'
import { flush } from './notify.js'
import type { CatchOptions } from './options.js'
import { crashed, IDLE, PENDING, type State } from './snapshot.js'

const modes = ['parallel', 'queue', 'latest', 'single'] as const

export interface CallOptions<C> extends CatchOptions<C> {
  /**
   * What a call does while another is under way: run beside it (`'parallel'`, the default), wait
   * its turn (`'queue'`), abort it (`'latest'`) or join it (`'single'`).
   */
  concurrency?: (typeof modes)[number] | undefined
}

/**
 * What comes with the state of an action.
 *
 * @example
 * const submit = ({ run }: ActionControls<string, 'taken', number>) => run('Ada')
 */
export interface ActionControls<I, E, T> {
  /** Makes a call, and resolves to its own Result. Stable; never rejects. */
  readonly run: (input: I) => Promise<Result<E, T>>
  /** Goes back to `Idle`. Calls under way go on, but no longer show. Stable. */
  readonly reset: () => void
}

/** What an action does. A call uses the job that was there when it was made. */
export interface Job {
  fn: (input: never, context: TaskContext) => unknown
  options: CallOptions<unknown>
  /** Runs as a call is made; what it returns runs as the call ends. */
  begin?: (input: never) => (succeeded: boolean) => void
}

interface Call {
  promise: Promise<Outcome>
  /** Ends the call unanswered, and makes its promise follow another. */
  yieldTo(newer: Call): void
  state?: State
}

/** Throws a `RangeError` that names a bad option. */
export function checkAction({ concurrency = 'parallel', timeout }: CallOptions<unknown>): void {
  checkAttempt({ timeout })
  if (!modes.includes(concurrency)) {
    throw new RangeError(`concurrency must be one of ${modes.join(', ')}, not ${concurrency}.`)
  }
}

/** A write, and the state of its calls. Nothing but a newer `'latest'` call ever aborts one. */
export class Action implements ActionControls<never, unknown | Unexpected, unknown> {
  state = IDLE.state
  declare job: Job
  private listener: (() => void) | undefined
  private readonly underWay = new Set<Call>()
  /** Those of the calls under way that `reset` has not disowned. */
  private readonly shown = new Set<Call>()
  private newest: Call | undefined

  constructor(job: Job) {
    this.job = job
  }

  /** Calls `listener` whenever `state` may have changed. */
  readonly watch = (listener: () => void) => {
    this.listener = listener
    return () => void (this.listener = undefined)
  }

  readonly run = (input: unknown): Promise<Outcome> => {
    const { concurrency } = this.job.options
    const older = this.underWay.has(this.newest!) ? this.newest : undefined
    if (older && concurrency === 'single') return this.show(older)

    const [call, start] = this.prepare(input as never)
    this.underWay.add(call)
    this.show(call)
    start(concurrency === 'queue' ? older : undefined)
    if (concurrency === 'latest') older?.yieldTo(call)
    return call.promise
  }

  readonly reset = () => {
    this.shown.clear()
    this.publish(IDLE.state)
  }

  private prepare(input: never): [Call, (after?: Call) => void] {
    const { fn, options, begin } = this.job
    const controller = new AbortController()
    let task: Task = (context) => fn(input, context)
    let finish: ((succeeded: boolean) => void) | undefined
    let resolve: (outcome: Outcome | Promise<Outcome>) => void

    const end = (outcome: Outcome | Promise<Outcome>) => {
      if (!this.underWay.delete(call)) return
      resolve(outcome)
      finish?.(!!call.state?.isDone())
      if (this.shown.delete(call) && !this.shown.size) this.publish(this.newest!.state!)
    }
    const land = (state?: State) => state && end((call.state = state).toResult())
    const send = () =>
      attempt({ task, options: { ...options, retry: 0 } }, controller.signal).then(
        (outcome) => land(outcome?.toLoading()),
        (error) => land(crashed(error)),
      )
    const call: Call = {
      promise: new Promise((settle) => (resolve = settle)),
      yieldTo(newer) {
        end(newer.promise)
        controller.abort()
      },
    }
    const start = (after?: Call) => {
      try {
        finish = begin?.(input)
      } catch (error) {
        task = () => Promise.reject(error)
      }
      if (after) after.promise.then(send)
      else send()
    }
    return [call, start]
  }

  private show(call: Call) {
    this.shown.add((this.newest = call))
    this.publish(PENDING.state)
    return call.promise
  }

  private publish(state: State) {
    this.state = state
    this.listener?.()
    flush()
  }
}
