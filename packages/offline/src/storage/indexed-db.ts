import { openDB, unwrap, type IDBPDatabase, type IDBPObjectStore } from 'idb'
import { watchFreezing } from '../page/freezing.js'
import { Unreadable, type Records, type RecordStore } from './record-store.js'

const RECORDS = 'records'

type Store = IDBPObjectStore<unknown, [typeof RECORDS], typeof RECORDS, 'readwrite'>

/** The records that a read must leave out, by key. */
type Skipped = Map<string, Unreadable>

/**
 * One database. An open transaction blocks every other tab, so each is committed as soon as its last
 * request is made, and any that is still open when the page freezes is aborted and made again later.
 */
export class IndexedDb implements RecordStore {
  readonly #name: string
  readonly #durability: IDBTransactionDurability
  #connection: Promise<IDBPDatabase> | undefined
  #stopWatching: (() => void) | undefined
  /** Set while the page is frozen. It resolves when the page goes on. */
  #frozen: Promise<void> | undefined
  #resume: (() => void) | undefined
  #abortTransaction: (() => void) | undefined

  /** @param durability With `'strict'`, a change is on the disk itself before it counts as made. */
  constructor(name: string, durability: IDBTransactionDurability) {
    this.#name = name
    this.#durability = durability
  }

  read(prefixes: string[]): Promise<Records> {
    const read = (skipped: Skipped) =>
      this.#transact('readonly', (store) => commit(store, readRanges(store, prefixes, skipped)))
    return read(new Map()).catch(async (error) => read(await this.#findUnreadable(prefixes, error)))
  }

  edit(prefixes: string[], change: Parameters<RecordStore['edit']>[1]): Promise<void> {
    let hasRead = false
    const edit = (skipped: Skipped) =>
      this.#transact('readwrite', async (store) => {
        const records = await readRanges(store, prefixes, skipped)
        hasRead = true
        const writes = change(records)
        const requests: Promise<unknown>[] = []
        try {
          for (const [key, record] of writes) {
            requests.push(record === undefined ? store.delete(key) : store.put(record, key))
          }
        } catch (error) {
          // The transaction is about to be aborted, which fails the requests made so far.
          Promise.allSettled(requests)
          throw error
        }
        await commit(store, Promise.all(requests))
      })
    return edit(new Map()).catch(async (error) => {
      if (hasRead) throw error
      return edit(await this.#findUnreadable(prefixes, error))
    })
  }

  erase(prefix: string): Promise<void> {
    return this.#transact('readwrite', (store) => commit(store, store.delete(startingWith(prefix))))
  }

  async keys(prefix: string, until: number): Promise<string[]> {
    const keys = await this.#transact('readonly', (store) =>
      commit(store, store.index('at').getAllKeys(IDBKeyRange.upperBound(until))),
    )
    return (keys as string[]).filter((key) => key.startsWith(prefix))
  }

