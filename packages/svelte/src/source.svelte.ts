import { copy, share } from '@upshot/core/internal'
import { get, type Readable } from 'svelte/store'

/**
 * Where a store gets its input: a getter, whose reactive reads are tracked, or another store.
 *
 * @example
 * const page: Source<number> = () => 1
 */
export type Source<I> = (() => I) | Readable<I>

export const isStore = (source: unknown): source is Readable<unknown> =>
  typeof (source as Partial<Readable<unknown>> | undefined)?.subscribe === 'function'

export const valueOf = (source: Source<unknown>) => (isStore(source) ? get(source) : source())

/** Turns a value into a copy that stays the same object for as long as its content does. */
export function byContent() {
  let last: unknown
  return (value: unknown) => (last = share(last, copy(value)))
}

/**
 * Follows a source. `read` gives its value after `prepare`; `push` is called on each change while
 * `pushing` is on. On a server, where effects do not run, `live` is false.
 */
export function follow<T>(
  source: Source<unknown>,
  prepare: (value: unknown) => T,
  push: () => void,
) {
  if (!isStore(source) && typeof source !== 'function') {
    throw new TypeError('A source must be a getter, as in () => id, or a store.')
  }
  let pushing = $state(false)
  const followed = {
    live: false,
    read: () => prepare(valueOf(source)),
    pushing: (on: boolean) => void (pushing = on),
  }
  // A root of its own lets the store outlive its component. Made here, it sits before that
  // component's markup, so `$store` is up to date when the markup runs. It is never stopped: while
  // nobody subscribes it depends on nothing outside, and goes with the store.
  $effect.root(() => {
    followed.live = true
    if (!isStore(source)) {
      const value = $derived(prepare(source()))
      followed.read = () => value
    }
    $effect.pre(() => {
      if (pushing) push()
    })
  })
  return followed
}
