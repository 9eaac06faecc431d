export { actions } from '$lib/server/actions'
