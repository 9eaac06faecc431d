import { resource } from '@upshot/core'

/** The test answers these requests by hand. */
export const get = (path, { signal }) => fetch(`/api/${path}`, { signal }).then((r) => r.json())

export const profile = resource('profile', (id, context) => get(`profiles/${id}`, context))
