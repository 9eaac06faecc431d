import { Err, Ok, Unexpected, type AsyncResult, type Result } from '@upshot/core'
import { checkFunction, report, Timer, type Table } from '@upshot/core/internal'
import type { StorageError } from './error.js'
import { indexedDb } from './indexed-db.js'
import type { RecordStore } from './record-store.js'

/** How long a store has to answer. */
const TIMEOUT = 5000

const SILENT: StorageError = { _state: 'Unavailable', message: 'The store does not answer.' }

export type Records = Map<string, unknown>

/** All of a cache's work on storage is in one line, so a log-in cannot overtake a log-out. */
class Line {
  last: Promise<unknown> = Promise.resolve()
  timeouts = 0
}

/** A store whose work is done in order, always ends, and fails with a value. */
export class Disk {
  readonly #line: Line
  readonly #store: RecordStore
  readonly #own: ReturnType<typeof indexedDb>
  readonly #reported = new Set<string>()

  /** @param own The store to use if none is `given`. */
  constructor(table: Table, given: RecordStore | undefined, own: ReturnType<typeof indexedDb>) {
    this.#line = table.use(Line)
    this.#own = own
    this.#store = given ?? own
    for (const method of ['edit', 'erase', 'keys'] as const) {
      checkFunction(`storage.${method}`, this.#store[method])
    }
  }

  /** Does `work` once all earlier work is over. `isLate` says that it has been given up on. */
  run<T>(
    work: (store: RecordStore, isLate: () => boolean) => Promise<T>,
  ): AsyncResult<StorageError, T> {
    const line = this.#line
    const { timeouts } = line
    // A time-out also fails whatever was waiting, or each would wait out its own.
    const isLate = () => line.timeouts !== timeouts
    const timer = new Timer()
    const take = async (resolve: (result: Result<StorageError, T>) => void) => {
      if (isLate()) return resolve(Err(SILENT))
      timer.start(TIMEOUT, () => {
        line.timeouts++
        this.#own.close()
        resolve(Err(SILENT))
      })
      try {
        resolve(Ok(await work(this.#store, isLate)))
      } catch (cause) {
        const isFull = (cause as Partial<Error> | undefined)?.name === 'QuotaExceededError'
        const { message } = new Unexpected(cause)
        resolve(Err({ _state: isFull ? 'Full' : 'Unavailable', message }))
      }
      timer.cancel()
    }
    const done = line.last.then(() => new Promise(take))
    line.last = done
    return done
  }

  /**
   * Lets `change` alter the records under some prefixes, which are asked for when its turn comes.
   * Only those that it replaces or deletes are written. Gives the records as they then are.
   */
  edit(
    prefixes: () => string[],
    change: (records: Records) => void,
  ): AsyncResult<StorageError, Records> {
    return this.run(async (store, isLate) => {
      let after: Records
      await store.edit(prefixes(), (before) => {
        // Its caller has been told that it failed.
        if (isLate()) return []
        change((after = new Map(before)))
        return [...new Set([...before.keys(), ...after.keys()])]
          .filter((key) => before.get(key) !== after.get(key))
          .map((key) => [key, after.get(key)])
      })
      return after!
    })
  }

  /** Reports a fault, the first time that it comes. */
  report(message: string): void {
    if (!this.#reported.has(message)) report(new Error(message))
    this.#reported.add(message)
  }

  /** Lets go of the database, once the work that is in line is over. */
  close(): Promise<void> {
    return this.#line.last.then(this.#own.close)
  }
}
