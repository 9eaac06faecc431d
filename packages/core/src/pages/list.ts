import { ownerOfRun } from '../cache/runs/owner-of-run.js'
import type { Change } from '../cache/store/change.js'
import type { Entry } from '../cache/store/entry.js'
import { invalidate } from '../cache/store/invalidate.js'
import { NO_LAYERS } from '../cache/store/layers.js'
import type { Extension } from '../cache/store/table.js'
import type { Watcher } from '../engine/cell.js'
import type { Cause, DropCause } from '../engine/events.js'
import { batch, later } from '../engine/notify.js'
import { Run, type Owner } from '../engine/run.js'
import { PENDING, type Snapshot, type State } from '../engine/snapshot.js'
import type { Stop } from '../engine/timers.js'
import { Deletions } from './deletions.js'
import { optionsOf, pageOwner, type Arrival } from './page-run.js'
import { Indexer, type Rows } from './rows.js'
import { extend, hasShifted, keysDropped, keysIn, NO_PAGES, rewind } from './stretch.js'
import { SIDES, stepBeyond, stretchOf, type Side, type Stretch } from './stretch.js'
import { walk } from './walk.js'

/** A call of `loadMore` or `loadEarlier`, and the calls that have joined it. */
interface EdgeLoad {
  readonly reader: Watcher
  readonly resolves: (() => void)[]
  /** How many pages must still be loaded again, after a deletion, before the new one. */
  pagesToRedo: number
}

/** A list's snapshot also says which of its edges is `Pending` or `Failed`. */
export type ListSnapshot = Snapshot & { readonly [S in Side]?: State | undefined }

/**
 * Loads the pages of one entry, one request at a time. A refresh is the entry's own run. Loading one
 * more page at an edge is a separate run, so neither aborts the other: each waits for its turn.
 */
class List {
  readonly #entry: Entry
  readonly #indexer: Indexer
  readonly #deletions: Deletions
  /** The edges that are to be loaded, in the order in which they were asked for. */
  readonly #wanted = new Map<Side, EdgeLoad>()
  #edgeRun: Run | undefined
  /** These release the refresh that waits for the edges. */
  readonly #releases: Stop[] = []
  /** Whether the refresh under way, and any that replaces it, is to get the first page alone. */
  #isRestarting = false

  constructor(entry: Entry) {
    this.#entry = entry
    this.#indexer = new Indexer(optionsOf(entry).key)
    this.#deletions = new Deletions(entry, this.#indexer)
  }

