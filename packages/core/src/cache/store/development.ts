// Checks that a production build leaves out. Each reads `process.env.NODE_ENV` itself, so that a
// bundler can drop what it guards; and in a `try`, since a page without a bundler has no `process`.
import type { Change } from './change.js'
import type { Entry } from './entry.js'
import type { Definition, Keyed } from '../queries/query.js'
import type { Extension, Table } from './table.js'

declare const process: { env: { NODE_ENV?: string } }

/** Warns of two resources in use under one name. */
export function checkName(table: Table, { definition }: Keyed): void {
  try {
    if (process.env.NODE_ENV !== 'production') table.use(Definitions).note(definition!)
  } catch {
    // No bundler.
  }
}

/** Makes a value stale whose task has been edited since, so that a hot reload runs the new one. */
export function checkForEdit(table: Table, query: Keyed): void {
  try {
    if (process.env.NODE_ENV !== 'production') expireIfEdited(table, query)
  } catch {
    // No bundler.
  }
}

/** Warns of suspended renders that ask for one input after another, and never mount. */
export function checkSuspension(table: Table, query: Keyed | undefined): void {
  try {
    if (process.env.NODE_ENV !== 'production') table.use(Suspensions).note(query)
  } catch {
    // No bundler.
  }
}

class Suspensions {
  #name: string | undefined
  #inARow = 0

  /** @param query What a render suspends for while nothing else loads. A mount passes none. */
  note(query: Keyed | undefined) {
    this.#inARow = query && query.name === this.#name ? this.#inARow + 1 : 0
    this.#name = query?.name
    if (this.#inARow !== 10) return
    console.warn(
      `resource "${this.#name}": a suspended render keeps asking for new inputs, one after another. If an input is new on every render, as new Date() is, make it outside the render.`,
    )
  }
}

function expireIfEdited(table: Table, query: Keyed) {
  const entry = table.find(query)
  const before = entry && table.use(Definitions).answeredBy.get(entry)
  const now = query.definition?.task
  if (before && before !== now && `${before}` !== `${now}`) {
    entry!.record({ type: 'invalidate' })
  }
}

/** Tells a hot reload from two resources with one name: after a reload, the older task is not used. */
class Definitions implements Extension {
  /** The task that gave each entry its value, where one did. */
  readonly answeredBy = new WeakMap<Entry, Definition['task'] | undefined>()
  readonly #latest = new Map<string, Definition['task']>()
  readonly #seen = new WeakSet<Definition['task']>()
  readonly #reported = new Set<string>()

  changed(entry: Entry, change: Change) {
    if (change.type !== 'store') return
    this.answeredBy.set(entry, change.cause === 'reply' ? entry.query.definition?.task : undefined)
  }

  note({ name, task }: Definition) {
    if (!this.#seen.has(task) || !this.#latest.has(name)) {
      this.#seen.add(task)
      this.#latest.set(name, task)
    } else if (this.#latest.get(name) !== task && !this.#reported.has(name)) {
      this.#reported.add(name)
      console.warn(
        `Two resources named "${name}" are in use, so each may show the other's data. Rename one.`,
      )
    }
  }
}
