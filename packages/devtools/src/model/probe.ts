import { observe, type Cache, type UpshotEvent } from '@upshot/core'
import { defaultCache, tableOf, type Entry, type Table } from '@upshot/core/internal'
import { preview } from '../inspect/preview.js'
import { Overrides } from './overrides.js'
import { Timeline } from './timeline.js'

const MOST_ERRORS = 4

/** All that one panel knows of the app. Until it is asked, it only writes down runs. */
export class Probe {
  readonly timeline = new Timeline()
  readonly overrides = new Overrides()
  /** How often the cache has been cleared. The panel starts afresh each time. */
  clears = 0
  /** How often a value has changed. */
  changes = 0
  /** Set while the panel is open. */
  onEvent: (() => void) | undefined
  readonly #given: Cache | undefined
  #found: Cache | undefined
  /** The last list of entries, or none once one of them has gone. */
  #entries: Entry[] | undefined
  /** For each entry that took a value from storage, when that value had come. */
  readonly #restored = new WeakMap<Entry, number>()
  readonly #stopObserving = observe((event) => this.#hear(event))

  constructor(cache: Cache | undefined) {
    // Events name the cache itself, and this may be a proxy of it, such as Svelte's `$state` makes.
    this.#given = cache && tableOf(cache).cache
    this.#found = this.#given ?? (sizeOf(tableOf(defaultCache())) ? defaultCache() : undefined)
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

  /** Whether its value is still the one from storage, which no run here accounts for. */
  isRestored(entry: Entry): boolean {
    const { updatedAt } = entry.snapshot
    return updatedAt.isSome() && updatedAt.val === this.#restored.get(entry)
  }

  /** The latest errors of an entry's resource, each once. */
  errorsOf({ query, snapshot }: Entry): unknown[] {
    const errors = this.timeline.runs.flatMap(({ source, status, outcome }) =>
      status === 'Failed' && outcome && source.kind === 'query' && source.name === query.name
        ? [outcome.val]
        : [],
    )
    if (snapshot.failure.isSome()) errors.unshift(snapshot.failure.val)
    const distinct = new Map(errors.map((error) => [preview(error), error]))
    return [...distinct.values()].slice(0, MOST_ERRORS)
  }

  close(): void {
    this.#stopObserving()
    this.overrides.liftAll()
  }

  #hear(event: UpshotEvent) {
    const { cache, kind, name, key } = event.source
    if (this.#given && cache && cache !== this.#given) return
    if (kind === 'query') this.#found ??= cache
    this.timeline.record(event)
    if (event._state === 'Stored' && event.cause === 'restore') {
      const entry = this.table.resources.get(name!)?.get(key!)
      if (entry) this.#restored.set(entry, event.at)
    }
    if ('value' in event) this.changes++
    if (event._state === 'Cleared') this.clears++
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
