import { openDB, type IDBPDatabase, type IDBPTransaction } from 'idb'
import type { RecordStore } from './record-store.js'

const RECORDS = 'records'

type Transaction = IDBPTransaction<unknown, [typeof RECORDS], 'readwrite'>

const startingWith = (prefix: string) => IDBKeyRange.bound(prefix, `${prefix}\uffff`)

/** One database. With `'strict'`, a change is on the disk itself before it counts as made. */
export function indexedDb(name: string, durability: IDBTransactionDurability) {
  let connection: Promise<IDBPDatabase> | undefined

  /** Transactions under way still end, and the next one opens the database again. */
  function close() {
    connection?.then(
      (database) => database.close(),
      () => {},
    )
    connection = undefined
  }

  async function begin(): Promise<Transaction> {
    // With no version, so that it also opens once a later release has upgraded it.
    connection ??= openDB(name, undefined, {
      upgrade: (database) => database.createObjectStore(RECORDS).createIndex('at', 'at'),
      blocking: close,
    })
    return (await connection).transaction(RECORDS, 'readwrite', { durability })
  }

  async function transact<T>(work: (store: Transaction['store']) => Promise<T>): Promise<T> {
    // A browser may close a connection at any time, as Safari does in the background.
    const { store, done } = await begin().catch(() => (close(), begin()))
    return (await Promise.all([work(store), done]))[0]
  }

  const methods: RecordStore = {
    edit: (prefixes, change) =>
      transact(async (store) => {
        const records = new Map<string, unknown>()
        await Promise.all(
          prefixes.map(startingWith).map(async (range) => {
            const [keys, found] = await Promise.all([store.getAllKeys(range), store.getAll(range)])
            keys.forEach((key, index) => records.set(key as string, found[index]))
          }),
        )
        const writes = change(records).map(async ([key, record]) =>
          record === undefined ? store.delete(key) : store.put(record, key),
        )
        // Now, rather than after one more round trip, by which time the page may be gone.
        store.transaction.commit?.()
        await Promise.all(writes)
      }),
    erase: (prefix) => transact((store) => store.delete(startingWith(prefix))),
    keys: (prefix, until) =>
      transact(async (store) => {
        const keys = await store.index('at').getAllKeys(IDBKeyRange.upperBound(until))
        return (keys as string[]).filter((key) => key.startsWith(prefix))
      }),
  }
  return { ...methods, close }
}
