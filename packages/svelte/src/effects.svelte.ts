// What the connection needs of Svelte's reactivity, and no one rune gives.
import { untrack } from 'svelte'
import Block from './Block.svelte'

class Thrown {
  error: unknown

  constructor(error: unknown) {
    this.error = error
  }
}

/** A derived whose throw goes to whoever reads it. Older Svelte sends it straight to a boundary. */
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

/** What `read` gives, or nothing if it throws. */
export function quietly<T>(read: () => T): T | undefined {
  try {
    return read()
  } catch {
    return undefined
  }
}

let hasRunEffect = false

/** Whether effects run at all. Svelte leaves them out of what it compiles for a server. */
export function effectsRun(): boolean {
  if (!hasRunEffect) $effect.root(() => void (hasRunEffect = true))
  return hasRunEffect
}

let knownAsync: boolean | undefined

/** Whether the app is compiled with `experimental.async`. A wrong yes costs only time. */
export const isAsyncMode = () => (knownAsync ??= untrack(tracksOwnDeriveds))

/** Svelte has no way to ask, but only in async mode does a derived depend on one that it made. */
function tracksOwnDeriveds() {
  let source = $state(false)
  const outer = memo(() => memo(() => source)())
  outer()
  source = true
  return outer()
}

/** Runs `effect` as a child of the component or effect that is running. Says if there is one. */
export function tryEffect(effect: () => void | (() => void)): boolean {
  try {
    $effect.pre(effect)
    return true
  } catch {
    // Svelte has no way to ask.
    return false
  }
}

/**
 * An effect that runs inside the batch or fork that changed what it read. In async mode, even
 * `$effect.pre` waits for that to commit, and only a block of markup does not. Call it in an
 * `$effect`: any sooner, the block would take part in hydration.
 */
export function blockEffect(run: () => void): void {
  // A component's first argument is the node that it renders before. This throws where there is no
  // document or no app was ever mounted, and so no `await` to keep in step with either.
  quietly(() => Block(document.createTextNode('') as never, { run }))
}
