// What SvelteKit generates for a route, as far as the examples use it.
import type { Cache, Dehydrated } from '@upshot/core'

interface LoadEvent {
  params: { slug: string }
  fetch: typeof fetch
}

export type LayoutLoad = (event: LoadEvent & { data: { userId?: string } }) => unknown
export type PageLoad = (event: LoadEvent & { parent(): Promise<{ cache: Cache }> }) => unknown
export type PageServerLoad = (
  event: LoadEvent & { locals: { userId?: string } },
) => Promise<{ dehydrated: Dehydrated }>
