import type { Entry } from '../cache/store/entry.js'
import { invalidate } from '../cache/store/invalidate.js'
import { later } from '../engine/notify.js'
import { isEqual } from '../engine/share.js'
import { optionsOf } from './page-run.js'
import { Indexer, type Rows } from './rows.js'
import { stretchOf, type Bounds } from './stretch.js'

/**
 * A route's loader brings the first page again, though the user has loaded more. Storing it would
 * shrink the list. So the list keeps its pages, and is refreshed if those from the server differ.
 */
export function keepsOwnPages(entry: Entry, value: unknown, extra: unknown): boolean {
  const own = stretchOf(entry.snapshot).pages
  const served = stretchOf({ extra }).pages
  if (!served.length || served.length >= own.length) return false

  const indexer = new Indexer(optionsOf(entry).key)
  const ownRows = indexer.of(entry.contents.value.val as Rows)
  const isLoaded = ({ step, keys }: Bounds) =>
    own.some((page) => isEqual(page.step.cursor, step.cursor) && isEqual(page.keys, keys))
  const isSame =
    !entry.snapshot.state.isFailed() &&
    served.every(isLoaded) &&
    [...indexer.of(value as Rows)].every(([key, row]) => isEqual(ownRows.get(key), row))
  // Hydration may happen in a render, which must start no request.
  if (!isSame) later(() => invalidate([entry], 'hydrate'))
  return true
}
