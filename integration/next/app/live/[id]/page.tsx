import { Feed } from '@/app/parts'
import { feed } from '@/lib/resources'
import { createCache, dehydrate } from '@upshot/core'
import { Hydrate } from '@upshot/react'
import { after } from 'next/server'
import { Suspense } from 'react'

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  const { id } = await params
  const cache = createCache()
  after(cache.close)
  void cache.load(feed(id))
  return (
    <Hydrate data={dehydrate(cache, { underWay: true })}>
      <Suspense fallback="Loading">
        <Feed id="streamed" of={id} />
      </Suspense>
      <Suspense fallback="Loading">
        <Feed id="bounded" of={`${id}-bounded`} />
      </Suspense>
    </Hydrate>
  )
}
