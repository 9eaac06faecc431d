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

export const valueOf = (source: Source<unknown>) => (isStore(source) ? get(source) : source())

/**
 * Follows a source, and calls `push` on each change while there are subscribers to push to. Gives
 * what reads its value after `prepare`, and what counts those subscribers. On a server, where
 * effects do not run, there is no count.
 */
export function follow<T>(
  source: Source<unknown>,
  prepare: (value: unknown) => T,
  push: () => void,
): [read: () => T, count: ((change: number) => void) | undefined] {
  if (!isStore(source) && typeof source !== 'function') {
    throw new TypeError('A source must be a getter, as in () => id, or a store.')
  }
  let read = () => prepare(valueOf(source))
  let count: ((change: number) => void) | undefined
  // A root of its own lets the store outlive its component. Made here, it sits before that
  // component's markup, so `$store` is up to date when the markup runs. It is never stopped: while
  // nobody subscribes it depends on nothing outside, and goes with the store.
  $effect.root(() => {
    let subscribers = $state(0)
    const value = $derived.by(read)
    if (!isStore(source)) read = () => value
    count = (change) => (subscribers += change)
    $effect.pre(() => {
      if (subscribers) push()
    })
  })
  return [read, count]
}
