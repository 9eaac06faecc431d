import { checks, type Table } from '@upshot/core/internal'

/** An id that is `undefined` by mistake would put everyone's data in one place. */
export function checkOwner(who: string, owner: unknown): string {
  if (Number.isFinite(owner) || (owner && typeof owner === 'string')) return `${owner}`
  throw checks.wrong(`${who}: owner`, 'a string or a number', owner)
}

/** By a cache's era, which ends at `clear`. */
const owners = /* @__PURE__ */ new WeakMap<object, string>()

/** Gives a cache to one owner until it is cleared, so that nobody stores another's values. */
export function claim(who: string, table: Table, given: unknown): string {
  const owner = checkOwner(who, given)
  const era = table.blank.era!
  if ([owners.get(era), table.owner].some((known) => `${known ?? owner}` !== owner)) {
    throw new Error(`${who}: the cache has another owner. Call cache.clear() first.`)
  }
  owners.set(era, owner)
  return owner
}

/** What `followOwner` keeps among a cache's extensions. Core's owner/status.ts explains each part. */
interface OwnerCheck {
  readonly isConfirmed: boolean
  readonly isFollowing: boolean
  readonly isCheckingNews: boolean
  confirm(): Promise<boolean>
}

/** It is found by name, so that this package brings none of `followOwner` into a bundle. */
export const ownerCheckOf = (table: Table) =>
  table.extensions.get('@upshot/owner') as OwnerCheck | undefined
