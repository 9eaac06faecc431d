import { Part, Peek, Place } from '@/app/parts'
import { part } from '@/lib/resources'
import { createCache, dehydrate } from '@upshot/core'
import { Hydrate } from '@upshot/react'
import Link from 'next/link'
import { Suspense } from 'react'

type Props = { params: Promise<{ first: string; second: string }> }

export default async function Page({ params }: Props) {
  const { first, second } = await params
  const cache = createCache()
  void cache.load(part(first))
  void cache.load(part(second))
  return (
    <Hydrate data={dehydrate(cache, { underWay: true })}>
      <Peek id="outside" of={first} />
      <Suspense fallback={<p id="first-fallback">Loading</p>}>
        <Part id="first" of={first} />
        <Peek id="inside" of={first} />
      </Suspense>
      <Suspense fallback={<p id="second-fallback">Loading</p>}>
        <Part id="second" of={second} />
      </Suspense>
      <Place />
      <Link id="next" href={`/parts/${first}-next/${second}-next`} prefetch={false}>
        Next
      </Link>
    </Hydrate>
  )
}
