export { load } from '$lib/hydrate'
