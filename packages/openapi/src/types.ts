import type { Action, ClientResource, Group, ResourceOptions, Result } from '@upshot/core'
import type { TaskContext, Unexpected, WriteOptions } from '@upshot/core'
import type { Client } from 'openapi-fetch'
import type { InputOf, Method, PathsWith, ReadingOf, SuccessOf, ValueOf } from './contract.js'
import type { OpenApiError } from './error.js'

/**
 * The resource of an operation. `using(client)` on one of its queries swaps the client.
 *
 * @example
 * type GetPet = OpenApiResource<{ path: { id: string } }, HttpError, Pet>
 */
export interface OpenApiResource<I, E, T, K = unknown> extends ClientResource<
  I,
  E | Unexpected,
  T,
  K | undefined
> {
  /** The same resource with more options. It shares its entries with this one. */
  with(options: Omit<ResourceOptions<E, Unexpected, T>, 'catch'>): OpenApiResource<I, E, T, K>
  /** The bare call, for a task of your own. */
  readonly task: (input: I, context: TaskContext, client?: K) => Promise<Result<E, T>>
}

interface DefinitionOptions<I, E, T> extends Omit<
  WriteOptions<I, Unexpected, E, T>,
  'catch' | 'name'
> {
  /** Divides `concurrency`: it holds only among the calls for which this gives equal content. */
  scope?: ((input: I) => unknown) | undefined
}

/**
 * The action of an operation.
 *
 * @example
 * type PutPet = OpenApiAction<{ path: { id: string }; body: Pet }, HttpError, Pet>
 */
export interface OpenApiAction<I, E, T, K = unknown> extends Action<I, E | Unexpected, T> {
  /** The same action with more options, such as its upkeep or its `concurrency`. */
  with(options: DefinitionOptions<I, E, T>): OpenApiAction<I, E, T, K>
  /** The same action, whose calls go through `client`. */
  using(client: K): Action<I, E | Unexpected, T>
  /** The bare call, for a `durable` or for a task of your own. */
  readonly task: (input: I, context: TaskContext, client?: K) => Promise<Result<E, T>>
}

type Bound<Kind, Operation, K> = Operation extends { parameters: infer P; responses: infer R }
  ? ReadingOf<SuccessOf<R>> extends infer How
    ? Kind extends 'resource'
      ? OpenApiResource<InputOf<Operation, P, How>, OpenApiError<R>, ValueOf<SuccessOf<R>, How>, K>
      : OpenApiAction<InputOf<Operation, P, How>, OpenApiError<R>, ValueOf<SuccessOf<R>, How>, K>
    : never
  : never

/** A path, and each shorter one that ends where a segment does. */
type Prefixes<Path, Start extends string = ''> = Path extends `/${infer First}/${infer Rest}`
  ? `${Start}/${First}` | Prefixes<`/${Rest}`, `${Start}/${First}`>
  : `${Start}${Path & string}`

/**
 * What `fromOpenApi` gives. Equal calls give the same resource or action, so a render may make them.
 *
 * @example
 * const pet = (api: OpenApi<paths>, id: string) => api.resource('/pets/{id}')({ path: { id } })
 */
export interface OpenApi<Paths extends {}> {
  /** The resource of a path's `get`. Its input is `{ path, query, header }`. */
  resource<Path extends PathsWith<Paths, 'get'>>(
    this: void,
    path: Path,
  ): Bound<'resource', Paths[Path]['get' & keyof Paths[Path]], Client<Paths>>
  /** The resource of an operation that reads with another method, such as a search by `post`. */
  resource<M extends Method, Path extends PathsWith<Paths, M>>(
    this: void,
    method: M,
    path: Path,
  ): Bound<'resource', Paths[Path][M & keyof Paths[Path]], Client<Paths>>
  /** The action of an operation. Its input is `{ path, query, header, body }`. */
  action<M extends Method, Path extends PathsWith<Paths, M>>(
    this: void,
    method: M,
    path: Path,
  ): Bound<'action', Paths[Path][M & keyof Paths[Path]], Client<Paths>>
  /** The group of all queries at or below a path, by whole segments. `'/'` is the whole API. */
  under<Path extends '/' | Prefixes<keyof Paths>>(this: void, path: Path): Group
}
