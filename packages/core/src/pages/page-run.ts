import type { Entry } from '../cache/store/entry.js'
import type { SharedOptions } from '../cache/queries/query.js'
import type { Outcome, TaskContext } from '../engine/attempt.js'
import type { Owner } from '../engine/run.js'
import type { State } from '../engine/snapshot.js'
import { wrong } from '../values/kind.js'
import type { KeyedRows } from './rows.js'
import type { Bounds, Step } from './stretch.js'
import type { Page } from './types.js'

interface ListOptions extends SharedOptions {
  key(item: unknown): unknown
  keepPages?: number | undefined
}

export const optionsOf = (entry: Entry) => entry.options as ListOptions

/** A page from the server, split into its cursors, its rows and its other fields. */
export interface Arrival {
  readonly bounds: Bounds
  readonly rows: KeyedRows
  readonly meta: object
}

interface PageRequest {
  /** Called for each try, since the cursor may have changed in between. */
  step(): Step
  send(context: TaskContext): unknown
  arrive(page: Arrival): void
  fail(state: State): void
}

/** Each page is a run of its own, with the retries and time-out of the owner that is given. */
export function pageOwner(entry: Entry, { source, options }: Owner, request: PageRequest): Owner {
  let arrival: Arrival
  return {
    source,
    options,
    get waitsForNetwork() {
      return entry.waitsForNetwork
    },
    async task(given) {
      const step = request.step()
      const context = { ...given, cursor: step.cursor }
      const reply = (await request.send(context)) as Outcome | undefined
      if (reply?._state === 'Ok' && !given.signal.aborted) arrival = split(entry, step, reply.val)
      return reply
    },
    land: (state) => (state.isDone() ? request.arrive(arrival) : request.fail(state)),
  }
}

/** Splits a page, or throws a `TypeError` that names the resource. */
function split(entry: Entry, step: Step, page: unknown): Arrival {
  const { items, next, previous, ...meta } = (page ?? {}) as Page<unknown, unknown>
  const subject = `resource "${entry.query.name}": `
  if (!Array.isArray(items)) throw wrong(`${subject}a page's items`, 'an array', items)
  const { key } = optionsOf(entry)
  const keys = items.map((item) => key(item))
  const rows: KeyedRows = keys.map((key, index) => {
    if (key == null) throw wrong(`${subject}the key of item ${index}`, 'a string or number', key)
    return [key, items[index]]
  })
  return { bounds: { step, keys, more: next, earlier: previous }, rows, meta }
}
