// A task may load other queries. If it ends up waiting for itself, that load fails rather than hang.
import type { Outcome, TaskContext } from '../../engine/attempt.js'
import { isInLoadTask } from '../../engine/load.js'
import type { Run } from '../../engine/run.js'
import { Err } from '../../values/result/result.js'
import { Unexpected } from '../../values/unexpected.js'
import type { Cache } from '../cache.js'
import { Caller } from './caller.js'
import type { Entry } from './entry.js'
import type { Keyed } from '../queries/query.js'

/** The entry and run whose task is calling `cache.load`. */
interface Asker {
  readonly entry: Entry
  /** Missing if the task runs outside the entry's own run, as for one more page of a list. */
  readonly run: Run | undefined
}

/** Set while a task is on the call stack, and during calls of the `cache` in its context. */
let asker: Asker | undefined

/** The entries that each run is waiting for. */
const awaited = /* @__PURE__ */ new WeakMap<Run, Set<Entry>>()

/** The entry whose task is on the stack. */
export const entryOfTask = (): Entry => asker!.entry

function askingAs<T>(next: Asker | undefined, call: () => T): T {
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
  const { isFresh, contents, table } = entry
  const { era } = table.blank
  const loading = entry.load({ client, takesStale, isForTask: !!from })
  if (isFresh && (from || isInLoadTask)) {
    // `invalidate(outer); invalidate(inner)` runs the outer task while the inner value is still
    // fresh. So look again after this tick, before the task gets that value.
    return loading.then((outcome) => {
      if (contents === entry.contents || era !== table.blank.era) return outcome
      return askingAs(from, () => load(table.open(entry.query), client, takesStale))
    })
  }
  const run = from?.run
  if (!run) return loading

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

/** A promise that notices being awaited. A task that starts a load and never awaits it cannot hang. */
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
