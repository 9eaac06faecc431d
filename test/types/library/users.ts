import { createCache, followOwner, owner } from '@upshot/core'
import { startOffline, type OfflineOptions, type QueuedWrite } from '@upshot/offline'
import { Hydrate } from '@upshot/react'
import { awaitResource } from '@upshot/svelte'
import { createElement } from 'react'
import { user } from '../app.js'
import { rename } from './offline.js'

const cache = createCache()

export const stop = followOwner(
  cache,
  () => user(1),
  ({ id }) => id,
)
export const status = owner()
export const offline = startOffline(cache, { writes: [rename] })
export const parts = (
  options: OfflineOptions<typeof rename>,
  write: QueuedWrite<typeof rename>,
) => ({ ...options, write })
export const hydrated = createElement(Hydrate)
export const awaited = () => awaitResource(user(1))
