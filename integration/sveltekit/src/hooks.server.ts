import type { Handle } from '@sveltejs/kit'
import { createCache } from '@upshot/core'

export const handle: Handle = ({ event, resolve }) => {
  event.locals.cache = createCache()
  event.locals.cache.setOwner(event.cookies.get('name') ?? 'guest')
  return resolve(event)
}
