import { share } from '../engine/share.js'
import type { Side } from './stretch.js'

export type Rows = readonly unknown[]

export type KeyedRows = [key: unknown, row: unknown][]

/** Rows by their keys, in order. */
type Index = Map<unknown, unknown>

/**
 * Finds the rows of one list by their keys. `merge` hands an array's index on to the array that it
 * makes, so adding a page does not index all the rows again.
 */
export class Indexer {
  readonly #indexes = new WeakMap<Rows, Index>()
  readonly #key: (row: unknown) => unknown

  constructor(key: (row: unknown) => unknown) {
    this.#key = key
  }

  of(rows: Rows): Index {
    const index = this.#indexes.get(rows) ?? new Map(rows.map((row) => [this.#key(row), row]))
    this.#indexes.set(rows, index)
    return index
  }

  /** `added`, with the objects of `old` wherever a row with the same key has the same content. */
  reuse(old: Rows | undefined, added: KeyedRows): KeyedRows {
    const index = old && this.of(old)
    return index ? added.map(([key, row]) => [key, share(index.get(key), row)]) : added
  }

  /** `rows` with `added` at one side, and without the keys `gone`. A repeated row keeps its place. */
  merge(rows: Rows, side: Side, added: KeyedRows, gone: Rows = []): Rows {
    const old = this.of(rows)
    this.#indexes.delete(rows)
    const index =
      side === 'more' ? old : new Map([...added.filter(([key]) => !old.has(key)), ...old])
    for (const [key, row] of added) index.set(key, row)
    for (const key of gone) index.delete(key)
    // Mostly all the rows are new, and copying an array is much quicker than reading out a map.
    const isAppended = side === 'more' && index.size === rows.length + added.length
    const merged = isAppended ? rows.concat(added.map(([, row]) => row)) : [...index.values()]
    this.#indexes.set(merged, index)
    return merged
  }
}
