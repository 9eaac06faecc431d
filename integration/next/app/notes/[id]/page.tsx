import { note } from '@/lib/resources'
import { createCache, dehydrate } from '@upshot/core'
import { Hydrate } from '@upshot/react'
import Link from 'next/link'
import { Note } from './note'
import { Rename } from './rename'

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  const { id } = await params
  const cache = createCache()
  await cache.load(note(id))
  return (
    <Hydrate data={dehydrate(cache)}>
      <Note id={id} />
      <Rename id={id} />
      <Link id="next" href="/notes/2" prefetch={false}>
        Next
      </Link>
    </Hydrate>
  )
}
