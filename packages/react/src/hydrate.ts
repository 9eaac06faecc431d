'use client'
import { hydrate, type Dehydrated } from '@upshot/core'
import { defaultCache } from '@upshot/core/internal'
import { createElement, Fragment, type ReactElement, type ReactNode } from 'react'
import { useCacheToSuspendOn } from './cache-context.js'

/**
 * Puts what `dehydrate` gave into the cache in use, before its children render. On a server it needs
 * a `<CacheProvider>` above it.
 *
 * @example
 * <Hydrate data={dehydrate(cache)}><App /></Hydrate>
 */
export function Hydrate(props: { data: Dehydrated; children?: ReactNode }): ReactElement {
  const { cache = defaultCache() } = useCacheToSuspendOn('<Hydrate>')
  hydrate(cache, props.data)
  return createElement(Fragment, null, props.children)
}
