// A task may load other queries. If it ends up waiting for itself, that load fails rather than hang.
import type { Outcome, TaskContext } from '../../engine/attempt.js'
import type { Run } from '../../engine/run.js'
import { Err } from '../../values/result/result.js'
import { Unexpected } from '../../values/unexpected.js'
import type { Cache } from '../cache.js'
import { Caller } from './caller.js'
import type { Entry } from './entry.js'
import type { Keyed } from '../queries/query.js'

/** The run of an entry, as the one that asks for a load. */
interface Asker {
  readonly entry: Entry
  /** None for a call that is made beside the entry's runs. */
  readonly run: Run | undefined
}

/** Whose task is on the stack, or whose `cache` is being called. */
let asker: Asker | undefined

/** The entries that each run is waiting for. */
const awaited = /* @__PURE__ */ new WeakMap<Run, Set<Entry>>()

/** The entry whose task is on the stack. */
export const entryOfTask = (): Entry => asker!.entry

function askingAs<T>(next: Asker, call: () => T): T {
  const outer = asker
  asker = next
  try {
    return call()
  } finally {
    asker = outer
  }
}

/** Calls the task of an entry, with a cache that knows who is asking, after an `await` too. */
export function runTask(entry: Entry, given: TaskContext, client: unknown): unknown {
  const self = { entry, run: entry.running }
  const caller = new Caller(entry.table)
  const { definition, input } = entry.query
  let own: Cache | undefined
  const context = {
    ...given,
    // Made on demand, since few tasks use it.
    get cache() {
      const { cache } = entry.table
      return (own ??= caller.view({
        ...cache,
        load: (query) => askingAs(self, () => cache.load(query)),
        ensure: (query) => askingAs(self, () => cache.ensure(query)),
      }))
    },
  }
  return askingAs(self, () => definition!.task(input, context, client))
}

/** Loads an entry, on behalf of the task that is asking if there is one. */
export function load(entry: Entry, client: unknown, takesStale?: boolean): Promise<Outcome> {
  const from = asker
  const mustWait = !entry.isFresh
  const loading = entry.load({ client, takesStale, isForTask: !!from })
  const run = from?.run
  if (!run || !mustWait) return loading

  return new Noticed((resolve) => {
    let isOver = false
    loading.then((outcome) => {
      isOver = true
      awaited.get(run)?.delete(entry)
      resolve(outcome)
    })
    return () => {
      if (isOver || from.entry.running !== run) return
      const circle = pathBetween(entry, from.entry)
      if (circle) return resolve(circleError([from.entry, ...circle]))
      awaited.set(run, (awaited.get(run) ?? new Set<Entry>()).add(entry))
    }
  })
}

/** The entries through which `from` is waiting for `to`, both included; none if it is not. */
function pathBetween(from: Entry, to: Entry, seen = new Set<Entry>()): Entry[] | undefined {
  if (from === to) return [to]
  if (seen.has(from) || !from.running) return
  seen.add(from)
  for (const next of awaited.get(from.running) ?? []) {
    const path = pathBetween(next, to, seen)
    if (path) return [from, ...path]
  }
}

function circleError(circle: Entry[]): Outcome {
  const label = ({ name, key }: Keyed) => `${name}(${key === 'undefined' ? '' : key})`
  const names = circle.map(({ query }) => label(query)).join(' → ')
  return Err(new Unexpected(new Error(`A task waits for its own query: ${names}.`)))
}

/** A promise that knows when it is waited for. A load that a task only starts closes no circle. */
class Noticed extends Promise<Outcome> {
  readonly #onWait: () => void

  /** `executor` returns what to call at each `await` or `then`. */
  constructor(executor: (resolve: (outcome: Outcome) => void) => () => void) {
    let resolve!: (outcome: Outcome) => void
    super((settle) => (resolve = settle))
    this.#onWait = executor(resolve)
  }

  static override get [Symbol.species]() {
    return Promise
  }

  override then<A = Outcome, B = never>(
    onValue?: ((outcome: Outcome) => A | PromiseLike<A>) | null,
    onError?: ((cause: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.#onWait()
    return super.then(onValue, onError)
  }
}
