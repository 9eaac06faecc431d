'use client'
import { createCache, type Cache } from '@upshot/core'
import { defaultCache, isServer } from '@upshot/core/internal'
import { createContext, useContext, useSyncExternalStore } from 'react'

export const CacheContext = /* @__PURE__ */ createContext<Cache | undefined>(undefined)

export const useProvidedCache = () => useContext(CacheContext)

const never = () => () => {}

/**
 * Whether this is a server's render. React asks for a server snapshot only there and while it
 * hydrates. So this is false in a terminal app, though that runs in Node.
 */
export const useIsServerRender = () => useSyncExternalStore(never, () => false, isServer)

/** For a hook that suspends, and for `<Hydrate>`. On a server they need the request's own cache. */
export function useCacheToSuspendOn(hook: string) {
  const cache = useProvidedCache()
  const where: 'server' | 'client' = useIsServerRender() ? 'server' : 'client'
  if (!cache && where === 'server') {
    throw new Error(`${hook} needs a <CacheProvider> on a server, one per request.`)
  }
  return { cache, where }
}

/**
 * The cache of the nearest `<CacheProvider>`, or else the browser's default one. On a server with
 * no provider it is an empty cache that nothing else sees.
 *
 * @example
 * const cache = useCache()
 * const logOut = () => api.logOut().then(cache.clear)
 */
export function useCache(): Cache {
  const isServerRender = useIsServerRender()
  return useProvidedCache() ?? (isServerRender ? createCache() : defaultCache())
}
