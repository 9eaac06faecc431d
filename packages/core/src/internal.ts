// For our own packages alone. Anything here may change in any release.

// To read and to write: a request, and the reader or writer that takes it.
export { changedDep, LoadReader, plainRequest, taskOf } from './engine/load-reader.js'
export { QueryReader, queryRequest, type QueryRequest } from './cache/read/query-reader.js'
export { outcomeAwaited, suspending } from './cache/read/suspending-reader.js'
export { Writer, writeRequest } from './cache/write/writer.js'
export { PagesReader } from './pages/pages-reader.js'
export { liveOf } from './streams/live-query.js'
export { LiveReader } from './streams/live-reader.js'
export { StreamReader, streamRequest } from './streams/stream-reader.js'
export type { LoadRequest } from './engine/load.js'
export type { AfterRender, Readable } from './engine/reader.js'

// To read several queries.
export { QueriesReader } from './cache/read/several/queries-reader.js'
export { queriesRequest } from './cache/read/several/request.js'
export {
  outcomesAwaited,
  resultsOf,
  SuspendingQueriesReader,
} from './cache/read/several/suspending.js'
export type {
  OptionsOfQueries,
  QueryGroup,
  ReloadsOf,
  ResultsOf,
  StatesOf,
} from './cache/read/several/types.js'

// To render.
export { isCrash, renderable, type State } from './engine/snapshot.js'
export { isUnhurried } from './engine/unhurried.js'
export { branchFor, tagOf } from './match/branch.js'

// To find a cache.
export { defaultCache } from './cache/cache.js'
export { isServer } from './engine/server.js'
export { tableOf } from './cache/store/table.js'

// For stores, whose inputs change in place and whose subscribers are users' code.
export { copy } from './engine/copy.js'
export { batch, later } from './engine/notify.js'

// For the devtools, which look inside.
export type { Entry } from './cache/store/entry.js'
export type { Table } from './cache/store/table.js'
export type { Snapshot } from './engine/snapshot.js'
export { host } from './engine/host.js'
export { wrong } from './values/kind.js'

// For storage, the outbox and other tabs, which change a cache from outside.
export type { Change } from './cache/store/change.js'
export { inputOf } from './cache/queries/input-of.js'
export { invalidate, wipe } from './cache/store/invalidate.js'
export { keyOf } from './cache/queries/key.js'
export { Patches, type OpenWrite, type WriteLayer } from './cache/write/patches.js'
export { defineResource } from './cache/queries/resource.js'
export { LOCAL_OPTIONS } from './cache/store/local.js'
export { isLiveQuery, keyed, type Keyed } from './cache/queries/query.js'
export { share } from './engine/share.js'
export type { Extension, Reach } from './cache/store/table.js'
export {
  asTarget,
  checkTarget,
  hasContent,
  isQuerySet as isGroup,
  type QuerySet as Group,
} from './cache/queries/target.js'
export { watchHost } from './engine/host.js'
export { guarded, report } from './engine/notify.js'
export { retryAfterOf, waitAfter } from './engine/retry.js'
export { Run } from './engine/run.js'
export { checkAmounts, Timer } from './engine/timers.js'
export { isPlain } from './values/guards.js'
export { checkFunction } from './values/kind.js'

// For signatures.
export type { Falsy } from './cache/queries/query.js'
export type { AnyOptions, ForInput, Given, Input } from './engine/options.js'
export type { LiveReadOptions, ReadOptions } from './cache/read/options.js'
export type { AllKeys, Discriminant, SomeKeys, Subject } from './match/types.js'
export type { Chunks, Folding, NoFolding } from './streams/options.js'
export type { Literal } from './values/literal.js'
export type { ResultLike } from './values/payload.js'

// For targets that span resources, and for those that reach other tabs and stored records.
export { defineSets } from './cache/queries/group.js'
export { describeTarget, includesRecord, reviveTarget } from './cache/queries/elsewhere.js'
export type { DescribedTarget } from './cache/queries/elsewhere.js'
export type { Defined } from './cache/write/action.js'
