import { get, type Readable } from 'svelte/store'

/**
 * Where a store gets its input: a getter, whose reactive reads are tracked, or another store.
 *
 * @example
 * const page: Source<number> = () => 1
 */
export type Source<I> = (() => I) | Readable<I>

export const isStore = (source: unknown): source is Readable<unknown> =>
  !!(source as Partial<Readable<unknown>> | undefined)?.subscribe

/** The value of a source now. */
export const valueOf = (source: Source<unknown>) => (isStore(source) ? get(source) : source())

export function checkSource(source: unknown): void {
  if (isStore(source) || typeof source === 'function') return
  throw new TypeError('A source must be a getter, as in () => id, or a store.')
}
