import { batch } from '../../engine/notify.js'
import { share } from '../../engine/share.js'
import { keyed, type Keyed } from '../queries/query.js'
import { checkTypedTarget, updaterFor, type QuerySet } from '../queries/target.js'
import { ageNow, type Age } from './age.js'
import type { Entry } from './entry.js'
import { invalidate } from './invalidate.js'
import { draw, writtenOf, type Layers } from './layers.js'
import type { Table } from './table.js'

/** A write whose callbacks are running. Its refresh has yet to start, and a `set` may spare it. */
export interface AnsweredWrite {
  readonly layers: Layers
  /** The entries that are stale only because it has patched them, with the age that they had. */
  readonly ages: Map<Entry, Age>
  /** The entries for which another write's refresh was put off until this one's answer. */
  readonly owed: ReadonlySet<Entry>
}

/** `cache.set`: stores a whole value in one query, or applies an updater to each query of a target. */
export function set(table: Table, given: unknown, value: unknown): void {
  // The value was made for the last user. All it can tell the next is that something has changed.
  if (table.caller?.isOutdated) return invalidate(table.reach('invalidate', [given]), 'invalidate')
  const target = checkTypedTarget('set', given)
  if (typeof value === 'function' || (target as QuerySet).copies) {
    return applyUpdater(table, target, value)
  }
  table.tell('set', [keyed(given)])
  replace(table.open(keyed(given)), value)
}

/** Stores a value as fresh, and aborts the run under way. */
function replace(entry: Entry, value: unknown) {
  // The value may be older than that other write, so its refresh is still due.
  const stale = !!entry.table.answered?.owed.has(entry)
  entry.table.answered?.ages.delete(entry)
  entry.runs.cancel('set', () => {
    entry.runs.isOutdated = stale
    entry.apply(storing(entry, value, ageNow({ stale })))
  })
}

function applyUpdater(table: Table, target: Keyed | QuerySet, given: unknown) {
  const update = updaterFor(target, given)
  // Every new value is made first, so that a throw changes nothing.
  const updates = table.select([target]).map((entry) => {
    const { name } = entry.query
    const layers = replacedLayers(entry)
    const next = draw(entry.contents.value, layers, name).map((value) =>
      // Running the patches again has made new objects. The updater gets those that are on screen.
      update(layers.length ? share(entry.snapshot.previous.val, value) : value, name),
    )
    return { entry, next }
  })
  table.tell('set', [target])
  const { definition, copies } = target as QuerySet
  batch(() => {
    for (const { entry, next } of updates) {
      const { name, key, input } = entry.query
      // With the definition, an entry from dehydrated data learns for how long it is fresh.
      table.open({ name, key, input, definition })
      if (next.isSome())
        storeUpdated(entry, next.val, copies && (() => copies.store(entry, next.val, given)))
      else if (entry.running?.hasStarted) outdateFirstReply(entry)
    }
  })
}

/**
 * Stores what an updater made of a value, which is no fresher for that. A run starts over.
 *
 * @param storeCopies Stores it in the way of an entity.
 */
function storeUpdated(entry: Entry, value: unknown, storeCopies: (() => void) | undefined) {
  const { answered } = entry.table
  const age = answered?.ages.get(entry)
  if (age) {
    answered!.ages.delete(entry)
    entry.record({ type: 'revalidate', age })
    entry.runs.isOutdated = false
  }
  if (storeCopies) storeCopies()
  else if (!entry.running && entry.isFresh) return replace(entry, value)
  else entry.record(storing(entry, value, ageNow({ stale: true })))

  if (answered && entry.running?.hasStarted && entry.isBeingWritten) {
    // A new reply could include the write that is still open, which would then show twice.
    entry.runs.cancel('set', () => entry.record({ type: 'invalidate' }))
  }
  entry.notify()
  if (entry.running || !entry.readers.size) entry.runs.request('set')
}

/** The change that gives an entry a value of the app's own. */
export function storing(entry: Entry, value: unknown, age: Age) {
  const included = replacedLayers(entry)
  return { type: 'store', cause: 'set', value, age, included, extra: entry.snapshot.extra } as const
}

/**
 * The patches that a `set` takes the place of: those of writes that have succeeded. In a write's own
 * callback that includes its patches, even behind an open one, and none that was made after them.
 */
function replacedLayers({ contents: { layers }, table }: Entry): Layers {
  const written = writtenOf(layers)
  const isOwn = layers.map((layer) => table.answered?.layers.includes(layer))
  const lastOwn = isOwn.lastIndexOf(true)
  if (lastOwn < 0) return written
  return layers.filter((layer, at) => isOwn[at] || (at < lastOwn && written.includes(layer)))
}

/**
 * There is no value to update yet, and the reply on its way is older than the change. A mounted reader
 * asks again. For a mere prefetch it is enough that the reply is stored as stale.
 */
function outdateFirstReply(entry: Entry) {
  if ([...entry.readers].some(({ isLoad }) => !isLoad)) invalidate([entry], 'invalidate')
  else entry.record({ type: 'invalidate' })
}
