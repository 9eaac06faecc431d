import { Ok, type AsyncResult } from '@upshot/core'
import { localQueryWithTask } from '@upshot/core/internal'
import type { Change, Entry, Keyed, Table } from '@upshot/core/internal'
import type { AnyDurable } from '../outbox/durable.js'
import { closed } from '../outbox/queue.js'
import type { OpenOutbox } from '../outbox/types.js'
import type { StorageError } from '../storage/error.js'

type AnyOutbox = OpenOutbox<AnyDurable>

/** The one outbox that an app holds. It passes each call on to the outbox of the current owner. */
export class CurrentOutbox {
  readonly outbox: AnyOutbox
  /** One query for all owners, so that a reader which stays mounted follows a change. */
  readonly query: Keyed
  isClosed = false
  readonly #table: Table
  #inner: AnyOutbox | undefined
  #innerQuery: Keyed | undefined

  constructor(table: Table) {
    this.#table = table
    const task = (...args: Parameters<NonNullable<Keyed['definition']>['task']>) =>
      this.#innerQuery?.definition!.task(...args) ?? Ok([])
    this.query = localQueryWithTask('@upshot/queue', task)
    this.outbox = {
      send: (write) => this.#inner?.send(write) ?? (closed() as AsyncResult<StorageError, never>),
      queue: () => this.query as never,
      retry: (id) => this.#inner?.retry(id) ?? closed(),
      discard: (id) => this.#inner?.discard(id) ?? closed(),
      serverId: (id) => this.#inner?.serverId(id) ?? id,
      localId: (id, createdBy) => this.#inner?.localId(id, createdBy) ?? id,
      close: () => {
        this.isClosed = true
        this.use(undefined)
      },
    }
  }

  /** Closes the outbox in use, and takes the next. */
  use(next: AnyOutbox | undefined): void {
    const table = this.#table
    if (next === this.#inner) return
    this.#inner?.close()
    this.#inner = next
    this.#innerQuery = next?.queue() as Keyed | undefined
    // A run that has yet to start will ask the new outbox anyway.
    const entry = table.find(this.query) && table.open(this.query)
    if (entry && (!entry.running || entry.running.hasStarted)) table.remove([entry])
  }

  /** Copies each list that the current outbox publishes. */
  changed({ query }: Entry, change: Change): void {
    const inner = this.#innerQuery
    if (!inner || change.type !== 'store' || query.definition !== inner.definition) return
    this.#table.open(this.query).set(change.value)
  }
}
