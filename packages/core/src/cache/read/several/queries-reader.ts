import { batch, later } from '../../../engine/notify.js'
import type { AfterRender, Readable } from '../../../engine/reader.js'
import { soon, Timer, type Stop } from '../../../engine/timers.js'
import { QueryReader } from '../query-reader.js'
import { Lineup } from './lineup.js'
import type { QueriesRequest } from './request.js'
import { areSame, shape } from './shape.js'
import type { QueriesControls } from './types.js'

/** The states, in the shape of the queries, and beside them the controls. */
export interface QueriesView extends QueriesControls<object> {
  readonly state: object
}

/**
 * Each telling costs a pass over the list, and a render of it. So a list longer than this is told of
 * one change at once, and of all that follow together, when the tasks that are queued have run.
 */
const LONG = 100

/** A reader of several queries, made of one reader for each. */
export class QueriesReader implements Readable<QueriesRequest, QueriesView> {
  /** The kind of reader that each query gets. */
  protected readonly Member: new () => QueryReader = QueryReader
  #committed: Lineup | undefined
  /** For the last request that was only looked at, so that its commit finds what it showed. */
  #draft: Lineup | undefined
  #listener: ((view: QueriesView) => void) | undefined
  readonly #watched = new Map<QueryReader, Stop>()
  /** The committed view, while it is watched and no member has changed. */
  #view: QueriesView | undefined
  /** Whether a telling is already due. */
  #hasNews = false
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
    const isLive = lineup === this.#committed && this.#listener && !request.isServed
    if (isLive && this.#view) return this.#view
    const view = { ...lineup.look(request.isServed), reload: this.reload }
    if (isLive) this.#view = view
    return view
  }

  commit(request: QueriesRequest): void {
    const lineup = (this.#committed = this.#lineupFor(request))
    this.#draft = undefined
    this.#inOneStep(() => {
      for (const [reader, member] of lineup.duties) reader.commit(member)
      this.#watchMembers()
    })
  }

  watch(listener: (view: QueriesView) => void, afterRender: AfterRender = soon): Stop {
    this.#afterRender = afterRender
    this.#listener = listener
    this.#inOneStep(() => this.#watchMembers())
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
    const { duties, readers, request } = lineup
    const reloads = batch(() => new Map([...duties.keys()].map((each) => [each, each.reload()])))
    const outcomes = await Promise.all(readers.map((reader) => reloads.get(reader)))
    // Whoever awaits this may expect the states to agree.
    this.#tellNews()
    return shape(request.names, outcomes)
  }

  #lineupFor(request: QueriesRequest): Lineup {
    if (this.#committed?.request.members === request.members) return this.#committed
    if (this.#draft?.request.members === request.members) return this.#draft
    return (this.#draft = new Lineup(request, this.#committed, this.Member))
  }

  /** Watches the committed readers and no others; or none, if nobody listens. */
  #watchMembers() {
    const wanted = this.#listener && this.#committed?.duties
    for (const [reader, stop] of this.#watched) {
      if (wanted?.has(reader)) continue
      this.#watched.delete(reader)
      stop()
    }
    for (const reader of wanted?.keys() ?? []) {
      if (!this.#watched.has(reader))
        this.#watched.set(reader, reader.watch(this.#hearMember, this.#afterRender))
    }
  }

  /** Makes a change that many members will tell of, and tells of it once. */
  #inOneStep(change: () => void) {
    this.#hasNews = true
    this.#view = undefined
    batch(() => {
      change()
      this.#tell()
    })
  }

  readonly #hearMember = () => {
    this.#view = undefined
    if (this.#hasNews) return
    this.#hasNews = true
    if (!this.#pause.isSet) batch(() => later(this.#tellNews))
  }

  readonly #tellNews = () => {
    if (!this.#hasNews) return
    if (this.#watched.size > LONG) this.#pause.start(0, this.#tellNews)
    this.#tell()
  }

  #tell() {
    this.#hasNews = false
    if (this.#committed) this.#listener?.(this.look(this.#committed.request))
  }
}
