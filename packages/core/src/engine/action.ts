import { attempt, type Outcome, type Task, type TaskContext } from './attempt.js'
import { checkAmounts } from './timers.js'
import type { Result } from '../values/result/result.js'
import { batch } from './notify.js'
import type { CatchOptions, Input } from './options.js'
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
  readonly run: (input: Input<I>) => Promise<Result<E, T>>
  /** Goes back to `Idle`. Calls under way go on, but no longer show. Stable. */
  readonly reset: () => void
}

/** What an action does. A call uses the job that was there when it was made. */
export interface Job {
  fn: (input: never, context: TaskContext) => unknown
  options: CallOptions<unknown>
  /** Runs as a call is made; what it returns runs as the call ends. */
  begin?: (input: never) => (succeeded?: boolean) => void
}

type Call = [
  promise: Promise<Outcome>,
  /** Aborts the call, and makes its promise follow another. */
  yieldTo: (newer: Promise<Outcome>) => void,
]

/** Throws a `RangeError` that names a bad option. */
export function checkAction({ concurrency = 'parallel', timeout }: CallOptions<unknown>): void {
  checkAmounts({ timeout })
  if (!modes.includes(concurrency)) {
    throw new RangeError(`concurrency must be one of ${modes.join(', ')}, not ${concurrency}.`)
  }
}

/** A write, and the state of its calls. Nothing but a newer `'latest'` call ever aborts one. */
export function createAction(
  latestJob: () => Job,
): [
  controls: ActionControls<never, unknown, unknown>,
  watch: (listener: (state: State) => void) => () => undefined,
  getState: () => State,
] {
  let state = IDLE.state
  let listener: ((state: State) => void) | undefined
  let newest: Call | undefined
  /** How the newest call ended, once it has. */
  let outcome: State | undefined
  /** The calls under way that `reset` has not disowned. */
  const shown = new Set<Call>()

  const publish = (next: State) => {
    if (next === state) return
    state = next
    listener?.(next)
  }

  const show = (call: Call) => {
    shown.add((newest = call))
    outcome = undefined
    publish(PENDING.state)
    return call[0]
  }

  function run(input: never) {
    const { fn, options, begin } = latestJob()
    const { concurrency } = options
    const older = outcome ? undefined : newest
    if (older && concurrency === 'single') return show(older)

    const job = {
      task: ((context) => fn(input, context)) as Task,
      options: { ...options, retry: 0 },
    }
    let finish: ((succeeded?: boolean) => void) | undefined
    let resolve: (outcome: Outcome | Promise<Outcome>) => void
    const end = (result: Outcome | Promise<Outcome>, ended?: State) =>
      batch(() => {
        resolve(result)
        if (call === newest) outcome = ended
        finish?.(ended?.isDone())
        if (shown.delete(call) && !shown.size) publish(outcome!)
      })
    const land = (ended: State) => end(ended.toResult(), ended)
    const [start, stop] = attempt(
      job,
      (result) => land(result.toLoading()),
      (error) => land(crashed(error)),
    )
    const promise = new Promise<Outcome>((settle) => (resolve = settle))
    const call: Call = [promise, (newer) => (end(newer), stop())]

    show(call)
    try {
      finish = begin?.(input)
    } catch (error) {
      job.task = () => Promise.reject(error)
    }
    if (concurrency === 'latest') {
      // Drawing a patch can run an abort listener, whose own call has ended this one already.
      if (call !== newest) finish?.()
      older?.[1](promise)
    }
    if (older && concurrency === 'queue') older[0].then(start)
    else start()
    return promise
  }

  return [
    {
      run: (input) => batch(() => run(input as never)),
      reset() {
        shown.clear()
        publish(IDLE.state)
      },
    },
    (next) => {
      listener = next
      return () => (listener = undefined)
    },
    () => state,
  ]
}
