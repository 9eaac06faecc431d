export { createCache, type Cache } from './cache.js'
export type { Defaults } from './queries/defaults.js'
export { everything, group, type Group } from './queries/group.js'
export { observe, type UpshotEvent } from './observe.js'
export { patch, type Patch } from './write/patch.js'
export type { LiveReadOptions, QueryOptions, ReadOptions } from './read/options.js'
export type { Address, NeedsClient, Query, Target, Thing } from './queries/query.js'
export { resource } from './queries/resource.js'
export type {
  ClientResource,
  Copies,
  Resource,
  ResourceContext,
  ResourceOptions,
} from './queries/resource.js'
export type { QueriesControls, QueriesOptions } from './read/several/types.js'
export type { Selection } from './queries/target.js'
export { action, type Action, type ActionContext, type ClientAction } from './write/action.js'
export { activity } from './write/activity.js'
export type { ActionCall } from './write/call-list.js'
export type { ActionDefaults, ActionOptions, WriteOptions } from './write/options.js'
