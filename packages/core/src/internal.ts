// For the adapters alone. Anything here may change in any release.
export type { Literal } from './values/literal.js'
export type { ResultLike } from './values/payload.js'

export { branchFor, tagOf } from './match/branch.js'
export type { AllKeys, Discriminant, SomeKeys, Subject } from './match/types.js'

export { Action, checkAction, type Job } from './engine/action.js'
export { copy } from './engine/copy.js'
export { changedDep, Load, plainRequest, promiseRequest, type Request } from './engine/load.js'
export { flush, later } from './engine/notify.js'
export { checkOptions, type AnyLoadOptions, type Given } from './engine/options.js'
export { Reader } from './engine/reader.js'
export { share } from './engine/share.js'
export {
  crashes,
  IDLE,
  looksSame,
  renderable,
  type Snapshot,
  type State,
} from './engine/snapshot.js'

export { defaultCache, tableOf } from './cache/cache.js'
export { onServer } from './cache/entry.js'
export { keyed, type Keyed } from './cache/resource.js'
export { outcomeAwaited, servedOutcome, SuspendedReader } from './cache/suspense.js'
export type { Table } from './cache/table.js'
export { writeJob } from './cache/writes.js'
