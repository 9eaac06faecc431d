import type { AttemptOptions, TaskContext } from '../engine/attempt.js'
import { checkAmounts } from '../engine/timers.js'
import { copy } from '../engine/copy.js'
import { checkOptions, type Given, type Input, type RunOptions } from '../engine/options.js'
import type { Literal } from '../values/literal.js'
import type { ErrorOf, ResultLike, ValueOf } from '../values/payload.js'
import type { Unexpected } from '../values/unexpected.js'
import { keyOf } from './key.js'

/** The key of fields that exist only for the compiler. */
declare const types: unique symbol

/**
 * A resource with an input: what to read, not the data itself.
 *
 * @example
 * type ArticleQuery = Query<'gone' | Unexpected, { title: string }>
 */
export interface Query<E, T> {
  readonly name: string
  readonly input: unknown
  readonly [types]: { error: E; value: T }
}

/**
 * A named kind of data. Call it with an input to get a query.
 *
 * @example
 * type Articles = Resource<string, 'gone' | Unexpected, { title: string }>
 */
export interface Resource<I, E, T> {
  (input: Input<I>): Query<E, T>
  readonly name: string
  readonly [types]: 'resource'
}

/** One query, or every query of a resource. */
export type Target = Query<unknown, unknown> | Resource<never, unknown, unknown>

interface Lifetimes {
  /** For how many ms a value needs no refresh. By default 0: each new reader refreshes it behind. */
  freshFor?: number | undefined
  /** For how many ms an unread value is kept. By default 5 minutes. */
  keepFor?: number | undefined
}

/**
 * The options of a resource, which hold for all its readers.
 *
 * @example
 * const options: ResourceOptions<'gone'> = { freshFor: 30_000, retry: 2 }
 */
export interface ResourceOptions<E, C = Unexpected> extends Lifetimes, RunOptions<E, C> {}

/** A query as the cache sees it. */
export interface Keyed {
  name: string
  key: string
  input: unknown
  task: (context: TaskContext) => unknown
  options: Lifetimes & AttemptOptions
}

export const isResource = (target: Target) => 'isResource' in Object(target)

/** Opens a query to the cache, or throws a `TypeError` if it is none. */
export function keyed(query: unknown): Keyed {
  if (typeof (query as Partial<Keyed> | undefined)?.key === 'string') return query as Keyed
  throw new TypeError('Expected a query. Call the resource with its input, as in article(slug).')
}

/**
 * Defines shared data. Readers of equal queries share one request and one value. The name must be
 * unique in the app: defining it again is the same resource.
 *
 * @example
 * const square = resource('square', async (n: number) => Ok(n * n), { freshFor: 30_000 })
 * await createCache().load(square(3)) // Ok(9)
 */
export function resource<R extends ResultLike, I = void, C extends Literal = Unexpected>(
  name: string,
  task: (input: I, context: TaskContext) => R | PromiseLike<R>,
  options?: ResourceOptions<ErrorOf<R>, C>,
): Resource<I, ErrorOf<R> | Given<C>, ValueOf<R>>
export function resource(
  name: string,
  task: (input: unknown, context: TaskContext) => unknown,
  options: Keyed['options'] = {},
): unknown {
  if (typeof name !== 'string' || typeof task !== 'function') {
    throw new TypeError('resource takes a name and then a task.')
  }
  checkAmounts({ freshFor: options.freshFor, keepFor: options.keepFor })
  checkOptions(options)
  // One function serves every query: an entry calls it as its own method.
  function run(this: Keyed, context: TaskContext) {
    return task(this.input, context)
  }
  const query = (given: unknown): Keyed => {
    const key = keyOf(name, given)
    const input = copy(given)
    return { name, key, input, task: run, options }
  }
  query.isResource = true
  return Object.defineProperty(query, 'name', { value: name })
}
