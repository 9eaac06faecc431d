import type { Query } from '../cache/queries/query.js'
import { localQuery, refreshLocal } from '../cache/store/local.js'
import type { Extension, Table } from '../cache/store/table.js'

/**
 * Who a cache's data is for, and whether that is certain.
 *
 * @example
 * const writesWait = ({ confirmed }: OwnerStatus) => !confirmed
 */
export interface OwnerStatus {
  /** As `cache.owner`. */
  readonly id: string | number | undefined
  /**
   * Under `followOwner`: whether the server has named this owner since the page last started, woke or
   * got its network back. Without it, any owner counts as confirmed.
   */
  readonly confirmed: boolean
}

/** What `followOwner` keeps among a table's extensions, under the key `'@upshot/owner'`. */
export interface OwnerCheck extends Extension {
  readonly isConfirmed: boolean
  /** True while it passes each `clear()` on to the other tabs, and hears of theirs. */
  readonly isFollowing: boolean
  /** True from another tab's news of a change until the server has answered. */
  readonly isCheckingNews: boolean
  /** Asks the server anew. Gives true only if its reply names the same owner. */
  confirm(): Promise<boolean>
  stop(): void
}

export const OWNER_CHECK = '@upshot/owner'

export const ownerCheckOf = (table: Table) =>
  table.extensions.get(OWNER_CHECK) as OwnerCheck | undefined

const query = /* @__PURE__ */ localQuery(OWNER_CHECK, (table): OwnerStatus => {
  table.use(StatusUpdater)
  const id = table.owner
  return { id, confirmed: id !== undefined && (ownerCheckOf(table)?.isConfirmed ?? true) }
})

export const refreshStatus = (table: Table): void => refreshLocal(table, query)

class StatusUpdater implements Extension {
  readonly ownerChanged: () => void

  constructor(table: Table) {
    this.ownerChanged = () => refreshStatus(table)
  }
}

/**
 * A query of the cache's owner, which is always `Done`. With it a page can say why writes wait.
 *
 * @example
 * const [status] = watch(createCache(), owner()).get() // Done({ id: undefined, confirmed: false })
 */
export function owner(): Query<never, OwnerStatus> {
  return query as unknown as Query<never, OwnerStatus>
}
