import type { Cell } from '../../engine/cell.js'
import type { Cause } from '../../engine/events.js'
import type { AnyOptions } from '../../engine/options.js'
import { PENDING, type Snapshot, type State } from '../../engine/snapshot.js'
import { Unexpected } from '../../values/unexpected.js'
import { keyed, type Keyed } from '../queries/query.js'
import { checkSuspension } from '../store/development.js'
import type { Entry } from '../store/entry.js'
import type { Table } from '../store/table.js'
import type { OnReload, QueryReader, QueryRequest } from './query-reader.js'
import { Served } from './served.js'
import { Suspense } from './suspense.js'

/** The number of the latest reload of each failure. */
const reloadNumbers = /* @__PURE__ */ new WeakMap<State, number>()
let reloadCount = 0

type Suspending = typeof QueryReader & { readonly awaited: typeof outcomeAwaited }

const subclasses = /* @__PURE__ */ new WeakMap<typeof QueryReader, Suspending>()

/** The version of a reader class for a component that suspends until there is an outcome. */
export function suspending(Base: typeof QueryReader): Suspending {
  if (!subclasses.has(Base)) subclasses.set(Base, subclassOf(Base))
  return subclasses.get(Base)!
}

/**
 * Reloading a failure makes its entry `Pending`. React renders a store's changes urgently, so that
 * would show the fallback even inside a transition. This reader therefore keeps showing the failure,
 * and calls the request's `onReload`. That sets React state, which is part of the caller's transition,
 * and only the render with that state suspends.
 */
const subclassOf = (Base: typeof QueryReader): Suspending =>
  class SuspendingReader extends Base {
    static readonly awaited = outcomeAwaited

    #onReload: OnReload | undefined
    /** The last snapshot of its entry, if that was `Failed`. It is kept during a reload. */
    #failed: Snapshot | undefined
    #isReloading = false

    override commit(request: QueryRequest) {
      this.#onReload = request.onReload
      super.commit(request)
    }

    override update() {
      const snapshot = this.cell?.snapshot
      const failure = snapshot && this.#failureBeingReloaded(snapshot)
      const showsValue = this.options.keepOnFailure && snapshot?.done
      if (failure && !showsValue && !this.#isReloading) {
        if (!reloadNumbers.has(failure)) reloadNumbers.set(failure, ++reloadCount)
        this.#onReload?.(reloadNumbers.get(failure)!)
      }
      this.#isReloading = !!failure
      if (!failure) this.#failed = snapshot?.state.isFailed() ? snapshot : undefined
      super.update()
    }

    protected override optionsOf(request: QueryRequest) {
      if (request.options.passive) throw new TypeError('A reader that suspends cannot be passive.')
      return super.optionsOf(request)
    }

    protected override adapt(snapshot: Snapshot, entry: Entry | undefined): Snapshot {
      if (!entry || entry.overlay) return snapshot
      if (entry !== this.cell) {
        const mustAskAgain = entry.table.use(Suspense).hasOldFailure(entry)
        return mustAskAgain ? { ...snapshot, state: PENDING.state } : snapshot
      }
      const failure = this.#failureBeingReloaded(snapshot)
      return failure ? { ...snapshot, state: failure, refreshing: true } : snapshot
    }

    protected override served(table: Table, query: Keyed) {
      return table.use(Served).outcome(query)
    }

    protected override arrive(cell: Cell, cause: Cause) {
      const entry = cell as Entry
      const suspense = entry.table.use(Suspense)
      checkSuspension(entry.table, undefined)
      // The render showed the previous input's value. A reload keeps the old failure off the screen.
      if (this.options.keepPrevious && suspense.hasOldFailure(entry)) {
        return entry.runs.request('reload', this)
      }
      // A live query's value may be new, and its connection closed all the same.
      const mayNeedRun =
        entry.runs.isOutdated || (entry.kind.isFresh && entry.snapshot.state.isDone())
      if (mayNeedRun || !suspense.isReserved(entry)) super.arrive(cell, cause)
    }

    #failureBeingReloaded({ state, failure }: Snapshot): State | undefined {
      const failed = this.#failed
      return state.isPending() && failure === failed?.failure ? failed.state : undefined
    }
  }

/** What is known of the render that may suspend. */
export interface Render {
  readonly where: 'server' | 'client'
  /** True if it shows a `clear()`, but not yet what the app changed with it. Its client may be old. */
  readonly isBehind: boolean
  /** The last number given to `onReload`, as this render sees it. */
  readonly reloadNumber?: number
}

/**
 * The promise that a render must wait for before it can show `state`, if any. It starts the load.
 * On a server, an `Unexpected` is thrown: React then sends the fallback, and the browser tries again.
 */
export function outcomeAwaited(request: QueryRequest, state: State, render: Render) {
  const { table } = request
  const query = keyed(request.query)
  if (render.where === 'server' && state.isFailed() && Unexpected.is(state.val)) {
    throw new Error(`resource "${query.name}" threw on the server.`, { cause: state.val })
  }
  const suspense = table.use(Suspense)
  suspense.isOnServer = render.where === 'server'
  const entry = table.find(query)
  const isReloading =
    reloadNumbers.get(state)! <= render.reloadNumber! && entry?.snapshot.state.isPending()
  if (!state.isPending() && !isReloading) {
    if (entry && state.isFailed()) suspense.noteRendered(entry)
    return
  }
  // A later render starts the load, if the component is still there.
  if (render.isBehind && entry) return new Promise((resolve) => entry.waiters.push({ resolve }))
  const { retry, timeout, info } = request.options
  const options: AnyOptions = { retry, timeout, info }
  return suspense.load(table.open(query), { client: query.client, options })
}
