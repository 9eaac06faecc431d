import { browser } from '$app/environment'
import { createCache } from '@upshot/core'
import { getCache } from '@upshot/svelte'

export function load({ data }) {
  const cache = browser ? getCache() : createCache()
  cache.setOwner(data.owner)
  return { cache }
}
