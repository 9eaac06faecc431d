import type { Task, TaskContext } from '../async/attempt.js'
import { Done } from '../values/loading.js'
import { Ok } from '../values/result.js'
import { Unexpected } from '../values/unexpected.js'
import { Cell } from './cell.js'
import type { AnyLoadOptions } from './options.js'
import { Reader } from './reader.js'
import { IDLE, PENDING, type Snapshot } from './snapshot.js'

/** What a load is asked for. Equal `deps` mean the same input; no task means `Idle`. */
export interface Request {
  task: Task | null | undefined
  deps: readonly unknown[]
  options: AnyLoadOptions
}

/** The index of the first dep that differs, or -1. */
export const changedDep = (a: readonly unknown[], b: readonly unknown[]) =>
  a.length === b.length ? a.findIndex((dep, i) => !Object.is(dep, b[i])) : 0

/** A reader with data of its own: each new input gets a new cell. */
export class Load extends Reader {
  declare private request: Request

  constructor(request: Request) {
    super()
    const { initial } = request.options
    this.request = request
    this.cell = request.task ? new Cell() : undefined
    if (initial !== undefined) this.cell?.land(Done(initial))
    this.ask(request)
  }

  /** Whether `request` is for another input than the one committed. */
  isNew({ task, deps }: Request): boolean {
    return !task !== !this.cell || (!!task && changedDep(deps, this.request.deps) >= 0)
  }

  /** What would be shown for `request`. Changes nothing, so a render may ask. */
  peek(request: Request): Snapshot {
    if (!this.isNew(request)) return this.view
    return this.preview(request.task ? PENDING : IDLE, request.options)
  }

  /** Commits to `request`. */
  ask(request: Request): void {
    const { task, options } = request
    let cell = this.cell
    if (this.isNew(request)) cell = task ? new Cell() : undefined
    if (cell) {
      cell.task = task!
      cell.options = options
    }
    this.request = request
    this.read(cell, options)
  }
}

/** The request for a promise that already exists. */
export function promiseRequest(promise: unknown, options: AnyLoadOptions = {}): Request {
  // It may reject before anyone reads it, or never be read. Other thenables may be lazy.
  if (promise instanceof Promise) promise.catch(() => {})
  return { task: promise == null ? null : () => promise, deps: [promise], options }
}

/** Adapts a request whose task gives a bare value, and fails by throwing. */
export const plainRequest = ({ task, deps, options }: Request): Request => ({
  task: task && (async (context: TaskContext) => Ok(await task(context))),
  deps,
  options: { ...options, catch: options.catch ?? asError },
})

const asError = (cause: unknown) => (cause instanceof Error ? cause : new Unexpected(cause))
