// For the adapters alone. Anything here may change in any release.
export type { Literal } from './values/literal.js'
export type { ResultLike } from './values/payload.js'

export { branchFor, tagOf } from './match/branch.js'
export type { AllKeys, Discriminant, SomeKeys, Subject } from './match/types.js'

export { soon } from './engine/timers.js'

export { checkAction, createAction, type Job } from './engine/action.js'
export { copy } from './engine/copy.js'
export {
  adopt,
  changedDep,
  firstLoad,
  loadFor,
  plainRequest,
  taskOf,
  type Request,
} from './engine/load.js'
export { batch, later } from './engine/notify.js'
export { checkOptions, type AnyLoadOptions, type Given } from './engine/options.js'
export { createReader, type Reader } from './engine/reader.js'
export type { Cell } from './engine/cell.js'
export { crashes, looksSame, renderable, type Snapshot, type State } from './engine/snapshot.js'

export { defaultCache, tableOf, type Table } from './cache/cache.js'
export { onServer } from './cache/entry.js'
export { keyed, type Keyed } from './cache/resource.js'
export { served, servedOutcome } from './cache/served.js'
export { isHeld, outcomeAwaited } from './cache/suspense.js'
export { writeJob } from './cache/writes.js'
