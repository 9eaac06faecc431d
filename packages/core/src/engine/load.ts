import type { Task, TaskContext } from './attempt.js'
import { Done } from '../values/loading/loading.js'
import { Ok } from '../values/result/result.js'
import { Unexpected } from '../values/unexpected.js'
import { Cell } from './cell.js'
import type { AnyLoadOptions } from './options.js'

/** What a load is asked for. Equal `deps` mean the same input; no task means `Idle`. */
export interface Request {
  task: Task | null | undefined
  deps: readonly unknown[]
  options: AnyLoadOptions
}

/** The cell that one reader has to itself, for one input; none for `Idle`. */
export type Load = (Cell & Request) | undefined

/** The index of the first dep that differs, or -1. */
export const changedDep = (a: readonly unknown[], b: readonly unknown[]) =>
  a.length === b.length ? a.findIndex((dep, i) => !Object.is(dep, b[i])) : 0

/** `older` if `request` is for the same input, else a new load. Starts nothing, so a render may ask. */
export function loadFor(request: Request, older?: Load): Load {
  if (!request.task) return
  return older && changedDep(request.deps, older.deps) < 0
    ? older
    : adopt(new Cell() as Load, request)
}

/** Gives a load the latest task and options for its input. */
export function adopt(load: Load, { task, deps, options }: Request): Load {
  // Field by field, since this runs at every commit and `Object.assign` is slower.
  if (load) {
    load.task = task!
    load.deps = deps
    load.options = options
  }
  return load
}

/** The load for the first input, which `initial` belongs to. */
export function firstLoad(request: Request): Load {
  const load = loadFor(request)
  const { initial } = request.options
  if (initial !== undefined) load?.land(Done(initial))
  return load
}

/** The task for a promise that already exists, if it does. */
export function taskOf(promise: unknown): Request['task'] {
  // It may reject before anyone reads it, or never be read. Other thenables may be lazy.
  if (promise instanceof Promise) promise.catch(() => {})
  return promise == null ? promise : () => promise
}

/** Adapts a request whose task gives a bare value, and fails by throwing. */
export const plainRequest = ({ task, deps, options }: Request): Request => ({
  task: task && (async (context: TaskContext) => Ok(await task(context))),
  deps,
  options: { ...options, catch: options.catch ?? asError },
})

const asError = (cause: unknown) => (cause instanceof Error ? cause : new Unexpected(cause))
