import type { TaskContext } from '../../engine/attempt.js'
import type { AnyOptions } from '../../engine/options.js'
import { describe } from '../../values/kind.js'
import type { HasInput } from './has-input.js'
import type { Kind } from './kind.js'

/** The keys of fields that exist only for the compiler. */
declare const types: unique symbol
declare const holds: unique symbol
declare const one: unique symbol
declare const isThing: unique symbol

/**
 * Some queries whose value is a `T`: one, a whole resource, or what its `where` picks.
 *
 * @example
 * const stale: Target[] = [article('hello'), comments]
 */
export interface Target<T = unknown> {
  readonly name: string
  readonly [holds]: T
}

/**
 * One query, whether or not it has the client that it needs to run.
 *
 * @example
 * const isKnown = (query: Address<unknown>) => createCache().peek(query).isSome()
 */
export interface Address<T> extends Target<T> {
  readonly input: unknown
  readonly [one]: true
}

/**
 * One thing of an entity, in whichever queries hold it. `T` is the fields that every copy has.
 *
 * @example
 * const refresh = (post: Thing<{ title: string }>) => createCache().invalidate(post)
 */
export interface Thing<T> extends Target<T> {
  readonly [isThing]: true
}

/**
 * A resource with an input: what to read, not the data itself.
 *
 * @example
 * type ArticleQuery = Query<'gone' | Unexpected, { title: string }>
 */
export interface Query<E, T, I = unknown> extends Address<T>, HasInput<I> {
  readonly [types]: { error: E; value: T }
}

/**
 * A query whose task takes a client `K`. It can be read or loaded once `using` has given it one.
 *
 * @example
 * type IssuesQuery = NeedsClient<'gone' | Unexpected, Issue[], Api>
 */
export interface NeedsClient<E, T, K, I = unknown> extends Address<T> {
  /** The same query, whose runs are handed `client`. That is no part of the key, and starts no run. */
  using(client: K): Query<E, T, I>
}

/** What a reader takes for no query. */
export type Falsy = null | undefined | false | 0 | 0n | ''

/** The options of a resource, over the defaults of a cache. */
export interface SharedOptions extends AnyOptions {
  keepFor?: number | undefined
  public?: boolean | undefined
  groups?: readonly unknown[] | undefined
  holds?: ((value: unknown) => unknown) | undefined
}

/** What one call of `resource` was given. */
export interface Definition {
  readonly name: string
  readonly task: (input: unknown, context: TaskContext, client: unknown) => unknown
  readonly options: SharedOptions
  readonly kind: Kind
}

/** A query as the cache sees it. One from dehydrated data has no definition. */
export interface Keyed {
  readonly name: string
  readonly key: string
  readonly input: unknown
  readonly definition?: Definition | undefined
  readonly client?: unknown
  /** With no definition, this stands in for the resource's `public` option. */
  readonly public?: boolean | undefined
}

/** What a resource makes of an input. */
export class KeyedQuery implements Keyed {
  readonly name: string
  readonly key: string
  readonly input: unknown
  readonly definition: Definition
  readonly client: unknown

  constructor(definition: Definition, key: string, input: unknown, client?: unknown) {
    this.name = definition.name
    this.key = key
    this.input = input
    this.definition = definition
    this.client = client
  }

  using(...given: unknown[]): KeyedQuery {
    const [client] = given
    // An optional client may be `undefined`, but must be passed.
    if (!given.length) throw new TypeError(`resource "${this.name}": using takes a client.`)
    return new KeyedQuery(this.definition, this.key, this.input, client)
  }
}

export const isQuery = (value: unknown): value is Keyed =>
  typeof (value as Partial<Keyed> | undefined)?.key === 'string'

/** A user's query as the cache sees it, or a `TypeError` if it is none. */
export function keyed(query: unknown): Keyed {
  if (isQuery(query)) return query
  throw new TypeError(
    `Expected a query, not ${describe(query)}. Call the resource with its input, as in article(slug).`,
  )
}
