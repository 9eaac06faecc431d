import type { Change } from '../cache/store/change.js'
import type { Entry } from '../cache/store/entry.js'
import { invalidate } from '../cache/store/invalidate.js'
import { NO_LAYERS } from '../cache/store/layers.js'
import { ownerOfRun } from '../cache/runs/owner-of-run.js'
import type { Extension } from '../cache/store/table.js'
import type { Cause, DropCause } from '../engine/events.js'
import { batch, later } from '../engine/notify.js'
import { Run, type Owner } from '../engine/run.js'
import type { Stop } from '../engine/timers.js'
import { PENDING, type Snapshot, type State } from '../engine/snapshot.js'
import { optionsOf, pageOwner, type Arrival } from './page-run.js'
import { Indexer, type Rows } from './rows.js'
import { extend, hasShifted, NO_PAGES, stepBeyond, stretchOf, type Side } from './stretch.js'
import { walk } from './walk.js'

/** A list's snapshot also says which of its edges is `Pending` or `Failed`. */
export type ListSnapshot = Snapshot & { readonly [S in Side]?: State | undefined }

/**
 * Loads the pages of one entry, one request at a time. A refresh is the entry's own run. The load of
 * an edge runs beside it, so that neither replaces the other: each waits for its turn.
 */
class List {
  readonly #entry: Entry
  readonly #indexer: Indexer
  /** The edges that are to be loaded, in order, with the calls that wait for each. */
  readonly #wanted = new Map<Side, (() => void)[]>()
  #edgeRun: Run | undefined
  /** These release the refresh that waits for the edges. */
  readonly #releases: Stop[] = []
  /** Whether the refresh under way, and any that replaces it, is to get the first page alone. */
  #isRestarting = false

  constructor(entry: Entry) {
    this.#entry = entry
    this.#indexer = new Indexer(optionsOf(entry).key)
  }

  /** Resolves once the page beyond one side has come, has failed, or is no longer wanted. */
  load(side: Side): Promise<void> {
    return new Promise((resolve) => {
      if (this.#wanted.has(side)) return void this.#wanted.get(side)!.push(resolve)
      if (!stepBeyond(stretchOf(this.#entry.snapshot), side)) return resolve()
      batch(() => {
        this.#wanted.set(side, [resolve])
        this.#show(side, PENDING.state)
        this.#entry.notify()
        this.#takeTurns()
      })
    })
  }

  /** A refresh loads all the pages again, one after another. */
  ownerOfRefresh(plain: Owner, cause: Cause): Owner {
    const entry = this.#entry
    const stretch = () => (this.#isRestarting ? NO_PAGES : stretchOf(entry.snapshot))
    return walk(entry, plain, cause, stretch, this.#indexer)
  }

  /** A refresh waits for the edges that have been asked for. */
  beforeRefresh(): void {
    if (!this.#wanted.size) return
    this.#releases.push(this.#entry.runs.hold('page'))
    this.#takeTurns()
  }

  /** Makes the next refresh a restart. */
  restart(): void {
    batch(() => this.#giveUp('reload'))
    this.#isRestarting = true
  }

  changed(change: Change): void {
    if (change.type === 'abandon') this.#giveUp('unmount')
    if (change.type === 'cancel') this.#giveUp('stop')
    if (change.type === 'wipe' && change.cause !== 'evict') this.#giveUp(change.cause)
    if (change.type === 'store' && change.cause === 'reply') {
      // The cursor that an edge has failed for is gone.
      for (const side of SIDES) if (!this.#wanted.has(side)) this.#show(side)
    }
    later(() => this.#takeTurns())
  }

  /** Starts what is next, if nothing is under way. An edge goes first, so no refresh can starve it. */
  #takeTurns() {
    const entry = this.#entry
    if (!entry.running) this.#isRestarting = false
    if (this.#edgeRun || entry.running?.hasStarted) return
    const [side] = this.#wanted.keys()
    if (!side) return this.#releases.splice(0).forEach((release) => release())
    this.#releases.push(entry.runs.hold('page'))

    const stretch = stretchOf(entry.snapshot)
    const step = stepBeyond(stretch, side)
    if (!step || !entry.readers.size || entry.table.isClosed) return this.#end(side)
    const sent = entry.contents.value.val as Rows
    const owner = pageOwner(entry, ownerOfRun(entry, undefined), {
      step: () => step,
      send: (context) => entry.callTask(context),
      fail: (state) => this.#end(side, state),
      arrive: (page) => {
        if (stretch === stretchOf(entry.snapshot)) {
          this.#add(side, page, sent)
          return this.#end(side)
        }
        // Hydration has brought other pages, which this one may not follow.
        this.#edgeRun = undefined
        this.#takeTurns()
      },
    })
    this.#edgeRun = new Run(owner, side)
    this.#edgeRun.start()
  }

  /** @param sent The rows as they were when the page was asked for. */
  #add(side: Side, { bounds, rows, meta }: Arrival, sent: Rows) {
    const entry = this.#entry
    const { contents, snapshot } = entry
    const indexer = this.#indexer
    const older = stretchOf(snapshot)
    const { pages, dropped } = extend(older, side, bounds, optionsOf(entry).keepPages)
    const kept = pages.length <= older.pages.length && new Set(pages.flatMap(({ keys }) => keys))
    const gone = kept ? older.pages.flatMap(({ keys }) => keys.filter((key) => !kept.has(key))) : []
    // An edit or a patch may be newer than the page, so such a row is left as it is.
    const [before, shown] = [indexer.of(sent), indexer.of(snapshot.previous.val as Rows)]
    const unedited =
      before === shown ? rows : rows.filter(([key]) => before.get(key) === shown.get(key))
    entry.record({
      type: 'store',
      cause: 'page',
      value: indexer.merge(contents.value.val as Rows, side, unedited, gone),
      // A new page makes no old page fresh.
      age: { ...contents.age, at: snapshot.updatedAt.val! },
      included: NO_LAYERS,
      extra: { pages, dropped, meta },
    })
    // Rows may be missing between it and the rest. A refresh goes through it, and finds them.
    if (hasShifted(older, side, bounds)) invalidate([entry], 'invalidate')
  }

  #end(side: Side, failure?: State) {
    this.#edgeRun = undefined
    this.#release(side, failure)
    this.#entry.notify()
    this.#takeTurns()
  }

  /** Forgets the loads of both edges, and their failures. */
  #giveUp(cause: DropCause) {
    const run = this.#edgeRun
    this.#edgeRun = undefined
    for (const side of SIDES) this.#release(side)
    // Abort listeners are users' code.
    later(() => run?.drop(cause))
  }

  #release(side: Side, failure?: State) {
    for (const resolve of this.#wanted.get(side) ?? []) resolve()
    this.#wanted.delete(side)
    this.#show(side, failure)
  }

  #show(side: Side, state?: State) {
    this.#entry.revise({ [side]: state })
  }
}

const SIDES = ['more', 'earlier'] as const

/** The lists of one cache. */
class Lists extends WeakMap<Entry, List> implements Extension {
  constructor() {
    super()
  }

  changed(entry: Entry, change: Change) {
    this.get(entry)?.changed(change)
  }

  beforeRun(entry: Entry) {
    this.get(entry)?.beforeRefresh()
  }
}

export function listOf(entry: Entry): List {
  const lists = entry.table.use(Lists)
  if (!lists.has(entry)) lists.set(entry, new List(entry))
  return lists.get(entry)!
}
