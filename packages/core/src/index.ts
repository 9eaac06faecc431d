export { Err, Ok, Result } from './values/result.js'
export { Maybe, None, Some } from './values/maybe.js'
export { Done, Failed, Idle, Loading, Pending } from './values/loading.js'
export type { ErrorOf, Plain, ValueOf } from './values/payload.js'
export { Unexpected } from './values/unexpected.js'
export { union, type InferUnion, type Union } from './values/union.js'
export { isObject, isState } from './values/guards.js'
export { transport } from './values/transport.js'

export { match, type Matcher } from './match/match.js'

export type { Retry, TaskContext } from './async/attempt.js'

export * from './engine/index.js'
export * from './cache/index.js'
