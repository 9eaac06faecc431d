export { byKey } from './by-key.js'
export { fromQueryOptions, type TanStackOptions } from './from-query-options.js'
