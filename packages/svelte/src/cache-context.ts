import { createCache, type Cache } from '@upshot/core'
import { defaultCache, isServer, tableOf } from '@upshot/core/internal'
import { setContext } from 'svelte'
import { tryContext } from './undocumented.svelte.js'

const key = 'upshot.cache'

/**
 * Gives this component and those inside it a cache. A browser needs none; a server needs one per
 * request. Call it while the component initializes.
 *
 * @example
 * const cache = setCache(createCache())
 */
export function setCache(cache: Cache): Cache {
  tableOf(cache)
  return setContext(key, cache)
}

/** The cache that was set; `undefined` if none was, and `null` outside a component. */
export const providedCache = () => tryContext<Cache>(key)

/** The cache for a store, which may be made anywhere. */
export const storeCache = () => providedCache() ?? (isServer() ? createCache() : defaultCache())

/**
 * The cache from the nearest `setCache`, or else the browser's default one. Call it while the
 * component initializes: later, it finds only the default.
 *
 * @example
 * const cache = getCache()
 * const logOut = () => api.logOut().then(cache.clear)
 */
export function getCache(): Cache {
  if (isServer() && providedCache() === null) {
    throw new Error('A server has no default cache. Make one per request with createCache().')
  }
  return storeCache()
}