  /** The keys that start with `prefix`. Unlike `keys`, it does not go through all the others. */
  list(prefix: string): Promise<string[]> {
    return this.#transact('readonly', (store) =>
      commit(store, store.getAllKeys(startingWith(prefix)) as Promise<string[]>),
    )
  }

  /** As `read`, for keys that follow one another, which one request can fetch. */
  readRun(keys: string[]): Promise<Records> {
    const range = IDBKeyRange.bound(keys[0], keys.at(-1))
    return this.#transact('readonly', (store) => commit(store, readRange(store, range))).then(
      (records) => new Map(records),
      () => this.read(keys),
    )
  }

  /** Transactions under way still end, and the next one opens the database again. */
  close(): void {
    this.#disconnect()
    this.#stopWatching?.()
    this.#stopWatching = undefined
  }

  /**
   * One unreadable record fails a read of its whole range. Chromium then aborts the transaction even
   * if the error is handled, so such records are found in a transaction of their own, and skipped.
   *
   * @param error What the read has failed with. It is thrown again if no record is to blame.
   */
  async #findUnreadable(prefixes: string[], error: unknown): Promise<Skipped> {
    const found: Skipped = new Map()
    const tryEach = async (store: Store) => {
      const keys = await Promise.all(prefixes.map((each) => store.getAllKeys(startingWith(each))))
      const tryOne = (key: IDBValidKey) =>
        allowFailure(store.get(key)).catch((cause: Error) => {
          if (cause.name !== 'AbortError') found.set(key as string, new Unreadable(cause))
        })
      await Promise.all(keys.flat().map(tryOne))
    }
    await this.#transact('readonly', tryEach).catch(() => {})
    if (!found.size) throw error
    return found
  }

  async #transact<T>(mode: IDBTransactionMode, work: (store: Store) => Promise<T>): Promise<T> {
    this.#stopWatching ??= watchFreezing((isFrozen) => this.#setFrozen(isFrozen))
    // A browser may close a connection at any time, as Safari does in the background.
    const store = await this.#begin(mode).catch(() => (this.#disconnect(), this.#begin(mode)))
    let wasInterrupted = false
    this.#abortTransaction = () => (wasInterrupted ||= abort(store))
    try {
      const [result] = await Promise.all([work(store), store.transaction.done])
      return result
    } catch (error) {
      if (wasInterrupted) return this.#transact(mode, work)
      // The transaction knows the cause. Its requests only say that it was aborted.
      const cause = store.transaction.error ?? error
      abort(store)
      throw cause
    }
  }

  async #begin(mode: IDBTransactionMode) {
    const database = await (this.#connection ??= connect(this.#name, () => this.#disconnect()))
    while (this.#frozen) await this.#frozen
    return database.transaction(RECORDS, mode, { durability: this.#durability }).store as Store
  }

  #setFrozen(isFrozen: boolean) {
    this.#resume?.()
    this.#frozen = isFrozen ? new Promise((resolve) => (this.#resume = resolve)) : undefined
    if (isFrozen) this.#abortTransaction?.()
  }

  #disconnect() {
    this.#connection?.then(
      (database) => database.close(),
      () => {},
    )
    this.#connection = undefined
  }
}

/** Opens a database at whatever version it has, since a later release may have upgraded it. */
async function connect(name: string, onBlocking: () => void) {
  if (!globalThis.indexedDB) throw new Error('There is no IndexedDB here. Pass another `storage`.')
  const open = (version?: number) =>
    openDB(name, version, {
      upgrade(database) {
        if (!hasRecords(database)) database.createObjectStore(RECORDS).createIndex('at', 'at')
      },
      blocking: onBlocking,
    })
  const database = await open()
  if (hasRecords(database)) return database
  // Other code has made the database and left it empty. Only an upgrade can add the store.
  database.close()
  return open(database.version + 1)
}

const hasRecords = (database: IDBPDatabase) => database.objectStoreNames.contains(RECORDS)

const startingWith = (prefix: string) => IDBKeyRange.bound(prefix, `${prefix}\uffff`)

/** Lets the browser end the transaction without this page, which may be frozen or gone by then. */
function commit<T>(store: Store, requests: Promise<T>) {
  store.transaction.commit?.()
  return requests
}

/** Gives false if it is too late, because the transaction has been committed or is over. */
function abort(store: Store) {
  try {
    store.transaction.abort()
    return true
  } catch {
    return false
  }
}

/** By default a request that fails aborts its transaction. */
function allowFailure<T>(request: Promise<T>) {
  unwrap(request).onerror = (event) => {
    if ((event.target as IDBRequest).error?.name === 'AbortError') return
    event.preventDefault()
    event.stopPropagation()
  }
  return request
}

/** Makes all its requests at once, so that the transaction can be committed right away. */
async function readRanges(store: Store, prefixes: string[], skipped: Skipped): Promise<Records> {
  const ranges = prefixes.flatMap((prefix) => {
    const gaps = [...skipped.keys()].filter((key) => key.startsWith(prefix)).sort()
    const { lower, upper } = startingWith(prefix)
    return [lower, ...gaps].flatMap((from, index) => {
      const to = gaps[index] ?? upper
      return from < to ? IDBKeyRange.bound(from, to, index > 0, true) : []
    })
  })
  const found = await Promise.all(ranges.map((range) => readRange(store, range)))
  return new Map([...found.flat(), ...skipped])
}

async function readRange(store: Store, range: IDBKeyRange) {
  const [keys, records] = await Promise.all([store.getAllKeys(range), store.getAll(range)])
  return keys.map((key, index): [string, unknown] => [key as string, records[index]])
}
