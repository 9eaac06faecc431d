import { Part, Place } from '@/app/parts'
import { part } from '@/lib/resources'
import { createCache, dehydrate } from '@upshot/core'
import { Hydrate } from '@upshot/react'

/** Suspends with no boundary above it. */
export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  const { id } = await params
  const cache = createCache()
  void cache.load(part(id))
  return (
    <Hydrate data={dehydrate(cache, { underWay: true })}>
      <Part id="first" of={id} />
      <Place />
    </Hydrate>
  )
}
