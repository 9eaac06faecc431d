import { ActionState, type Followed } from '../../engine/action.js'
import type { TaskContext } from '../../engine/attempt.js'
import { wrong } from '../../values/kind.js'
import type { Cache } from '../cache.js'
import { tableOf } from '../store/table.js'
import type { Plan } from './call.js'
import { Calls } from './calls.js'
import { checkWriteOptions, type AnyWriteOptions } from './options.js'

/**
 * The key under which a defined action keeps its `Plan`. It is a symbol so that it clashes with no
 * procedure's name, and registered for a second copy of the library.
 */
export const ACTION = /* @__PURE__ */ Symbol.for('upshot.Action')

/** What a hook or store was given. A call uses the request that stood when it was made. */
export interface WriteRequest {
  /** A function, or a defined action. */
  readonly fn: unknown
  readonly options: AnyWriteOptions
  readonly cache: Cache
}

const planOf = (action: unknown) => (action as { [ACTION]?: Plan } | undefined)?.[ACTION]

/** Checks what a hook or store was given. */
function writeRequest(cache: Cache, fn: unknown, options: AnyWriteOptions): WriteRequest {
  const defined = planOf(fn)
  checkWriteOptions(options)
  if (defined && (options.concurrency ?? options.scope)) {
    throw new TypeError(`action "${defined.listedAs}": only its definition sets concurrency.`)
  }
  return { fn, options, cache }
}

/** The calls that one hook or store makes, and their state. */
export class Writer extends ActionState {
  static readonly request = writeRequest

  #request: WriteRequest

  constructor(request: WriteRequest) {
    super()
    this.#request = request
  }

  commit(request: WriteRequest): void {
    this.#request = request
  }

  protected call(input: unknown, show: (call: Followed) => void) {
    const { fn, options, cache } = this.#request
    const table = tableOf(cache)
    const send = (input: unknown, context: TaskContext) => {
      if (typeof fn !== 'function') throw wrong('An action', 'a function or made by action()', fn)
      return fn(input, context)
    }
    const plan = planOf(fn) ?? { send, options: [], laneOf: () => this }
    const all = [table.actionDefaults, ...plan.options, options]
    return table.use(Calls).make({ ...plan, options: all }, input, show)
  }
}
