import { Ok, resource, type AsyncResult, type Cache, type Query } from '@upshot/core'
import type { Unexpected } from '@upshot/core'
import { batch, keyed, later, share, tableOf, watchHost, wipe, wrong } from '@upshot/core/internal'
import { claim } from '../owner.js'
import { Disk } from '../storage/disk.js'
import type { StorageError } from '../storage/error.js'
import { indexedDb } from '../storage/indexed-db.js'
import type { RecordStore } from '../storage/record-store.js'
import { storable } from '../storage/storable.js'
import type { AnyDurable, Durable, Kind } from './durable.js'
import { errorOf } from './ledger.js'
import { Patches } from './patches.js'
import { Queue } from './queue.js'
import { Sender } from './sender.js'

/** The queue is on this device and tells of its own changes, so no default for a network suits it. */
const QUEUE_OPTIONS = {
  freshFor: Infinity,
  keepFor: Infinity,
  timeout: Infinity,
  refreshEvery: false,
  refreshOnFocus: false,
  refreshOnReconnect: false,
  waitForNetwork: false,
} as const

/**
 * A write in the queue, of one of the durable writes `W`. One that an older version of the app has
 * queued may have a name that is not among them, so check `name` before you read `input`.
 *
 * @example
 * const isStuck = (write: Queued<typeof addComment>) => write._state === 'Refused'
 */
export type Queued<W> =
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- it stands for any client
  W extends Durable<infer Name, infer I, infer E, infer _Client>
    ? {
        readonly id: string
        readonly name: Name
        readonly input: I
        /** When it was queued, in ms since 1970. */
        readonly at: number
      } & (
        | { readonly _state: 'Waiting' }
        | { readonly _state: 'Sending' }
        | { readonly _state: 'Refused'; readonly error: E | Unexpected }
      )
    : never

/**
 * Whose outbox it is, and what it can send.
 *
 * @example
 * const options: OutboxOptions<typeof addComment> = { owner: user.id, writes: [addComment] }
 */
export interface OutboxOptions<W, K = undefined> {
  /** Only an outbox of the same owner ever sees or sends a write. */
  owner: string | number
  /** Every kind of write that may be in the queue. */
  writes: readonly (W & AnyDurable<NoInfer<K>>)[]
  /** What their tasks get as a third parameter. It is never stored. */
  client?: K
  /** A store in place of IndexedDB. */
  storage?: RecordStore | undefined
}

/**
 * What `createOutbox` returns. No promise of it rejects.
 *
 * @example
 * const post = (outbox: Outbox<typeof addComment>) => outbox.send(addComment(form))
 */
export interface Outbox<W> {
  /** Queues a write, and gives its id once it is stored. After an `Err`, it is not queued. */
  send(
    this: void,
    write: W extends (input: never) => infer Write ? Write : never,
  ): AsyncResult<StorageError, string>
  /** The writes that have yet to be taken, in order, as a query. */
  queue(this: void): Query<StorageError | Unexpected, Queued<W>[]>
  /** Puts a refused write at the back of the queue, with the same id. */
  retry(this: void, id: string): AsyncResult<StorageError, void>
  /** Forgets a write. One that has been tried may have reached the server all the same. */
  discard(this: void, id: string): AsyncResult<StorageError, void>
  /** Stops sending, as `cache.clear()` does. The writes wait for their owner's next outbox. */
  close(this: void): void
}

/**
 * Opens an owner's queue of durable writes, and sends what is in it: in order, each at least once
 * and always with the same id, from one tab at a time.
 *
 * @example
 * const outbox = createOutbox(cache, { owner: user.id, writes: [addComment] })
 * await outbox.send(addComment(form)) // Ok(id), once it is stored
 */
