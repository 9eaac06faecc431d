import { note } from '$lib/resources'

export async function load({ parent, params, fetch }) {
  await (await parent()).cache.load(note(params.id).using(fetch))
}
