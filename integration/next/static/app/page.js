import { createCache, dehydrate } from '@upshot/core'
import { motto } from './motto'
import { View } from './view'

async function load() {
  'use cache'
  const cache = createCache()
  await cache.load(motto())
  return dehydrate(cache)
}

export default async function Page() {
  return <View data={await load()} />
}
