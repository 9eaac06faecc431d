import type { Entry } from '../cache/store/entry.js'
import { QueryReader, type QueryRequest } from '../cache/read/query-reader.js'
import type { AnyOptions } from '../engine/options.js'
import type { View } from '../engine/reader.js'
import { isCrash, NONE, PENDING } from '../engine/snapshot.js'
import { Some, type Maybe } from '../values/maybe/maybe.js'
import { listOf, type ListSnapshot } from './list.js'
import { stepBeyond, stretchOf, type Side } from './stretch.js'
import type { Edge, PageControls } from './types.js'

const MORE: Edge<never> = { _state: 'More' }
const END: Edge<never> = { _state: 'End' }

/** Each `meta` as a `Some`, so that the control is the same object in every render. */
const metas = /* @__PURE__ */ new WeakMap<object, Maybe<object>>()

/** A reader of a paged list, whose view also has its edges and the means to load them. */
export class PagesReader extends QueryReader {
  readonly #methods = {
    loadMore: () => this.#load('more'),
    loadEarlier: () => this.#load('earlier'),
    restart: () => {
      if (this.isJoined && this.cell) listOf(this.cell as Entry).restart()
      return this.reload()
    },
  }

  protected override optionsOf(request: QueryRequest): AnyOptions {
    const { query } = request
    if (!query || query.definition?.kind.name === 'paged') return super.optionsOf(request)
    throw new TypeError(`resource "${query.name}" has no pages. Use pagedResource.`)
  }

  protected override viewOf(
    snapshot: ListSnapshot,
    options: AnyOptions,
  ): View & PageControls<unknown, unknown> {
    const view = super.viewOf(snapshot, options)
    const { meta } = stretchOf(snapshot)
    if (meta && !metas.has(meta)) metas.set(meta, Some(meta))
    const crash = [snapshot.more, snapshot.earlier].find((edge) => edge && isCrash(edge))
    return Object.assign(view, this.#methods, {
      state: crash ?? view.state,
      more: edgeOf(snapshot, 'more'),
      earlier: edgeOf(snapshot, 'earlier'),
      meta: metas.get(meta!) ?? NONE,
    })
  }

  async #load(side: Side): Promise<void> {
    const entry = this.#entry()
    const loading = entry && this.#loadOf(entry, side)
    // A child's effect may call this just before the parent's effect moves the reader to a new list.
    await undefined
    await (entry === this.#entry() ? loading : this.#load(side))
  }

  #entry() {
    return this.isJoined ? (this.cell as Entry | undefined) : undefined
  }

  #loadOf(entry: Entry, side: Side) {
    if (entry.snapshot.done) return listOf(entry).load(side, this)
    // With no rows yet, the page to load is the first.
    if (entry.running) return new Promise((resolve) => entry.waiters.push({ resolve }))
    return this.reload()
  }
}

function edgeOf(snapshot: ListSnapshot, side: Side): Edge<unknown> {
  const { state, previous } = snapshot
  if (previous.isNone())
    return state.isIdle() ? END : state.isFailed() ? state : (PENDING.state as Edge<never>)
  return (snapshot[side] as Edge<unknown>) ?? (stepBeyond(stretchOf(snapshot), side) ? MORE : END)
}
