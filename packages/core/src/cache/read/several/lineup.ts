import { isCrash, spreadCrash, type State } from '../../../engine/snapshot.js'
import type { QueryReader, QueryRequest } from '../query-reader.js'
import type { QueriesRequest } from './request.js'
import { areSame, shape } from './shape.js'

/** The states of the members, as a list and in the shape that they were asked for in. */
interface States {
  readonly list: readonly State[]
  readonly shaped: object
}

/**
 * Assigns a reader to each query of a list or record. A query that was there before keeps its reader,
 * even if it has moved, and equal queries share one. A new query takes over the reader of a query that
 * has gone from the same position, so `keepPrevious` and `debounce` see it as a change of input.
 */
export class Lineup {
  readonly request: QueriesRequest
  /** One for each member, in order. */
  readonly readers: readonly QueryReader[]
  /** Each reader once, with what it is to read. */
  readonly requestsByReader = new Map<QueryReader, QueryRequest>()
  readonly #byId = new Map<string, QueryReader>()
  /** The last states. They are returned again, as the same object, until a member changes. */
  #states: States | undefined

  constructor(request: QueriesRequest, before: Lineup | undefined, Reader: new () => QueryReader) {
    const { members, names } = request
    this.request = request
    if (before && areSame(names, before.request.names)) this.#states = before.#states

    const ids = members.map(({ query }, index) =>
      // These cannot collide: a key is never empty, and has no space outside its quotes.
      query ? `${query.key} ${query.name}` : ` ${String(names?.[index] ?? index)}`,
    )
    const assign = (index: number, reader: QueryReader) => {
      this.#byId.set(ids[index]!, reader)
      this.requestsByReader.set(reader, members[index]!)
      return reader
    }

    const byPlace = before ? before.#byPlace() : undefined
    const kept = ids.map((id) => before && before.#byId.get(id))
    const taken = new Set(kept)
    this.readers = ids.map((id, index) => {
      const own = kept[index] ?? this.#byId.get(id)
      if (own) return assign(index, own)
      const vacated = byPlace?.get(names?.[index] ?? index)
      const reader = vacated && !taken.has(vacated) ? vacated : new Reader()
      taken.add(reader)
      return assign(index, reader)
    })
  }

  /** What the members show, in one pass over them. */
  look(isServed: boolean | undefined): { state: object; refreshing: boolean } {
    const { members, names } = this.request
    let refreshing = false
    const list = members.map((member, index) => {
      const view = this.readers[index]!.look(isServed ? { ...member, isServed } : member)
      refreshing ||= view.refreshing
      return view.state
    })
    if (!this.#states || !areSame(list, this.#states.list)) {
      this.#states = { list, shaped: shape(names, list) }
      const crash = list.find(isCrash)
      if (crash) spreadCrash(crash, this.#states.shaped)
    }
    return { state: this.#states.shaped, refreshing }
  }

  #byPlace() {
    const { names } = this.request
    return new Map(this.readers.map((reader, index) => [names?.[index] ?? index, reader]))
  }
}
