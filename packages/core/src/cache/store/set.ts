import { batch } from '../../engine/notify.js'
import { keyed } from '../queries/query.js'
import { checkTypedTarget } from '../queries/target.js'
import type { Entry } from './entry.js'
import { invalidate } from './invalidate.js'
import { draw, writtenOf } from './layers.js'
import type { Table } from './table.js'

/** `cache.set`: stores a whole value in one query, or applies an updater to each query of a target. */
export function set(table: Table, target: unknown, value: unknown): void {
  // The value was made for the last user. All it can tell the next is that something has changed.
  if (table.caller?.isOutdated) return invalidate(table.reach('invalidate', [target]), 'invalidate')
  if (typeof value === 'function') return applyUpdater(table, target, value as () => unknown)
  table.tell('set', [keyed(target)])
  table.open(keyed(target)).set(value)
}

function applyUpdater(table: Table, target: unknown, updater: (old: unknown) => unknown) {
  const { definition } = checkTypedTarget('set', target)
  // Every new value is made first, so that a throw changes nothing.
  const updates = table.select([target]).map((entry) => {
    const { value, layers } = entry.contents
    return { entry, next: draw(value, writtenOf(layers)).map(updater) }
  })
  table.tell('set', [target])
  batch(() => {
    for (const { entry, next } of updates) {
      const { name, key, input } = entry.query
      // With the definition, an entry from dehydrated data learns for how long it is fresh.
      if (next.isSome()) table.open({ name, key, input, definition }).setUpdated(next.val)
      else if (entry.running?.hasStarted) outdateFirstReply(entry)
    }
  })
}

/**
 * There is no value to update yet, and the reply on its way is older than the change. A mounted reader
 * asks again. For a mere prefetch it is enough that the reply is stored as stale.
 */
function outdateFirstReply(entry: Entry) {
  if ([...entry.readers].some(({ isLoad }) => !isLoad)) invalidate([entry], 'invalidate')
  else entry.record({ type: 'invalidate' })
}
