// For our own packages alone. Anything here may change in any release.

// The readers and the writer. Each class also makes the requests that it takes.
export { LoadReader, plainRequest } from './engine/load-reader.js'
export { QueryReader } from './cache/read/query-reader.js'
export { QueriesReader } from './cache/read/several/queries-reader.js'
export { suspending } from './cache/read/suspending-reader.js'
export { SuspendingQueriesReader } from './cache/read/several/suspending.js'
export { PagesReader } from './pages/pages-reader.js'
export { LiveReader } from './streams/live-reader.js'
export { StreamReader } from './streams/stream-reader.js'
export { Writer } from './cache/write/writer.js'

// To render.
export { renderable } from './engine/snapshot.js'
export { branchOf } from './match/branch.js'

// To find a cache, and its inside.
export { defaultCache } from './cache/cache.js'
export { isServer } from './engine/server.js'
export { tableOf } from './cache/store/table.js'

// To handle users' arguments and to call their code.
export { checks } from './engine/checks.js'
export { copy } from './engine/copy.js'
export { batch, guarded, later, report } from './engine/notify.js'

// For storage, the outbox and other tabs.
export { anyTarget } from './cache/queries/elsewhere.js'
export { localQueryWithTask } from './cache/store/local.js'
export { Patches } from './cache/write/patches.js'
export { watchHost } from './engine/host.js'
export { backOff } from './engine/retry.js'
export { Run } from './engine/run.js'
export { share } from './engine/share.js'
export { Timer } from './engine/timers.js'

// For the typed clients, whose routers and paths are groups.
export { defineSets } from './cache/queries/group.js'

// Types.
export type { DescribedTarget } from './cache/queries/elsewhere.js'
export type { Falsy, Keyed } from './cache/queries/query.js'
export type { QuerySet } from './cache/queries/target.js'
export type { LiveReadOptions, ReadOptions } from './cache/read/options.js'
export type { QueryRequest } from './cache/read/query-reader.js'
export type {
  OptionsOfQueries,
  QueryGroup,
  ReloadsOf,
  ResultsOf,
  StatesOf,
} from './cache/read/several/types.js'
export type { Change } from './cache/store/change.js'
export type { Entry } from './cache/store/entry.js'
export type { Extension, Reach, Table } from './cache/store/table.js'
export type { Defined } from './cache/write/action.js'
export type { OpenWrite, WriteLayer } from './cache/write/open-write.js'
export type { LoadRequest } from './engine/load.js'
export type { AnyOptions, ForInput, Given, Input } from './engine/options.js'
export type { Readable } from './engine/reader.js'
export type { Snapshot, State } from './engine/snapshot.js'
export type { AllKeys, Discriminant, SomeKeys, Subject } from './match/types.js'
export type { Chunks, Folding, NoFolding } from './streams/options.js'
export type { Literal } from './values/literal.js'
export type { ResultLike } from './values/payload.js'
