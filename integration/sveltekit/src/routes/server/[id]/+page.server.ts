import { note } from '$lib/resources'
import { dehydrate } from '@upshot/core'

export { actions } from '$lib/server/actions'

export async function load({ locals: { cache }, params: { id }, fetch, setHeaders }) {
  // `vite preview` would hold the stream back to compress it.
  setHeaders({ 'content-encoding': 'identity' })
  const loading = cache.load(note(id).using(fetch))
  if (id !== 'held') await loading
  return { dehydrated: dehydrate(cache, { only: [note(id)], underWay: true }) }
}
