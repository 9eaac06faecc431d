import type { TRPCClient } from '@trpc/client'
import type {
  AnyTRPCRouter,
  inferTransformedProcedureOutput,
  TRPCQueryProcedure,
} from '@trpc/server'
import type { Action, ClientResource, Group, ResourceOptions, Result } from '@upshot/core'
import type { TaskContext, Unexpected, WriteOptions } from '@upshot/core'
import type { Input } from '@upshot/core/internal'
import type { TrpcError } from './error.js'

/** The key of a field that exists only for the compiler. */
declare const types: unique symbol

/**
 * The resource of a query. `using(client)` on one of its queries swaps the client.
 *
 * @example
 * type PostById = TrpcResource<{ id: string }, TrpcError, Post>
 */
export interface TrpcResource<I, E, T, Client = unknown> extends ClientResource<
  I,
  E | Unexpected,
  T,
  Client | undefined
> {
  /** The same resource with more options. It shares its entries with this one. */
  with(options: Omit<ResourceOptions<E, Unexpected, T>, 'catch'>): TrpcResource<I, E, T, Client>
}

interface DefinitionOptions<I, E, T> extends Omit<
  WriteOptions<I, Unexpected, E, T>,
  'catch' | 'name'
> {
  /** Divides `concurrency`: it holds only among the calls for which this gives equal content. */
  scope?: ((input: I) => unknown) | undefined
}

/**
 * The action of a mutation.
 *
 * @example
 * type Rename = TrpcAction<{ id: string; title: string }, TrpcError, Post>
 */
export interface TrpcAction<I, E, T, Client = unknown> extends Action<I, E | Unexpected, T> {
  /** The same action with more options, such as its upkeep or its `concurrency`. */
  with(options: DefinitionOptions<I, E, T>): TrpcAction<I, E, T, Client>
  /** The same action, whose calls go through `client`. */
  using(client: Client): Action<I, E | Unexpected, T>
  /** The bare call, for a `durable` or for a task of your own. */
  readonly task: (input: Input<I>, context: TaskContext, client?: Client) => Promise<Result<E, T>>
}

/**
 * A query of the router. As a group, it has its plain resource and its paged lists.
 *
 * @example
 * const byId: TrpcQuery<{ id: string }, TrpcError, Post> = api.post.byId
 */
export interface TrpcQuery<I, E, T, Client = unknown> extends Group {
  readonly resource: TrpcResource<I, E, T, Client>
}

/**
 * A mutation of the router.
 *
 * @example
 * const rename: TrpcMutation<{ id: string; title: string }, TrpcError, Post> = api.post.rename
 */
export interface TrpcMutation<I, E, T, Client = unknown> {
  readonly action: TrpcAction<I, E, T, Client>
}

/**
 * A subscription of the router. `live` makes a resource of it.
 *
 * @example
 * const onAdd: TrpcSubscription<void, TrpcError, Post> = api.post.onAdd
 */
export interface TrpcSubscription<I, E, Event, Client = unknown> extends Group {
  readonly [types]: { input: I; error: E; event: Event; client: Client }
}

/**
 * What `fromTrpc` gives: the procedures of a router, and the group of all its queries.
 *
 * @example
 * const refresh = (api: TrpcApi<AppRouter>) => createCache().invalidate(api)
 */
export type TrpcApi<Router extends AnyTRPCRouter> = Group &
  TrpcRoutes<Router['_def']['record'], Router['_def']['_config']['$types'], TRPCClient<Router>>

interface Config {
  transformer: boolean
  errorShape: unknown
}

/**
 * One level of a router. It has a name so that declaration files can refer to it.
 *
 * @example
 * const posts = api.post // Group & TrpcRoutes<…>
 */
export type TrpcRoutes<Routes, Root extends Config, Client> = {
  readonly [Key in keyof Routes]: Routes[Key] extends { _def: { procedure: true } }
    ? Bound<Routes[Key], Root, Client>
    : Group & TrpcRoutes<Routes[Key], Root, Client>
}

type Bound<P, Root extends Config, Client> = P extends {
  _def: { type: infer Type; $types: { input: infer I; output: infer T; errorShape?: infer Shape } }
}
  ? Type extends 'query'
    ? TrpcQuery<I, TrpcError<DataOf<Shape, Root>>, Received<T, Root>, Client>
    : Type extends 'mutation'
      ? TrpcMutation<I, TrpcError<DataOf<Shape, Root>>, Received<T, Root>, Client>
      : TrpcSubscription<I, TrpcError<DataOf<Shape, Root>>, Received<EventOf<T>, Root>, Client>
  : never

/** A procedure may have error shapes of its own. Otherwise it has the router's. */
type DataOf<Shape, Root extends Config> = DataIn<unknown extends Shape ? Root['errorShape'] : Shape>

type DataIn<Shape> = Shape extends { data: infer Data } ? Data : undefined

/** An older subscription, which returns an observable, has the event itself as its output. */
type EventOf<T> = T extends AsyncIterable<infer Event> ? Event : T

/** With no transformer a value goes through JSON. If that changes nothing, its type keeps its name. */
type Received<T, Root extends Config> = Root['transformer'] extends false
  ? Unchanged<T, ThroughJson<T>>
  : T

type Unchanged<T, Json> = [T, Json] extends [Json, T] ? T : Json

type ThroughJson<T> = inferTransformedProcedureOutput<
  { transformer: false; errorShape: unknown },
  TRPCQueryProcedure<{ input: void; output: T; meta: unknown }>
>
