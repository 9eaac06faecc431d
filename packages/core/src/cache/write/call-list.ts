// The query that `action.calls()` gives.
import type { Keyed } from '../queries/query.js'
import { localQuery, refreshLocal } from '../store/local.js'
import type { Extension, Table } from '../store/table.js'
import type { Call } from './call.js'

interface CallIn<State, I> {
  readonly _state: State
  /** Tells it from every other call, as a list's `key` needs. */
  readonly id: number
  readonly input: I
  /** From 0 to 1, as its function last reported. */
  readonly progress: number
  /** Aborts the call, and takes its patches back. It does nothing once the call has its answer. */
  readonly cancel: () => void
}

/**
 * A call that is under way: waiting its turn, sent, or answered and waiting for the refresh after it.
 *
 * @example
 * const isOut = (call: ActionCall<File>) => call._state === 'Sending'
 */
export type ActionCall<I> = CallIn<'Waiting', I> | CallIn<'Sending', I> | CallIn<'Refreshing', I>

let ids = 0

/** Keeps the lists of one cache up to date, from the first time that one is looked at. */
class CallLists implements Extension {
  readonly #table: Table
  readonly #rows = new WeakMap<Call, Pick<ActionCall<unknown>, 'id' | 'cancel'>>()

  constructor(table: Table) {
    this.#table = table
  }

  read(name: string) {
    return [...this.#table.calls]
      .filter(({ plan, caller }) => plan.listedAs === name && !caller.isOutdated)
      .map((call) => {
        const cancel = () => call.abort('It was cancelled.')
        if (!this.#rows.has(call)) this.#rows.set(call, { id: ++ids, cancel })
        const { phase, source, progress } = call
        return { _state: phase, input: source.input, progress, ...this.#rows.get(call) }
      })
  }

  callChanged({ plan: { listedAs } }: Call) {
    if (listedAs !== undefined) refreshLocal(this.#table, callsOf(listedAs))
  }
}

export const callsOf = (name: string): Keyed =>
  localQuery(`@upshot/calls/${name}`, (table) => table.use(CallLists).read(name))
