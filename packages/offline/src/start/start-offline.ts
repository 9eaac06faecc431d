import type { AsyncResult, Cache } from '@upshot/core'
import { checks, tableOf } from '@upshot/core/internal'
import type { AnyDurable } from '../outbox/durable.js'
import { kindsOf } from '../outbox/outbox.js'
import type { OpenOutbox } from '../outbox/types.js'
import type { StorageError } from '../storage/error.js'
import { keptBy, type PersistOptions, type WithGroups } from '../values/persist.js'
import { Switcher } from './switcher.js'

/**
 * The options of `persist` and `createOutbox`, without an owner.
 *
 * @example
 * const options: OfflineOptions<typeof addComment> = { resources: [article], writes: [addComment] }
 */
export interface OfflineOptions<W, K = undefined> extends Omit<
  PersistOptions,
  'owner' | 'resources'
> {
  /** The resources whose values are kept, or groups of them. */
  resources?: WithGroups['resources'] | undefined
  /** Every kind of write that may be in the queue. */
  writes?: readonly (W & AnyDurable<NoInfer<K>>)[] | undefined
  /** Makes what the tasks of an owner's writes get as a third parameter. It is never stored. */
  client?: ((owner: string | number) => K) | undefined
}

/**
 * What `startOffline` returns.
 *
 * @example
 * const post = ({ outbox }: Offline<typeof addComment>) => outbox.send(addComment(form))
 */
export interface Offline<W> {
  /** Always the current owner's. While the cache has no owner, `send` gives `Closed`. */
  readonly outbox: OpenOutbox<W>
  /** Waits until every change so far is stored, or erased. An `Err` says what has failed. */
  flush(this: void): AsyncResult<StorageError, void>
  /** Stops storing, sending and syncing. The records stay. */
  close(this: void): void
}

/**
 * `persist`, an outbox and `syncTabs` for whoever owns the cache. It remembers the last owner, so the
 * app opens offline as them. When the owner changes, their values are erased, and their writes wait
 * for their return. Under `followOwner`, writes are sent only while the owner is confirmed.
 *
 * @example
 * const { outbox } = startOffline(cache, { resources: [article], writes: [addComment], version: 1 })
 */
export function startOffline<W extends AnyDurable = never, K = undefined>(
  cache: Cache,
  options: OfflineOptions<W, K>,
): Offline<W>
export function startOffline(cache: Cache, options: OfflineOptions<unknown, unknown>): unknown {
  const table = tableOf(cache)
  const { resources = [], writes = [], client, ...storing } = options
  // A mistake must throw here, and not at the first log-in.
  const keeps = keptBy('startOffline', { ...storing, resources })
  kindsOf('startOffline', writes)
  if (client !== undefined) checks.function('startOffline: client', client)

  const switcher = new Switcher(table, {
    storing: { ...storing, resources },
    keeps,
    writes,
    client,
  })
  return {
    outbox: switcher.current.outbox,
    flush: () => switcher.flush(),
    close: () => switcher.closed(),
  }
}
