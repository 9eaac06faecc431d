import { Deadline } from '../page/deadline.js'
import { IndexedDb } from './indexed-db.js'
import type { Lane, Lanes } from './lanes.js'
import type { Records, RecordStore } from './record-store.js'

/** How long a store has to answer one call, in ms. */
const TIMEOUT = 5000

/** A store gets 1 ms more for this many bytes of files, which is slower than any real disk. */
const BYTES_PER_MS = 1000

/** The store as one job uses it. Every call ends, and rejects if the store has failed or is silent. */
export class Session {
  readonly #store: RecordStore
  readonly #lanes: Lanes
  readonly #lane: Lane
  readonly #timeoutsAtStart: number

  constructor(store: RecordStore, lanes: Lanes, lane: Lane) {
    this.#store = store
    this.#lanes = lanes
    this.#lane = lane
    this.#timeoutsAtStart = lane.timeouts
  }

  /** A time-out also fails the jobs that wait behind it, or each would wait out its own. */
  get hasTimedOut(): boolean {
    return this.#lane.timeouts !== this.#timeoutsAtStart
  }

  /** Whether the cache has an outbox, whose `send` a large transaction would keep waiting. */
  get isBesideOutbox(): boolean {
    return this.#lanes.outbox.isUsed
  }

  read(prefixes: string[]): Promise<Records> {
    return this.#call(async (store) => {
      if (store.read) return store.read(prefixes)
      let found: Records
      await store.edit(prefixes, (records) => ((found = records), []))
      return found!
    })
  }

  /**
   * Lets `change` alter the records under some prefixes, as one step. Only those that it replaces or
   * deletes are written. Gives the records as they then are.
   *
   * @param bytes The size of the files that it stores, which take time to copy.
   */
  async edit(prefixes: string[], change: (records: Records) => void, bytes = 0): Promise<Records> {
    // A browser does the work of all databases on one thread, where a write must not queue either.
    if (this.#lane === this.#lanes.values) await this.#lanes.outbox.letPass()
    let after: Records
    const differences = (before: Records): [string, unknown][] => {
      // The caller has already been told that it failed.
      if (this.hasTimedOut) return []
      change((after = new Map(before)))
      return [...new Set([...before.keys(), ...after.keys()])]
        .filter((key) => before.get(key) !== after.get(key))
        .map((key) => [key, after.get(key)])
    }
    await this.#call((store) => store.edit(prefixes, differences), bytes)
    return after!
  }

  erase(prefix: string): Promise<void> {
    return this.#call((store) => store.erase(prefix))
  }

  /** The keys under `prefix` of the records whose `at` is at most `until`, oldest first. */
  keys(prefix: string, until: number): Promise<string[]> {
    return this.#call((store) => store.keys(prefix, until))
  }

  /** All the keys under `prefix`, in any order. */
  list(prefix: string): Promise<string[]> {
    return this.#call((store) =>
      store instanceof IndexedDb ? store.list(prefix) : store.keys(prefix, Infinity),
    )
  }

  /** Reads a part of what `list` has given. */
  readListed(keys: string[]): Promise<Records> {
    const store = this.#store
    return store instanceof IndexedDb ? this.#call(() => store.readRun(keys)) : this.read(keys)
  }

  #call<T>(method: (store: RecordStore) => Promise<T>, bytes = 0): Promise<T> {
    const { lastCalls } = this.#lanes
    const start = () => this.#withDeadline(method, TIMEOUT + bytes / BYTES_PER_MS)
    const call = lastCalls.get(this.#store)?.then(start) ?? start()
    lastCalls.set(this.#store, Promise.allSettled([call]).then(ignore))
    return call
  }

  async #withDeadline<T>(method: (store: RecordStore) => Promise<T>, ms: number) {
    if (this.hasTimedOut) throw noAnswer()
    const store = this.#store
    const deadline = new Deadline()
    const silence = new Promise<never>((_, reject) =>
      deadline.start(ms, () => {
        this.#lane.timeouts++
        // The next call tries a new connection.
        if (store instanceof IndexedDb) store.close()
        reject(noAnswer())
      }),
    )
    try {
      return await Promise.race([method(store), silence])
    } finally {
      deadline.cancel()
    }
  }
}

const ignore = () => {}

const noAnswer = () => new Error('The store does not answer.')
