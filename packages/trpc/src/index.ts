export { fromTrpc, type FromTrpcOptions } from './from-trpc.js'
export { live } from './live.js'
export { paged } from './paged.js'
export type { TrpcCode, TrpcError } from './error.js'
export type {
  TrpcAction,
  TrpcApi,
  TrpcMutation,
  TrpcQuery,
  TrpcResource,
  TrpcRoutes,
  TrpcSubscription,
} from './types.js'
