// Everything that this package relies on and Svelte does not document. Each export stands for one
// such behaviour, and has a test that names it in `undocumented.test.svelte.js`. If an upgrade of
// Svelte breaks something, look there first. Two more can only be written as markup, and are marked in
// `Match.svelte`.
import { getContext, untrack } from 'svelte'
import Block from './Block.svelte'

class Thrown {
  error: unknown

  constructor(error: unknown) {
    this.error = error
  }
}

/**
 * A derived whose throw goes to whoever reads it. Older versions of Svelte send a derived's throw
 * straight to an error boundary, so it is kept as a value here.
 */
export function memo<T>(compute: () => T): () => T {
  const outcome = $derived.by(() => {
    try {
      return compute()
    } catch (error) {
      return new Thrown(error)
    }
  })
  return () => {
    if (outcome instanceof Thrown) throw outcome.error
    return outcome
  }
}

let hasRunEffect = false

/** Whether this is a browser's build. In a server's, `$effect.root` does not call its function. */
export function effectsRun(): boolean {
  if (!hasRunEffect) $effect.root(() => void (hasRunEffect = true))
  return hasRunEffect
}

let knownAsync: boolean | undefined

/**
 * Whether the app is compiled with `experimental.async`. Only in that mode does a derived depend on
 * a derived that it has made itself. A wrong yes costs only time.
 */
export const isAsyncMode = () => (knownAsync ??= untrack(tracksOwnDeriveds))

function tracksOwnDeriveds() {
  let source = $state(false)
  const outer = memo(() => memo(() => source)())
  outer()
  source = true
  return outer()
}

/**
 * Runs `effect` as a child of the component or effect that is running, and says whether there is
 * one. Where there is none, `$effect.pre` throws and does nothing else.
 */
export function tryEffect(effect: () => void | (() => void)): boolean {
  try {
    $effect.pre(effect)
    return true
  } catch {
    return false
  }
}

/** `getContext`, but `null` outside a component. There Svelte throws, and does nothing else. */
export function tryContext<T>(key: unknown): T | undefined | null {
  try {
    return getContext(key)
  } catch {
    return null
  }
}

/**
 * An effect that runs inside the batch or fork that changed what it reads. In async mode even
 * `$effect.pre` waits for that batch to commit, and only a block of markup does not. Call this in an
 * `$effect`: any sooner, the block would take part in hydration.
 */
export function blockEffect(run: () => void): void {
  try {
    // A compiled component is a function, whose first argument is the node that it renders before.
    Block(document.createTextNode('') as never, { run })
  } catch {
    // There is no document, or no app was ever mounted. Then there is no `await` to keep up with.
  }
}

/**
 * Whether a call of `subscribe` comes from a component's `$store`. Svelte then passes a second
 * argument that is `undefined`. Its `derived` passes a function, and users' code passes none.
 */
export const isFromMarkup = (otherArguments: unknown[]): boolean =>
  otherArguments.length > 0 && !otherArguments[0]

/**
 * A value for a store that calls `raise` when markup looks at it. In development Svelte itself reads
 * symbol keys of each value that a store gives, so those must not throw.
 */
export const throwingOnRead = <T extends object>(value: T, raise: () => unknown): T =>
  new Proxy(value, { get: (_, key) => (typeof key === 'symbol' ? undefined : raise()) })

/**
 * A derived that can also be woken directly. While a fork is open, Svelte loses track of an `await`
 * that only a derived has woken, so `wake` changes a piece of state that each reader depends on too.
 */
export class WakeableMemo<T> {
  #wakeUps = $state(0)
  readonly #value: () => T

  constructor(compute: () => T) {
    this.#value = memo(compute)
  }

  read(): T {
    void this.#wakeUps
    return this.#value()
  }

  wake(): void {
    this.#wakeUps++
  }
}

/**
 * Calls `write` now, and again in a microtask. State that is written inside a fork stays in that
 * fork, and the second call is what reaches the page.
 */
export function writeOutsideForksToo(write: () => void): void {
  write()
  queueMicrotask(write)
}

/**
 * What a server gave to `hydratable` under this key, once. In a browser `hydratable` itself finds it
 * only before a component's first `await`. The page keeps these values in `window.__svelte.h`.
 */
export function takeHydratable(key: string): unknown {
  const values = (globalThis as { __svelte?: { h?: Map<string, unknown> } }).__svelte?.h
  const value = values?.get(key)
  values?.delete(key)
  return value
}
