import { Timer } from '@upshot/core/internal'
import type { RecordStore } from './record-store.js'

/** The longest that a change of values waits for the outbox, in ms. */
const LONGEST_WAIT = 250

/** Jobs that are done one after another, so that a log-in cannot overtake a log-out. */
export class Lane {
  /** How many calls of the store have timed out. */
  timeouts = 0
  /** Resolves when the jobs so far are over. */
  last: Promise<unknown> = Promise.resolve()
  /** Whether it has ever had a job. */
  isUsed = false
  #unfinished = 0

  /** @param job It must not reject. */
  add<T>(job: () => Promise<T>): Promise<T> {
    this.isUsed = true
    this.#unfinished++
    const done = this.last.then(job)
    this.last = done.then(() => this.#unfinished--)
    return done
  }

  /** Waits for the jobs so far, but only briefly, since their store may hang. */
  async letPass(): Promise<void> {
    if (!this.#unfinished) return
    const timer = new Timer()
    await Promise.race([this.last, new Promise<void>((end) => timer.start(LONGEST_WAIT, end))])
    timer.cancel()
  }
}

/** All of one cache's work on storage. Writes have their own lane, so they never queue behind values. */
export interface Lanes {
  readonly outbox: Lane
  readonly values: Lane
  /** The latest call of each store. Both lanes may use one store, which takes one call at a time. */
  readonly lastCalls: WeakMap<RecordStore, Promise<unknown>>
}

const byCache = /* @__PURE__ */ new WeakMap<object, Lanes>()

export function lanesOf(cache: object): Lanes {
  if (!byCache.has(cache)) {
    byCache.set(cache, { outbox: new Lane(), values: new Lane(), lastCalls: new WeakMap() })
  }
  return byCache.get(cache)!
}
