import type { Query } from '../cache/queries/query.js'
import { resource } from '../cache/queries/resource.js'
import type { TaskContext } from '../engine/attempt.js'
import type { Given } from '../engine/options.js'
import { checkFunction, wrong } from '../values/kind.js'
import type { Literal } from '../values/literal.js'
import { Ok } from '../values/result/result.js'
import type { Unexpected } from '../values/unexpected.js'
import { defineKeySets, NAME } from './by-key.js'
import { warnOfUnread } from './unread.js'

interface QueryFnContext<Key> {
  queryKey: Key
  signal: AbortSignal
  meta: Record<string, unknown> | undefined
  /** There is no `QueryClient`. */
  client: never
}

/**
 * TanStack's query options, as far as `fromQueryOptions` reads them.
 *
 * @example
 * const options: TanStackOptions<number> = { queryKey: ['count'], queryFn: async () => 1 }
 */
export interface TanStackOptions<T, Key extends readonly unknown[] = readonly unknown[]> {
  queryKey: Key
  /** The symbol is `skipToken`. */
  queryFn?: ((context: QueryFnContext<Key>) => T | PromiseLike<T>) | symbol | undefined
  enabled?: unknown
  staleTime?: unknown
  gcTime?: number | undefined
  retry?: unknown
  meta?: Record<string, unknown> | undefined
}

interface OwnOptions<C> {
  /** Turns what `queryFn` throws into your own error, which replaces `Unexpected` in the type. */
  catch?: ((cause: unknown) => C) | undefined
}

/** Each query has its own `queryFn`, so the options ride along as its client. */
async function task(_: unknown, { signal }: TaskContext, options: TanStackOptions<unknown>) {
  const { queryFn, queryKey, meta } = options
  return Ok(await (queryFn as (context: object) => unknown)({ queryKey, signal, meta }))
}

/**
 * Makes a query of TanStack's query options, whether generated or written by hand. It reads
 * `staleTime`, `gcTime`, `retry` and `meta`. With `{ enabled: true }` there is always a query, as
 * `cache.load` needs.
 *
 * @example
 * const options = { queryKey: ['count'], queryFn: async () => 1 }
 * await createCache().load(fromQueryOptions(options, { enabled: true })) // Ok(1)
 */
export function fromQueryOptions<T, Key extends readonly unknown[], C extends Literal = Unexpected>(
  options: TanStackOptions<T, Key>,
  own: OwnOptions<C> & { enabled: true },
): Query<Given<C>, T>
/** For `enabled: false` or `skipToken` it gives `undefined`, so that a reader is `Idle`. */
export function fromQueryOptions<T, Key extends readonly unknown[], C extends Literal = Unexpected>(
  options: TanStackOptions<T, Key>,
  own?: OwnOptions<C>,
): Query<Given<C>, T> | undefined
export function fromQueryOptions(
  options: TanStackOptions<unknown>,
  own: OwnOptions<Literal> & { enabled?: true } = {},
): unknown {
  const { queryKey, queryFn, enabled, staleTime, gcTime, retry, meta } = { ...options }
  if (!Array.isArray(queryKey)) throw wrong('fromQueryOptions: queryKey', 'an array', queryKey)
  // hey-api marks only the key, and leaves the other options of an infinite query to its caller.
  if ('getNextPageParam' in options || queryKey[0]?._infinite) {
    throw new TypeError('fromQueryOptions takes no infinite query. Use pagedResource.')
  }
  warnOfUnread(options)
  if (!own.enabled && (enabled === false || typeof queryFn === 'symbol')) return
  checkFunction('fromQueryOptions: queryFn', queryFn)
  defineKeySets()
  return resource(NAME, task, {
    catch: own.catch,
    freshFor: amountOf(staleTime),
    keepFor: gcTime,
    retry: amountOf(retry),
    info: meta,
  })(queryKey).using(options)
}

/** `retry: true` and `staleTime: 'static'` mean no limit. */
function amountOf(option: unknown) {
  if (option === true || option === 'static') return Infinity
  return option === undefined || typeof option === 'function' ? undefined : Number(option)
}
