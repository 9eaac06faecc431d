import { mail } from '@/lib/resources'
import { createCache, dehydrate } from '@upshot/core'
import { Hydrate } from '@upshot/react'
import { cookies } from 'next/headers'
import type { ReactNode } from 'react'

export async function Loaded({ folder, children }: { folder: string; children: ReactNode }) {
  const user = (await cookies()).get('user')?.value ?? 'guest'
  const cache = createCache()
  cache.setOwner(user)
  await cache.load(mail(folder).using(`user=${user}`))
  return <Hydrate data={dehydrate(cache)}>{children}</Hydrate>
}
