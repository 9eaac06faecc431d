import { Ok } from '../values/result/result.js'
import { Unexpected } from '../values/unexpected.js'
import type { Task, TaskContext } from './attempt.js'
import { Load, type LoadRequest } from './load.js'
import { Reader, type KeepRule } from './reader.js'
import { IDLE, PENDING } from './snapshot.js'

/** The index of the first dep that differs, or -1. */
const changedDep = (a: readonly unknown[], b: readonly unknown[]) =>
  a.length === b.length ? a.findIndex((dep, i) => !Object.is(dep, b[i])) : 0

/** Reads a private load: one that no other component shares. */
export class LoadReader extends Reader<LoadRequest> {
  static readonly changedDep = changedDep
  static readonly taskOf = taskOf

  #load: Load | undefined

  /** @param first The request that the `initial` option belongs to. */
  constructor(first?: LoadRequest) {
    super()
    if (first?.task) this.#load = this.create(first, first.options.initial)
  }

  /** Whether a commit to `request` would begin a new load. */
  isNew({ task, deps }: LoadRequest): boolean {
    return !!task && !(this.#load && changedDep(deps, this.#load.request.deps) < 0)
  }

  protected askToKeep(keeps: KeepRule, was: LoadRequest, now: LoadRequest) {
    return keeps(was.input, now.input)
  }

  protected create(request: LoadRequest, initial?: unknown): Load {
    return new Load(request, initial)
  }

  protected peek(request: LoadRequest) {
    if (!request.task) return IDLE
    return this.isNew(request) ? PENDING : this.#load!.snapshot
  }

  protected open(request: LoadRequest) {
    if (!request.task) this.#load = undefined
    else if (this.isNew(request)) this.#load = this.create(request)
    else this.#load!.request = request
    return this.#load
  }
}

/** Wraps an existing promise as a task. A missing promise gives no task. */
function taskOf(promise: unknown): Task | null | undefined {
  // Without a handler, a rejection before the first read would be reported as unhandled. Other
  // thenables are left alone, since calling `then` may start their work.
  if (promise instanceof Promise) promise.catch(() => {})
  return promise == null ? promise : () => promise
}

/** Adapts a request whose task gives a bare value, and fails by throwing. */
export const plainRequest = ({ task, options, ...rest }: LoadRequest): LoadRequest => ({
  ...rest,
  task: task && (async (context: TaskContext) => Ok(await task(context))),
  options: { ...options, catch: options.catch ?? asError },
})

const asError = (cause: unknown) => (cause instanceof Error ? cause : new Unexpected(cause))
