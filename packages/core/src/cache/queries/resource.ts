import type { TaskContext } from '../../engine/attempt.js'
import { copy } from '../../engine/copy.js'
import type { ForInput, Given, Input, ReaderOptions, RunOptions } from '../../engine/options.js'
import type { Literal } from '../../values/literal.js'
import type { ErrorOf, ResultLike, ValueOf } from '../../values/payload.js'
import type { Unexpected } from '../../values/unexpected.js'
import type { Cache } from '../cache.js'
import { checkSharedOptions, type Lifetimes } from './defaults.js'
import { noteDefinition } from './definitions.js'
import type { Group } from './group.js'
import { flatKeyOf, keyOf } from './key.js'
import { PLAIN, type Kind } from './kind.js'
import { KeyedQuery } from './query.js'
import type { Definition, NeedsClient, Query, SharedOptions } from './query.js'
import { asTarget, hasContent, QUERY_SET } from './target.js'
import type { Part, QuerySet, Selection } from './target.js'

/** What every kind of resource is: the target for all its queries, which can be narrowed. */
interface Queries<I, T> extends Selection<I, T> {
  /**
   * Every query whose input has this content, at any depth; or passes this test.
   *
   * @example
   * cache.invalidate(issues.where({ team }))
   */
  where(part: Picker<I>): Selection<I, T>
}

/**
 * With `never` it is anything, so that `Resource<never, …>` can stand for any resource. `Required`
 * makes TypeScript 5.5 compare two resources by their members, and so see that.
 */
type Picker<I> = [Required<I>] extends [never] ? unknown : Part<I> | ((input: I) => boolean)

/**
 * A named kind of data. Call it with an input to get a query.
 *
 * @example
 * type Articles = Resource<string, 'gone' | Unexpected, { title: string }>
 */
export interface Resource<I, E, T> extends Queries<I, T> {
  (input: Input<I>): Query<E, T, I>
}

/**
 * A resource whose task takes a client `K`. Its queries need `using`, unless that is optional.
 *
 * @example
 * type Issues = ClientResource<{ team: string }, 'gone' | Unexpected, Issue[], Api>
 */
export interface ClientResource<I, E, T, K> extends Queries<I, T> {
  (
    input: Input<I>,
  ): undefined extends K ? Query<E, T, I> & NeedsClient<E, T, K, I> : NeedsClient<E, T, K, I>
}

/** The type of a resource whose task takes the client `K`, or none if that is `never`. */
export type ResourceOf<I, E, T, K> = [K] extends [never]
  ? Resource<I, E, T>
  : ClientResource<I, E, T, K>

/**
 * What the task of a resource is handed.
 *
 * @example
 * const author = (slug: string, { cache }: ResourceContext) => cache.load(article(slug))
 */
export interface ResourceContext extends TaskContext {
  /** The cache that the query is in, so that it can load another. */
  readonly cache: Cache
}

declare const isCopies: unique symbol

/**
 * Some copies of an entity in a value, as its `in` points them out.
 *
 * @example
 * const copiesIn = (post: Post): Copies[] => [Post.in(post), User.in(post.author)]
 */
export interface Copies {
  readonly [isCopies]: true
}

/** The options by which a write reaches a resource without naming it. `T` is its value. */
export interface Upkeep<T> {
  /** The groups that it is in. */
  groups?: readonly Group[] | undefined
  /** Points at the copies of entities in a value, as in `(rows) => [Post.in(rows)]`. */
  holds?: ((value: Given<T>) => readonly Copies[]) | undefined
}

/**
 * The options of a resource. Those of a reader hold for each reader that does not say otherwise.
 *
 * @example
 * const options: ResourceOptions<'gone'> = { freshFor: 30_000, retry: 2 }
 */
export interface ResourceOptions<E, C = Unexpected, T = unknown>
  extends Lifetimes, RunOptions<E, C>, ReaderOptions<Given<T>>, Upkeep<T> {
  /** Its values are the same for everyone. They stay when the cache gets another owner. */
  public?: boolean | undefined
}

/**
 * Defines shared data. Readers of equal queries share one request and one value. The name must be
 * unique in the app: defining it again is the same resource. The task's third parameter, if it has
 * one, is the client that a query is given with `using`.
 *
 * @example
 * const square = resource('square', async (n: number) => Ok(n * n), { freshFor: 30_000 })
 * await createCache().load(square(3)) // Ok(9)
 */
export function resource<R extends ResultLike, I = void, C extends Literal = Unexpected, K = never>(
  name: string,
  task: (input: I, context: ResourceContext, client: K) => R | PromiseLike<R>,
  options?: ForInput<ResourceOptions<ErrorOf<R>, C, ValueOf<R>>, I>,
): ResourceOf<I, ErrorOf<R> | Given<C>, ValueOf<R>, K>
export function resource(name: string, task: unknown, options: object = {}): unknown {
  return defineResource(PLAIN, name, task, options)
}

/** `resource`, for any kind. */
export function defineResource(kind: Kind, name: string, task: unknown, options: object) {
  if (typeof name !== 'string' || typeof task !== 'function') {
    throw new TypeError('resource takes a name and then a task.')
  }
  checkSharedOptions(options as SharedOptions)
  return resourceFor({ name, kind, task, options } as Definition)
}

/** The function that makes the queries of a definition, and is itself the target for them all. */
export function resourceFor(definition: Definition) {
  const { name } = definition
  noteDefinition(definition)

  function query(input: unknown) {
    const flatKey = flatKeyOf(input)
    if (!flatKey) return new KeyedQuery(definition, keyOf(name, input), copy(input))
    const isObject = typeof input === 'object' && input
    return new KeyedQuery(definition, flatKey, isObject ? { ...input } : input)
  }

  function where(part: unknown): QuerySet {
    const picks = typeof part === 'function' ? (part as QuerySet['picks']) : hasContent(name, part)
    return asTarget({ name, definition, part, picks })
  }

  Object.defineProperty(query, 'name', { value: name })
  return Object.assign(query, { where, [QUERY_SET]: asTarget({ name, definition }) })
}
