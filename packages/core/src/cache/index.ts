export { createCache, type Cache } from './cache.js'
export { dehydrate, hydrate, type Dehydrated } from './hydration.js'
export { resource, type Query, type Resource, type ResourceOptions } from './resource.js'
export { patch, type ActionOptions, type Patch } from './writes.js'