export function createOutbox<W extends AnyDurable, K = undefined>(
  cache: Cache,
  options: OutboxOptions<W, K>,
): Outbox<W>
export function createOutbox(cache: Cache, options: OutboxOptions<unknown, unknown>): unknown {
  const table = tableOf(cache)
  const kinds = kindsOf(options.writes)
  const disk = new Disk(table, options.storage, indexedDb('upshot-outbox', 'strict'))
  const owner = claim('createOutbox', table, options.owner)
  const patches = new Patches(table, kinds)
  const queue: Queue = new Queue({
    table,
    disk,
    owner,
    patches,
    changed() {
      if (queue.isKnown) publish()
      sender.update()
    },
    heard: (message) => sender.hear(message),
  })
  const sender = new Sender(queue, { cache, owner, kinds, client: options.client })

  const listed = () =>
    queue.writes.map(({ id, name, input, at, refusal }) => {
      const write = { id, name, input, at }
      if (refusal) return { _state: 'Refused', ...write, error: errorOf(refusal) }
      return { _state: id === queue.sending ? 'Sending' : 'Waiting', ...write }
    })
  const list = async () => (queue.isClosed ? Ok([]) : (await queue.read()).map(listed))
  const query = resource('@upshot/outbox', (_owner: string) => list(), QUEUE_OPTIONS)(owner)

  /** Not by `cache.set`, which `syncTabs` would pass on. */
  function publish() {
    const entry = table.open(keyed(query))
    const writes = share(entry.contents.value.val, listed())
    if (writes !== entry.snapshot.state.val) entry.set(writes)
  }

  const stopWatching = watchHost(() => {
    queue.post({ type: 'hurry' })
    sender.hurry()
    // A tab may have been closed before it could tell of its last write.
    queue.read()
  })

  function close() {
    if (queue.isClosed) return
    table.extensions.delete(queue)
    stopWatching()
    queue.close()
    batch(() => {
      sender.update()
      // After a `clear` has wiped the entries, so that nothing is asked for twice.
      later(() => {
        patches.clear()
        if (table.find(keyed(query))) publish()
      })
    })
  }

  table.extensions.set(queue, {
    changed: (entry, { type }) => type === 'store' && patches.cover(entry),
    reached: (cause) => cause === 'clear' && close(),
  })
  // An earlier outbox of this owner has left an empty list, which must not pass for this one's.
  // `open` gives the entry this outbox's task, so that a reader that has stayed asks this one.
  if (table.find(keyed(query))) batch(() => wipe([table.open(keyed(query))], 'remove'))
  queue.read()

  return {
    send(write: { name: string; input: unknown }) {
      if (typeof write !== 'object' || !kinds.has(write?.name)) {
        const names = [...kinds.keys()].map((name) => `${name}(…)`)
        throw wrong('send: the write', names.join(' or '), write)
      }
      const input = storable(write.input, 'input')
      if (input.isErr()) return Promise.resolve(input)
      const id = newId()
      return queue.add(id, write.name, input.val).then((added) => added.map(() => id))
    },
    queue: () => query,
    retry: (id: string) => queue.retry(checkId(id)),
    discard: (id: string) => queue.discard(checkId(id)),
    close,
  }
}

function kindsOf(writes: unknown) {
  if (!Array.isArray(writes)) throw wrong('createOutbox: writes', 'an array', writes)
  const kinds = new Map<string, Kind>()
  for (const [index, kind] of writes.entries()) {
    if (!kind?.task) throw wrong(`createOutbox: writes[${index}]`, 'a durable write', kind)
    if (kinds.has(kind.name))
      throw new TypeError(`createOutbox: two writes are named "${kind.name}".`)
    kinds.set(kind.name, kind)
  }
  return kinds
}

function checkId(id: unknown) {
  if (typeof id !== 'string') throw wrong('The id of a write', 'a string', id)
  return id
}

/** A page on plain HTTP has no `randomUUID`, nor has React Native. */
const newId = (): string =>
  globalThis.crypto?.randomUUID?.() ??
  [Date.now(), Math.random(), Math.random()].map((n) => n.toString(36).replace('0.', '')).join('-')
