import { dehydrate, Err, hydrate, Unexpected } from '@upshot/core'
import type { Cache, Dehydrated, Query, Result } from '@upshot/core'
import { QueryReader } from '@upshot/core/internal'
import * as svelte from 'svelte'
import { AwaitedQueries } from './awaited-query.svelte.js'
import { providedCache, storeCache } from './cache-context.js'
import { effectsRun, takeHydratable } from './undocumented.svelte.js'

type Outcome = Result<unknown, unknown>

/**
 * The Result of a query, for Svelte's async mode. Awaited in a `$derived` or in markup, it follows
 * writes and invalidations. A server renders it, and the browser asks again only once it is stale.
 *
 * @example
 * const result = $derived(await awaitResource(article(slug)))
 */
export function awaitResource<E, T>(query: Query<E, T>): Promise<Result<E, T>>
export function awaitResource(query: Query<unknown, unknown>): Promise<Outcome> {
  const cache = effectsRun() ? storeCache() : providedCache()
  if (!cache) throw new Error('awaitResource needs setCache on a server, with a cache per request.')
  const request = QueryReader.request(cache, query, {})
  if (!request.query) throw new TypeError(`awaitResource takes a query, not ${query}.`)
  const key = `upshot:${JSON.stringify(request.query.name)}:${request.query.key}`
  if (!effectsRun()) return loadOnServer(cache, query, key)

  const { table } = request
  const awaited = table.use(AwaitedQueries).of(table.open(request.query))
  const sent = takeHydratable(key) as Promise<Dehydrated> | undefined
  if (sent) awaited.startAfter(sent.then((data) => hydrate(cache, data)))
  return awaited.result(request)
}

/** Each query is loaded once for a page, so that all parts of the HTML agree with the data. */
const serverLoads = /* @__PURE__ */ new WeakMap<Cache, Map<string, ServerLoad>>()

interface ServerLoad {
  readonly outcome: Promise<Outcome>
  readonly data: Promise<Dehydrated>
}

function loadOnServer(cache: Cache, query: Query<unknown, unknown>, key: string) {
  // Svelte before 5.44 has no such export, and a named import would break every build with it.
  const { hydratable } = svelte
  if (!hydratable) throw new Error('awaitResource needs Svelte 5.44 or later.')

  const loads = serverLoads.get(cache) ?? new Map<string, ServerLoad>()
  serverLoads.set(cache, loads)
  if (!loads.has(key)) {
    const outcome = cache.ensure(query).then(withoutSecrets)
    loads.set(key, { outcome, data: outcome.then(() => dehydrate(cache, { only: [query] })) })
  }
  const { outcome, data } = loads.get(key)!
  hydratable(key, () => data)
  return outcome
}

/** Markup may show an error's message, and that of an `Unexpected` must stay on the server. */
const withoutSecrets = (outcome: Outcome): Outcome =>
  outcome.isErr() && Unexpected.is(outcome.val)
    ? Err(new Unexpected(new Error('Something went wrong on the server.')))
    : outcome
