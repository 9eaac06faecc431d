import { None, Ok, Some } from '@upshot/core'
import { localQueryWithTask, share, type Table } from '@upshot/core/internal'
import type { Progress } from './progress.js'
import type { Queue } from './queue.js'
import { reviveError } from './records.js'
import type { Write } from './writes.js'

/** The query of `outbox.queue()`. */
export class Listing {
  readonly query
  readonly #table: Table
  readonly #queue: Queue
  readonly #progress: Progress
  /** The write that was next to be sent when the list was last made. */
  #first: Write | undefined

  constructor(table: Table, owner: string, queue: Queue, progress: Progress) {
    this.#table = table
    this.#queue = queue
    this.#progress = progress
    const task = async () =>
      queue.isClosed ? Ok([]) : (await queue.read()).map(() => this.#list())
    this.query = localQueryWithTask('@upshot/outbox', task, owner)
    // An earlier outbox of this owner has left an empty list, which must not pass for this one's.
    // `open` gives the entry this outbox's task, so that a reader that has stayed asks this one.
    if (table.find(this.query)) table.remove([table.open(this.query)])
  }

  /** Gives the query the queue as it is now. Not by `cache.set`, which `syncTabs` would pass on. */
  publish(): void {
    const { query } = this
    const entry = this.#queue.isClosed ? this.#table.find(query) : this.#table.open(query)
    // The next outbox of this owner may have taken the entry over.
    if (!entry || entry.query.definition !== query.definition) return
    const [shown, list] = [entry.snapshot.state.val as unknown[] | undefined, this.#list()]
    const isSame = shown?.length === list.length && list.every((view, at) => view === shown[at])
    if (!isSame) entry.set(list)
  }

  /** Only the first write's object is made anew each time, since only that one is being tried. */
  #list() {
    const { list, head } = this.#queue.writes
    const [former, first] = [this.#first, (this.#first = head)]
    for (const write of [former, first]) {
      if (write) write.view = share(write.view, this.#viewOf(write)) as object
    }
    return list.map((write) => (write.view ??= this.#viewOf(write)))
  }

  #viewOf(write: Write) {
    const progress = this.#progress
    const { id, input, refusal, record } = write
    const fields = { id, name: record.name, input, at: record.at }
    if (refusal) return { _state: 'Refused', ...fields, error: reviveError(refusal) }
    if (write === this.#first && progress.isSending) return { _state: 'Sending', ...fields }
    const tries = progress.triesOf(id)
    return { _state: 'Waiting', ...fields, tries, failure: tries ? Some(progress.failure) : None() }
  }
}
