import { batch, later } from '../../../engine/notify.js'
import type { AfterRender, Listener, Readable } from '../../../engine/reader.js'
import { soon, Timer, type Stop } from '../../../engine/timers.js'
import { isUnhurried } from '../../../engine/unhurried.js'
import { QueryReader } from '../query-reader.js'
import { Lineup } from './lineup.js'
import { queriesRequest, type QueriesRequest } from './request.js'
import { areSame, shape } from './shape.js'
import type { QueriesControls } from './types.js'

/** The states, in the shape of the queries, and beside them the controls. */
export interface QueriesView extends QueriesControls<object> {
  readonly state: object
}

/**
 * Each notification costs a pass over the list, and a render. For a list longer than this, the first
 * change is reported at once, and the changes that follow are reported together after a 0 ms timer.
 */
const LONG = 100

/** A reader of several queries, made of one reader for each. */
export class QueriesReader implements Readable<QueriesRequest, QueriesView> {
  static readonly request = queriesRequest

  /** The kind of reader that each query gets. */
  protected readonly Member: new () => QueryReader = QueryReader
  #committed: Lineup | undefined
  /** The lineup of a request that was rendered but not yet committed. The commit reuses it. */
  #draft: Lineup | undefined
  #listener: Listener<QueriesView> | undefined
  readonly #watched = new Map<QueryReader, Stop>()
  /** The committed view, while it is watched and no member has changed. */
  #view: QueriesView | undefined
  /** Whether a member has changed since the listener was last called. */
  #hasChanged = false
  readonly #pause = new Timer()
  #afterRender: AfterRender = soon

  /** Whether a commit to `request` would change nothing. */
  isCommittedTo({ members, names }: QueriesRequest): boolean {
    const own = this.#committed
    return (
      own?.readers.length === members.length &&
      areSame(own.request.names, names) &&
      own.readers.every((reader, index) => reader.isCommittedTo(members[index]!))
    )
  }

  look(request: QueriesRequest): QueriesView {
    const lineup = this.#lineupFor(request)
    const isCurrent = lineup === this.#committed && this.#listener && !request.isServed
    if (isCurrent && this.#view) return this.#view
    const view = { ...lineup.look(request.isServed), reload: this.reload }
    if (isCurrent) this.#view = view
    return view
  }

  commit(request: QueriesRequest): void {
    const lineup = (this.#committed = this.#lineupFor(request))
    this.#draft = undefined
    this.#changeAndNotify(() => {
      for (const [reader, member] of lineup.requestsByReader) reader.commit(member)
      this.#watchMembers()
    })
  }

  watch(listener: Listener<QueriesView>, afterRender: AfterRender = soon): Stop {
    this.#afterRender = afterRender
    this.#listener = listener
    this.#changeAndNotify(() => this.#watchMembers())
    return () => {
      this.#listener = undefined
      this.#pause.cancel()
      this.#watchMembers()
    }
  }

  readonly reload = async (): Promise<object> => {
    // A child's effect may reload just before its parent's commits and starts to watch.
    const lineup = this.#listener ? this.#committed : (this.#draft ?? this.#committed)
    if (!lineup) return []
    const { requestsByReader, readers, request } = lineup
    const reloads = batch(
      () => new Map([...requestsByReader.keys()].map((each) => [each, each.reload()])),
    )
    const outcomes = await Promise.all(readers.map((reader) => reloads.get(reader)))
    // Code that awaits the reload expects the states to show its outcome already.
    this.#notifyIfChanged()
    return shape(request.names, outcomes)
  }

  #lineupFor(request: QueriesRequest): Lineup {
    if (this.#committed?.request.members === request.members) return this.#committed
    if (this.#draft?.request.members === request.members) return this.#draft
    return (this.#draft = new Lineup(request, this.#committed, this.Member))
  }

  /** Watches the committed readers and no others; or none, if nobody listens. */
  #watchMembers() {
    const wanted = this.#listener && this.#committed?.requestsByReader
    for (const [reader, stop] of this.#watched) {
      if (wanted?.has(reader)) continue
      this.#watched.delete(reader)
      stop()
    }
    for (const reader of wanted?.keys() ?? []) {
      if (!this.#watched.has(reader))
        this.#watched.set(reader, reader.watch(this.#onMemberChange, this.#afterRender))
    }
  }

  /** Makes a change to many members, and calls the listener once for them all. */
  #changeAndNotify(change: () => void) {
    this.#hasChanged = true
    this.#view = undefined
    batch(() => {
      change()
      this.#notify()
    })
  }

  readonly #onMemberChange = () => {
    this.#view = undefined
    if (this.#hasChanged) return
    this.#hasChanged = true
    if (!this.#pause.isSet) batch(() => later(this.#notifyIfChanged))
  }

  readonly #notifyIfChanged = () => {
    if (!this.#hasChanged) return
    if (this.#watched.size > LONG) this.#pause.start(0, this.#notifyIfChanged)
    this.#notify()
  }

  #notify() {
    this.#hasChanged = false
    if (this.#committed) this.#listener?.(this.look(this.#committed.request), isUnhurried)
  }
}
