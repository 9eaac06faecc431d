import { rows } from '$lib/resources'
import { dehydrate } from '@upshot/core'

export async function load({ locals: { cache }, fetch }) {
  await cache.load(rows().using(fetch))
  return { dehydrated: dehydrate(cache, { only: [rows] }) }
}
