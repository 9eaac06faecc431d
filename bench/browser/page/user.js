import { createCache, Ok, resource } from '@upshot/core'
import { fetchUser } from './api.js'

export const cache = createCache()

// A search for leaks has unread entries go at once, since by default they stay for five minutes.
const options = location.search === '?evict' ? { keepFor: 0 } : {}

export const userById = resource('user', (id) => fetchUser(id).then(Ok), options)
