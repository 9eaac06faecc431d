import { resource } from '@upshot/core'
import { api } from './api'

// A resource belongs to no framework. Both trees read it from the
// browser's default cache, so neither needs a provider.
export const dice = resource(
  'dice',
  (_: void, { signal }) => api.dice(signal),
  {
    freshFor: 60_000,
  },
)
