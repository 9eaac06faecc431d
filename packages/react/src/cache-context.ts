'use client'
import { createCache, type Cache } from '@upshot/core'
import { defaultCache, isServer, tableOf } from '@upshot/core/internal'
import {
  createContext,
  createElement,
  useContext,
  useSyncExternalStore,
  type ReactElement,
  type ReactNode,
} from 'react'

const CacheContext = /* @__PURE__ */ createContext<Cache | undefined>(undefined)

/**
 * Gives the components inside it a cache. A browser needs none; a server needs one per request.
 *
 * @example
 * <CacheProvider cache={cache}><App /></CacheProvider>
 */
export function CacheProvider(props: { cache: Cache; children?: ReactNode }): ReactElement {
  tableOf(props.cache)
  return createElement(CacheContext.Provider, { value: props.cache }, props.children)
}

export const useProvidedCache = () => useContext(CacheContext)

const never = () => () => {}

/**
 * Whether this is a server's render. React asks for a server snapshot only there and while it
 * hydrates, so a terminal app is none, though its host looks like one.
 */
const useIsServerRender = () => useSyncExternalStore(never, () => false, isServer)

/** For a hook that suspends. It loads on a server too, and so needs the request's own cache there. */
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
