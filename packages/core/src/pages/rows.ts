import type { Side } from './stretch.js'

export type Rows = readonly unknown[]

/** Rows by their keys, in order. */
type Index = Map<unknown, unknown>

/** Indexes the arrays of one list. An index passes to the array made from it, so a page costs little. */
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

  /** `rows` with `added` at one side, less the keys `gone`. A repeated row keeps its place. */
  merge(rows: Rows, side: Side, added: [unknown, unknown][], gone: Rows = []): Rows {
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
