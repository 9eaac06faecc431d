'use client'
import { createCache, type Cache } from '@upshot/core'
import { defaultCache, tableOf } from '@upshot/core/internal'
import {
  createElement,
  useEffect,
  useInsertionEffect,
  useMemo,
  type ReactElement,
  type ReactNode,
} from 'react'
import { CacheContext, useIsServerRender } from './cache-context.js'

/**
 * Gives the components inside it a cache. A browser needs none; a server needs one per request.
 * Without the `cache` prop it gives the browser's default cache, or a new one on a server.
 *
 * @example
 * <CacheProvider cache={cache}><App /></CacheProvider>
 */
export function CacheProvider(props: {
  cache?: Cache
  /** In place of `cache`: each owner gets a cache of their own, and the last owner's is closed. */
  owner?: string | number
  children?: ReactNode
}): ReactElement {
  // A prop that is `undefined` by mistake must fail, or users would silently share a cache.
  const [hasCache, hasOwner] = ['cache' in props, 'owner' in props]
  if (hasCache && hasOwner) {
    throw new TypeError('<CacheProvider> takes cache or owner, not both. Call cache.setOwner.')
  }
  if (hasCache) tableOf(props.cache!)

  const { cache: given, owner } = props
  const isServerRender = useIsServerRender()
  const cache = useMemo(() => {
    if (given) return given
    if (hasOwner) return isServerRender ? createOwnedCache(owner!) : browserCacheOf(owner!)
    return isServerRender ? createCache() : defaultCache()
  }, [given, hasOwner, owner, isServerRender])

  // Unlike other effects, this kind is not undone by StrictMode or by a hidden <Activity>.
  useInsertionEffect(() => (hasOwner ? countProvider(cache) : undefined), [hasOwner, cache])
  useEffect(closeCachesOfPastOwners, [cache])

  return createElement(CacheContext.Provider, { value: cache }, props.children)
}

// A browser keeps these outside React, which throws state away when a first render suspends. With a
// new cache for each try, that render would ask again for ever.
const cachesByOwner = /* @__PURE__ */ new Map<string, Cache>()
/** How many mounted providers each of those has. A cache that none has committed to is not listed. */
const providerCounts = /* @__PURE__ */ new WeakMap<Cache, number>()

function createOwnedCache(owner: string | number) {
  const cache = createCache()
  cache.setOwner(owner)
  return cache
}

function browserCacheOf(owner: string | number) {
  let cache = cachesByOwner.get(`${owner}`)
  // The app may have cleared that cache since, or given it to someone else.
  if (!cache || `${cache.owner}` !== `${owner}`) {
    cachesByOwner.set(`${owner}`, (cache = createOwnedCache(owner)))
  }
  return cache
}

function countProvider(cache: Cache) {
  const add = (count: number) =>
    void providerCounts.set(cache, (providerCounts.get(cache) ?? 0) + count)
  add(1)
  return () => add(-1)
}

function closeCachesOfPastOwners() {
  for (const [owner, cache] of cachesByOwner) {
    if (providerCounts.get(cache) !== 0) continue
    cachesByOwner.delete(owner)
    cache.close()
  }
}
