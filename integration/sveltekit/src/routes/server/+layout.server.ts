import { note } from '$lib/resources'
import { dehydrate } from '@upshot/core'

export async function load({ locals: { cache }, fetch }) {
  await cache.load(note('profile').using(fetch))
  return { dehydrated: dehydrate(cache, { only: [note('profile')] }) }
}
