import { hydrate, type Cache, type Dehydrated } from '@upshot/core'

/** The universal `load` beside each server `load` that returns `dehydrated`. */
export async function load<Data extends { dehydrated: Dehydrated }>(event: {
  data: Data
  parent(): Promise<{ cache: Cache }>
}) {
  hydrate((await event.parent()).cache, event.data.dehydrated)
  return event.data
}
