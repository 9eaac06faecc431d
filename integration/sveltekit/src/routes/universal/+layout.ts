import { note } from '$lib/resources'

export async function load({ parent, fetch }) {
  await (await parent()).cache.load(note('profile').using(fetch))
}
