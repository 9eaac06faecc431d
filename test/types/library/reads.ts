import { createCache, liveResource, Ok, streamOf, watch, type Info } from '@upshot/core'
import { useResource, useSuspensePages } from '@upshot/react'
import { user } from '../app.js'
import { query } from './pages.js'

const cache = createCache()
const clock = liveResource('clock', (_zone: string) =>
  streamOf<never, Date>((push) => push(Ok(new Date()))),
)

export const watcher = watch(cache, user(1))
export const listWatcher = watch(cache, query, { passive: true })
export const liveWatcher = watch(cache, clock('UTC'))
export const usePassive = () => useResource(user(1), { passive: true })
export const useSuspendedTeam = () => useSuspensePages(query)
export const labelled = (info: Info) => ({ info })
