import { stock } from '$lib/resources'
import { createCache, dehydrate } from '@upshot/core'

export async function load({ params, fetch }) {
  const cache = createCache()
  await cache.load(stock(params.item).using(fetch))
  return { dehydrated: dehydrate(cache) }
}
