// For our own packages alone. Anything here may change in any release.

// To read and to write: a request, and the reader or writer that takes it.
export { changedDep, LoadReader, plainRequest, taskOf } from './engine/load-reader.js'
export { QueryReader, queryRequest, type QueryRequest } from './cache/query-reader.js'
export { outcomeAwaited, SuspendingReader } from './cache/suspending-reader.js'
export { Writer, writeRequest } from './cache/writer.js'
export { PagesReader } from './pages/pages-reader.js'
export { liveOf } from './streams/live-query.js'
export { LiveReader } from './streams/live-reader.js'
export { StreamReader, streamRequest } from './streams/stream-reader.js'
export type { LoadRequest } from './engine/load.js'
export type { Readable } from './engine/reader.js'

// To read several queries.
export { QueriesReader } from './cache/several/queries-reader.js'
export { queriesRequest } from './cache/several/request.js'
export { outcomesAwaited, resultsOf, SuspendingQueriesReader } from './cache/several/suspending.js'
export type {
  AnyValueOf,
  QueryGroup,
  ReloadsOf,
  ResultsOf,
  StatesOf,
} from './cache/several/types.js'

// To render.
export { isCrash, renderable, type State } from './engine/snapshot.js'
export { branchFor, tagOf } from './match/branch.js'

// To find a cache.
export { defaultCache } from './cache/cache.js'
export { isServer } from './cache/server.js'
export { tableOf } from './cache/table.js'

// For stores, whose inputs change in place and whose subscribers are users' code.
export { copy } from './engine/copy.js'
export { batch, later } from './engine/notify.js'

// For the devtools, which look inside.
export type { Entry } from './cache/entry.js'
export type { Table } from './cache/table.js'
export type { Snapshot } from './engine/snapshot.js'
export { host } from './engine/host.js'
export { wrong } from './values/kind.js'

// For storage, the outbox and other tabs, which change a cache from outside.
export type { Change } from './cache/change.js'
export { inputOf } from './cache/input-of.js'
export { invalidate, wipe } from './cache/invalidate.js'
export { keyOf } from './cache/key.js'
export type { Layer } from './cache/layers.js'
export { isLiveQuery, keyed, type Keyed } from './cache/query.js'
export { share } from './cache/share.js'
export type { Extension, Reach } from './cache/table.js'
export { checkTarget, hasContent, isGroup, type Group } from './cache/target.js'
export { isCutOff, watchHost } from './engine/host.js'
export { guarded, report } from './engine/notify.js'
export { retryAfterOf, waitAfter } from './engine/retry.js'
export { Run } from './engine/run.js'
export { checkAmounts, Timer } from './engine/timers.js'
export { answer } from './engine/waiters.js'
export { isPlain } from './values/guards.js'
export { checkFunction } from './values/kind.js'

// For signatures.
export type { Falsy } from './cache/query.js'
export type { AnyOptions, Given, Input } from './engine/options.js'
export type { AllKeys, Discriminant, SomeKeys, Subject } from './match/types.js'
export type { Chunks, Folding, NoFolding } from './streams/options.js'
export type { Literal } from './values/literal.js'
export type { ResultLike } from './values/payload.js'
