import { customer, offer } from '$lib/resources'
import { createCache, dehydrate } from '@upshot/core'

export async function load({ params, cookies }) {
  const cache = createCache()
  const name = cookies.get('name')
  if (name) cache.set(customer(), name)
  await cache.load(offer(params.item))
  return { dehydrated: dehydrate(cache) }
}
