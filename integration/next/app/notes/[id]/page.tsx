import { Hydrated } from '@/app/cache'
import { note } from '@/lib/resources'
import { createCache, dehydrate } from '@upshot/core'
import Link from 'next/link'
import { Note } from './note'
import { Rename } from './rename'

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  const { id } = await params
  const cache = createCache()
  await cache.load(note(id))
  return (
    <Hydrated data={dehydrate(cache)}>
      <Note id={id} />
      <Rename id={id} />
      <Link id="next" href="/notes/2" prefetch={false}>
        Next
      </Link>
    </Hydrated>
  )
}
