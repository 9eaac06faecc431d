// How the outbox tells `persist` of an accepted write, without either needing the other in a bundle.
import type { WriteLayer } from '@upshot/core/internal'

export type AcceptedListener = (patches: readonly WriteLayer[]) => void

const byCache = /* @__PURE__ */ new WeakMap<object, Set<AcceptedListener>>()

/** Those who want the patches of each write that the server accepts in this cache. */
export function acceptedListeners(cache: object): Set<AcceptedListener> {
  if (!byCache.has(cache)) byCache.set(cache, new Set())
  return byCache.get(cache)!
}
