import { Err, Ok, type AsyncResult } from '@upshot/core'
import { checks, report } from '@upshot/core/internal'
import { storageErrorOf, type StorageError } from './error.js'
import { IndexedDb } from './indexed-db.js'
import { lanesOf, type Lanes } from './lanes.js'
import type { RecordStore } from './record-store.js'
import { Session } from './session.js'

/** Runs jobs on the outbox's store or the values', in order. A job always ends, and fails with a value. */
export class Disk {
  readonly #use: 'outbox' | 'values'
  readonly #lanes: Lanes
  readonly #store: RecordStore
  readonly #reported = new Set<string>()

  /** @param given A store in place of IndexedDB. */
  constructor(cache: object, use: 'outbox' | 'values', given: RecordStore | undefined) {
    this.#use = use
    this.#lanes = lanesOf(cache)
    // A value can be asked for again, but a write must survive a power cut.
    this.#store = given ?? new IndexedDb(`upshot-${use}`, use === 'outbox' ? 'strict' : 'relaxed')
    for (const method of ['edit', 'erase', 'keys'] as const) {
      checks.function(`storage.${method}`, this.#store[method])
    }
  }

  /** Does `job` once all earlier jobs are over. */
  run<T>(job: (session: Session) => Promise<T>): AsyncResult<StorageError, T> {
    const lane = this.#lanes[this.#use]
    const session = new Session(this.#store, this.#lanes, lane)
    return lane.add(() => this.attempt(() => job(session)))
  }

  /** Reports what `work` throws, and gives it as an `Err`. For a part of a job that may fail alone. */
  async attempt<T>(work: () => Promise<T>): AsyncResult<StorageError, T> {
    try {
      return Ok(await work())
    } catch (cause) {
      const error = storageErrorOf(cause)
      this.report(`storage: ${error.message}`, cause)
      return Err(error)
    }
  }

  /** Reports a fault, the first time that it comes. */
  report(message: string, cause?: unknown): void {
    if (this.#reported.has(message)) return
    this.#reported.add(message)
    report(new Error(`${this.#use === 'outbox' ? 'outbox' : 'persist'}: ${message}`, { cause }))
  }

  /** Lets go of the database, once the jobs so far are over. */
  async close(): Promise<void> {
    await this.#lanes[this.#use].last
    if (this.#store instanceof IndexedDb) this.#store.close()
  }
}
