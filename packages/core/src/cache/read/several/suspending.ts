import type { State } from '../../../engine/snapshot.js'
import { QueryReader } from '../query-reader.js'
import { outcomeAwaited, suspending, type Render } from '../suspending-reader.js'
import { QueriesReader } from './queries-reader.js'
import type { QueriesRequest } from './request.js'
import { flatten, shape } from './shape.js'

/** A reader whose component renders only outcomes, and suspends until each query has one. */
export class SuspendingQueriesReader extends QueriesReader {
  static readonly awaited = outcomesAwaited
  static readonly resultsOf = resultsOf

  protected override readonly Member = suspending(QueryReader)
}

/** `outcomeAwaited` for several. It starts every load before any is waited for. */
function outcomesAwaited(request: QueriesRequest, states: object, render: Render) {
  const loads = flatten<State>(states).items.flatMap(
    (state, index) => outcomeAwaited(request.members[index]!, state, render) ?? [],
  )
  return loads.length ? Promise.all(loads) : undefined
}

/** Each state's Result, so that it stays the same object when another member changes. */
const results = /* @__PURE__ */ new WeakMap<State, unknown>()

function resultOf(state: State) {
  if (!results.has(state)) results.set(state, state.toResult())
  return results.get(state)
}

/** Each state as a Result, in the same shape. */
function resultsOf(states: object): object {
  const { names, items } = flatten<State>(states)
  return shape(names, items.map(resultOf))
}
