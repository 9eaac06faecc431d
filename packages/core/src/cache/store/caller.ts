import { batch } from '../../engine/notify.js'
import { isThenable } from '../../values/kind.js'
import type { Cache } from '../cache.js'
import type { Table } from './table.js'

/** The methods of a cache that ask who is calling. */
const GUARDED = ['set', 'load', 'ensure', 'clear', 'setOwner'] as const

/**
 * A task or a callback that uses a cache, and the user that it started for. If the cache is cleared
 * meanwhile, what it has in hand is the last user's. So its `set` only invalidates, and its loads
 * with a client fail. That does not apply if it has cleared the cache itself.
 */
export class Caller {
  era: object | undefined
  readonly #table: Table
  #isFinished = false

  constructor(table: Table) {
    this.#table = table
    this.era = table.blank.era
  }

  /** Whether somebody else has cleared the cache since it started. */
  get isOutdated(): boolean {
    return this.era !== this.#table.blank.era
  }

  /** Calls the cache's methods in this caller's name, up to the first `await`. */
  act<T>(call: () => T): T {
    const table = this.#table
    // Listeners run at the end of the batch, and so not in this caller's name.
    return batch(() => {
      const outer = table.caller
      table.caller = this
      try {
        return call()
      } finally {
        table.caller = outer
      }
    })
  }

  /** Runs a callback, and hands it a cache that acts in this caller's name after an `await` too. */
  callBack<T>(callback: (cache: Cache) => T): T {
    this.#isFinished = false
    const returned = this.act(() => callback(this.view()))
    const finish = () => void (this.#isFinished = true)
    if (returned instanceof Promise) returned.then(finish, finish)
    else if (!isThenable(returned)) finish()
    return returned
  }

  /**
   * The cache for this caller. Once a callback is over and the user is still the same, its methods
   * are the cache's own, so that an app's tests find it equal to the cache.
   */
  view(methods = this.#table.cache): Cache {
    const { cache } = this.#table
    const view = Object.defineProperties({}, Object.getOwnPropertyDescriptors(cache))
    for (const name of GUARDED) {
      const method = methods[name] as (...args: unknown[]) => unknown
      const guarded = (...args: unknown[]) => this.act(() => method(...args))
      const get = () => (this.#isFinished && !this.isOutdated ? method : guarded)
      Object.defineProperty(view, name, { get })
    }
    return view as Cache
  }
}
