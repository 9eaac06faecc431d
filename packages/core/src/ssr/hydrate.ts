import { batchInRender, later } from '../engine/notify.js'
import { PENDING } from '../engine/snapshot.js'
import type { Cache } from '../cache/cache.js'
import { checkData, type Dehydrated, type StoredName } from './dehydrated.js'
import { inputOf } from '../cache/queries/input-of.js'
import type { Keyed } from '../cache/queries/query.js'
import { Served } from '../cache/read/served.js'
import { isSameOwner } from '../cache/store/clear.js'
import { tableOf, type Table } from '../cache/store/table.js'
import { Merger } from './merger.js'
import { Replies } from './replies.js'

declare const process: { env: { NODE_ENV?: string } }

/** The data objects that a cache has been given. A render after `clear()` must not bring them back. */
class Seen {
  readonly taken = new WeakSet<Dehydrated>()
  /** Made for another owner. Such data is taken only if the cache gets that very owner later. */
  readonly refused = new WeakSet<Dehydrated>()
}

/**
 * Puts what `dehydrate` gave into a cache, except where the cache has something newer. Data that was
 * made for another owner is left out, but for `public` resources. Data of an unknown version or
 * shape is a `TypeError`, and the cache stays as it was. It is safe in a render: a cache takes each
 * object once.
 *
 * @example
 * hydrate(createCache(), dehydrate(createCache()))
 */
export function hydrate(cache: Cache, data: unknown): void {
  const table = tableOf(cache)
  const { taken, refused } = table.use(Seen)
  const given = data as Dehydrated
  if (taken.has(given) || (refused.has(given) && !hasOwnerOf(table, given))) return
  const { entries, owner, underWay = [] } = checkData(data)

  batchInRender(() => {
    if (owner === undefined) warnIfOwned(table, [...entries, ...underWay])
    else if (table.owner === undefined) takeOwner(table, owner)
    const isForThisOwner = owner === undefined || hasOwnerOf(table, given)
    const isAllowed = (stored: StoredName) => isForThisOwner || stored.public
    const seen = isForThisOwner ? taken : refused
    seen.add(given)

    const served = table.use(Served)
    for (const stored of entries.filter(isAllowed)) {
      const entry = table.open(new StoredQuery(stored))
      const rendered = table.use(Merger).merge(entry, stored)?.rendered
      if (!rendered) continue
      // Whatever the cache has, the HTML that came with the data shows the data.
      served.outcomes.set(entry, rendered)
      served.snapshots.set(entry, stored.pending ? PENDING : rendered)
    }
    for (const request of underWay.filter(isAllowed)) {
      table.use(Replies).expect(table.open(new StoredQuery(request)), request.reply)
    }
  })
}

const hasOwnerOf = (table: Table, { owner }: Dehydrated) => isSameOwner(table.owner, owner)

/** `setOwner` for a render, in which React allows no other component to be updated. */
function takeOwner(table: Table, owner: string | number) {
  table.owner = owner
  later(() => {
    for (const extension of table.extensions.values()) extension.ownerChanged?.()
    table.notify()
  })
}

function warnIfOwned(table: Table, names: StoredName[]) {
  try {
    if (process.env.NODE_ENV === 'production' || table.owner === undefined) return
    const name = names.find((stored) => !stored.public)?.name
    if (name === undefined) return
    console.warn(
      `hydrate: this cache has an owner, but the data of "${name}" has none, so it may be another user's. Call setOwner on the server's cache, or give the resource public: true.`,
    )
  } catch {
    // A page without a bundler has no `process`.
  }
}

/** A query that is known only by its key. Its input is worked out on demand, since few need it. */
class StoredQuery implements Keyed {
  readonly name: string
  readonly key: string
  readonly public: boolean | undefined
  #input: unknown

  constructor(stored: StoredName) {
    this.name = stored.name
    this.key = stored.key
    this.public = stored.public
  }

  get input() {
    return (this.#input ??= inputOf(this.key))
  }
}
