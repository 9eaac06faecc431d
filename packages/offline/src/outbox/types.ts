import type { AsyncResult, Maybe, Query, Unexpected } from '@upshot/core'
import type { StorageError } from '../storage/error.js'
import type { RecordStore } from '../storage/record-store.js'
import type { AnyDurable, Durable } from './durable.js'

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
 * A `Queued` write as an outbox lists it. One that is `Waiting` also says how its tries have gone.
 *
 * @example
 * const isFailing = (write: QueuedWrite<typeof addComment>) =>
 *   write._state === 'Waiting' && write.tries > 3
 */
export type QueuedWrite<W> =
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- it stands for any client
  W extends Durable<infer Name, infer I, infer E, infer _Client>
    ? {
        readonly id: string
        readonly name: Name
        readonly input: I
        /** When it was queued, in ms since 1970. */
        readonly at: number
      } & (
        | {
            readonly _state: 'Waiting'
            /** How many tries have failed. The count starts again once every tab has been closed. */
            readonly tries: number
            /** The error of the last try. */
            readonly failure: Maybe<E | Unexpected>
          }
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
 * An outbox, as far as sending and listing go. None of its promises rejects.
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
  /** The writes that the server has yet to accept, in order, as a query. */
  queue(this: void): Query<StorageError | Unexpected, Queued<W>[]>
  /** Puts a refused write at the back of the queue, with the same id. */
  retry(this: void, id: string): AsyncResult<StorageError, void>
  /** Forgets a write. One that has been tried may have reached the server all the same. */
  discard(this: void, id: string): AsyncResult<StorageError, void>
  /** Stops sending, as `cache.clear()` does. The writes wait for their owner's next outbox. */
  close(this: void): void
}

/**
 * What `createOutbox` returns: an `Outbox` that also knows the ids of the things that it has created.
 *
 * @example
 * const keyOf = (outbox: OpenOutbox<typeof createNote>, note: Note) => outbox.localId(note.id)
 */
export interface OpenOutbox<W> extends Outbox<W> {
  /** The writes that the server has yet to accept, in order, as a query. */
  queue(this: void): Query<StorageError | Unexpected, QueuedWrite<W>[]>
  /** The server's id for a thing that a write has created, once it is known. Otherwise `id` itself. */
  serverId(this: void, id: string | number): string | number
  /**
   * The id that a thing had before the server named it, or else `id` itself. As a row's key, it keeps
   * the row from remounting. Where two kinds of thing are numbered alike, say which write created it.
   */
  localId(this: void, id: string | number, createdBy?: W): string | number
}
