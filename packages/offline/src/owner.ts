import { wrong, type Table } from '@upshot/core/internal'

/** An id that is `undefined` by mistake would put everyone's data in one place. */
export function checkOwner(who: string, owner: unknown): string {
  if (Number.isFinite(owner) || (owner && typeof owner === 'string')) return `${owner}`
  throw wrong(`${who}: owner`, 'a string or a number', owner)
}

/** By a cache's era, which ends at `clear`. */
const owners = /* @__PURE__ */ new WeakMap<object, string>()

/** Gives a cache to one owner until it is cleared, so that nobody stores another's values. */
export function claim(who: string, { blank }: Table, given: unknown): string {
  const owner = checkOwner(who, given)
  if ((owners.get(blank.era!) ?? owner) !== owner) {
    throw new Error(`${who}: the cache has another owner. Call cache.clear() first.`)
  }
  owners.set(blank.era!, owner)
  return owner
}
