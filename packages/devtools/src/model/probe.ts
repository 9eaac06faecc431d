import { observe, type Cache, type UpshotEvent } from '@upshot/core'
import { defaultCache, tableOf, type Entry, type Table } from '@upshot/core/internal'
import { Overrides } from './overrides.js'
import { Timeline } from './timeline.js'

/** All that one panel knows of the app. Until it is asked, it only writes down runs. */
export class Probe {
  readonly timeline = new Timeline()
  readonly overrides = new Overrides()
  /** Set while the panel is open. */
  onEvent: (() => void) | undefined
  readonly #given: Cache | undefined
  #found: Cache | undefined
  /** The last list of entries, or none once one of them has gone. */
  #entries: Entry[] | undefined
  readonly #stopObserving = observe((event) => this.#hear(event))

  constructor(cache: Cache | undefined) {
    this.#given = cache
    this.#found = cache ?? (sizeOf(tableOf(defaultCache())) ? defaultCache() : undefined)
  }

  get table(): Table {
    return tableOf(this.#found ?? defaultCache())
  }

  /** By resource, and then by age. It is the same array until an entry comes or goes. */
  get entries(): readonly Entry[] {
    const { table } = this
    if (this.#entries?.length !== sizeOf(table)) this.#entries = table.all()
    return this.#entries
  }

  close(): void {
    this.#stopObserving()
    this.overrides.liftAll()
  }

  #hear(event: UpshotEvent) {
    const { cache, kind } = event.source
    if (this.#given && cache && cache !== this.#given) return
    if (kind === 'query') this.#found ??= cache
    this.timeline.record(event)
    if (event._state === 'Removed' || event._state === 'Cleared') {
      this.#entries = undefined
      this.overrides.forgetGone()
    }
    this.onEvent?.()
  }
}

function sizeOf(table: Table) {
  let size = 0
  for (const entries of table.resources.values()) size += entries.size
  return size
}