  /** Resolves once the page beyond one side has come, has failed, or is no longer wanted. */
  load(side: Side, reader: Watcher): Promise<void> {
    return new Promise((resolve) => {
      if (this.#wanted.has(side)) return void this.#wanted.get(side)!.resolves.push(resolve)
      if (!stepBeyond(stretchOf(this.#entry.snapshot), side)) return resolve()
      batch(() => {
        this.#wanted.set(side, { reader, resolves: [resolve], pagesToRedo: 0 })
        this.#show(side, PENDING.state)
        this.#entry.notify()
        this.#startNext()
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
    this.#startNext()
  }

  /** Makes the next refresh load the first page alone. */
  restart(): void {
    batch(() => this.#cancelEdges('reload'))
    this.#isRestarting = true
  }

  changed(change: Change): void {
    if (change.type === 'abandon') this.#cancelEdges('unmount')
    if (change.type === 'cancel') this.#cancelEdges('stop')
    if (change.type === 'wipe' && change.cause !== 'evict') this.#cancelEdges(change.cause)
    if (change.type === 'store' && change.cause !== 'set' && change.cause !== 'page') {
      this.#deletions.reset()
    }
    if (change.type === 'store' && change.cause === 'reply') {
      // The refresh brought new cursors, so an edge that failed with an old one may be tried again.
      for (const side of SIDES) if (!this.#wanted.has(side)) this.#show(side)
    }
    later(() => this.#startNext())
  }

  /** Starts what is next, if nothing is under way. Edges go first, or polling could block them. */
  #startNext() {
    const entry = this.#entry
    if (!entry.running) this.#isRestarting = false
    if (this.#edgeRun || entry.running?.hasStarted) return
    const [side] = this.#wanted.keys()
    if (!side) return this.#releases.splice(0).forEach((release) => release())
    this.#releases.push(entry.runs.hold('page'))

    const stretch = stretchOf(entry.snapshot)
    if (!stepBeyond(stretch, side) || !entry.readers.size || entry.table.isClosed) {
      return this.#end(side)
    }
    this.#edgeRun = new Run(this.#ownerOfEdge(side, stretch), side)
    this.#edgeRun.start()
  }

  #ownerOfEdge(side: Side, stretch: Stretch): Owner {
    const entry = this.#entry
    const load = this.#wanted.get(side)!
    const deletions = this.#deletions
    const deleted = deletions.newAt(side)
    const { step, rest } = rewind(stretch, side, deleted.length)
    const rowsAtStart = entry.contents.value.val as Rows
    const goOn = () => {
      this.#edgeRun = undefined
      entry.notify()
      this.#startNext()
    }
    return pageOwner(entry, ownerOfRun(entry, load.reader), {
      step: () => step!,
      send: (context) => entry.callTask(context),
      fail: (state) => this.#end(side, state),
      arrive: (page) => {
        // Hydration has brought other pages, which this one may not follow.
        if (stretch !== stretchOf(entry.snapshot)) return goOn()
        // A row was deleted meanwhile, and the server may have counted without it.
        const isUnaccounted = (key: unknown) =>
          !deleted.includes(key) && !page.bounds.keys.includes(key)
        if (deletions.newAt(side).some(isUnaccounted)) return goOn()

        deletions.accountFor(side)
        load.pagesToRedo += stretch.pages.length - rest.pages.length
        const needsAnother = load.pagesToRedo > 0 || this.#isOnlyCatchingUp(page, stretch)
        if (load.pagesToRedo) load.pagesToRedo--
        this.#add(side, page, rest, rowsAtStart)
        if (needsAnother) goOn()
        else this.#end(side)
      },
    })
  }

  /** Whether a page has only rows that came without cursors, as those of `initial` do. */
  #isOnlyCatchingUp({ bounds: { keys } }: Arrival, stretch: Stretch) {
    const rows = this.#indexer.of(this.#entry.contents.value.val as Rows)
    if (keys.some((key) => !rows.has(key))) return false
    // A page that only repeats other pages is no progress, and asking on could go on for ever.
    const inPages = new Set(keysIn(stretch))
    return keys.some((key) => !inPages.has(key))
  }

  /**
   * @param older The stretch that the page follows on.
   * @param rowsAtStart The rows as they were when the page was asked for.
   */
  #add(side: Side, { bounds, rows, meta }: Arrival, older: Stretch, rowsAtStart: Rows) {
    const entry = this.#entry
    const { contents, snapshot } = entry
    const indexer = this.#indexer
    const current = contents.value.val as Rows
    const newer = extend(older, side, bounds, optionsOf(entry).keepPages)
    // An edit, a patch or a deletion may be newer than the page, so such a row is left as it is.
    const [before, shown] = [indexer.of(rowsAtStart), indexer.of(snapshot.previous.val as Rows)]
    const unedited = rows.filter(
      ([key]) => before.get(key) === shown.get(key) && !this.#deletions.has(key),
    )
    const added = indexer.reuse(current, unedited)
    const value = indexer.merge(current, side, added, keysDropped(older, newer))
    this.#deletions.noteAdded(current, value)
    entry.record({
      type: 'store',
      cause: 'page',
      value,
      // A new page makes no old page fresh.
      age: { ...contents.age, at: snapshot.updatedAt.val! },
      included: NO_LAYERS,
      extra: { ...newer, meta },
    })
    // Rows may be missing between this page and the others. A refresh finds them.
    if (hasShifted(older, side, bounds)) invalidate([entry], 'invalidate')
  }

  #end(side: Side, failure?: State) {
    this.#edgeRun = undefined
    this.#resolve(side, failure)
    this.#entry.notify()
    this.#startNext()
  }

  /** Forgets the loads of both edges, and their failures. */
  #cancelEdges(cause: DropCause) {
    const run = this.#edgeRun
    this.#edgeRun = undefined
    for (const side of SIDES) this.#resolve(side)
    // The abort calls users' listeners, which must not see a change that is half made.
    later(() => run?.drop(cause))
  }

  #resolve(side: Side, failure?: State) {
    for (const resolve of this.#wanted.get(side)?.resolves ?? []) resolve()
    this.#wanted.delete(side)
    this.#show(side, failure)
  }

  #show(side: Side, state?: State) {
    this.#entry.revise({ [side]: state })
  }
}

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
