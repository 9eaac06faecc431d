export { dehydrate } from './dehydrate.js'
export type { Dehydrated } from './dehydrated.js'
export { hydrate } from './hydrate.js'
