import type { Entry } from '../cache/store/entry.js'
import type { Indexer, Rows } from './rows.js'
import { isCounted, keysIn, stretchOf, type Side } from './stretch.js'

/**
 * Finds the rows that `cache.set` has taken out of a list's loaded pages. If the server has deleted
 * them too, its later rows have moved up, and the next offset or page number would skip some.
 */
export class Deletions {
  readonly #entry: Entry
  readonly #indexer: Indexer
  /** For each side, the deleted keys for which the pages at that side have been loaded again. */
  #accounted = { more: new Set(), earlier: new Set() }
  /** The last search, so that loading page after page does not go through all the rows each time. */
  #found: { rows: Rows; keys: unknown[] } | undefined

  constructor(entry: Entry, indexer: Indexer) {
    this.#entry = entry
    this.#indexer = indexer
  }

  /** The deleted keys that may have shifted the next page at this side. */
  newAt(side: Side): unknown[] {
    const { contents, snapshot } = this.#entry
    const stretch = stretchOf(snapshot)
    if (!isCounted(stretch, side)) return []
    const rows = contents.value.val as Rows
    if (rows !== this.#found?.rows) {
      const index = this.#indexer.of(rows)
      this.#found = { rows, keys: keysIn(stretch).filter((key) => !index.has(key)) }
    }
    return this.#found.keys.filter((key) => !this.#accounted[side].has(key))
  }

  accountFor(side: Side): void {
    for (const key of this.newAt(side)) this.#accounted[side].add(key)
  }

  /** Whether a row was deleted. A page that is loaded again must not bring it back. */
  has(key: unknown): boolean {
    return this.#accounted.more.has(key) || this.#accounted.earlier.has(key)
  }

  /** A page has turned the rows `before` into `after`, which deleted nothing. */
  noteAdded(before: Rows, after: Rows): void {
    if (this.#found?.rows === before) this.#found.rows = after
  }

  /** New rows and cursors have replaced all the old ones. */
  reset(): void {
    this.#accounted = { more: new Set(), earlier: new Set() }
    this.#found = undefined
  }
}
