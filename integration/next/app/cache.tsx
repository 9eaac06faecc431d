'use client'
import { createCache, hydrate, type Dehydrated } from '@upshot/core'
import { CacheProvider, useCache } from '@upshot/react'
import { useState, type ReactNode } from 'react'

/** One cache per request on the server, and one per tab in the browser. */
export function Cached({ children }: { children: ReactNode }) {
  const [cache] = useState(createCache)
  return <CacheProvider cache={cache}>{children}</CacheProvider>
}

/** Hands what a Server Component loaded to the Client Components inside it. */
export function Hydrated({ data, children }: { data: Dehydrated; children: ReactNode }) {
  hydrate(useCache(), data)
  return children
}
