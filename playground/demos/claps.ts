import { action, patch, resource } from '@upshot/core'
import { api } from './api'

export const claps = resource(
  'claps',
  (_: void, { signal }) => api.claps(signal),
  // The count outlasts an outage, and catches up after it.
  { keepOnFailure: true, refreshOnReconnect: true },
)

export const clap = action('clap', api.clap, {
  optimistic: () => [
    patch(claps(), ({ count }) => ({ count: count + 1 })),
  ],
})
