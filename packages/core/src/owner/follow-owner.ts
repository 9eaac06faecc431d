import type { Cache } from '../cache/cache.js'
import { keyed, type Query } from '../cache/queries/query.js'
import { tableOf } from '../cache/store/table.js'
import { checkFunction } from '../values/kind.js'
import { Follower } from './follower.js'

/**
 * Lets the server say who the cache's owner is. Whenever the query gets a value, from a reply or from
 * `cache.set`, the owner follows: another one clears the cache, and the other tabs are told. The query
 * is asked at once, on focus, on reconnecting, after `clear()`, and when Back restores the page.
 * Returns what ends this.
 *
 * @param getQuery Is called for each request, so its client may change.
 * @param ownerOf Gives an id for every value, also for the one that means nobody.
 *
 * @example
 * const me = resource('me', async () => Ok(null as { id: string } | null))
 * const stop = followOwner(createCache(), () => me(), (user) => user?.id ?? 'guest')
 */
export function followOwner<E, T>(
  cache: Cache,
  getQuery: () => Query<E, T>,
  ownerOf: (value: T) => string | number,
): () => void {
  const table = tableOf(cache)
  checkFunction('followOwner: getQuery', getQuery)
  checkFunction('followOwner: ownerOf', ownerOf)
  const follower = new Follower(
    table,
    () => keyed(getQuery()),
    ownerOf as (value: unknown) => unknown,
  )
  return () => follower.stop()
}
