import type { Keyed } from '../cache/queries/query.js'
import type { Change } from '../cache/store/change.js'
import { checkOwner, isPublic, isSameOwner, setOwner, startEra } from '../cache/store/clear.js'
import type { Entry } from '../cache/store/entry.js'
import type { Table } from '../cache/store/table.js'
import { watchHost } from '../engine/host.js'
import { batch, guarded, later } from '../engine/notify.js'
import type { Stop } from '../engine/timers.js'
import { Asker } from './asker.js'
import { FirstOwner } from './first-owner.js'
import { OWNER_CHECK, ownerCheckOf, refreshStatus, type OwnerCheck } from './status.js'
import { connectTabs, type OwnerNews, type Tabs } from './tabs.js'
import { watchWaking } from './wake.js'

type Owner = Table['owner']

/** Each side asks the server once more. If they still differ, each tab has a log-in of its own. */
const MOST_ANSWERS = 2

/** Keeps a cache's owner in step with the query that names them, and with the other tabs. */
export class Follower implements OwnerCheck {
  isFollowing = true
  readonly #table: Table
  readonly #getQuery: () => Keyed
  readonly #ownerOf: (value: unknown) => unknown
  readonly #resource: string
  readonly #asker: Asker
  readonly #stops: Stop[] = []
  /** The open calls of `confirm`. */
  readonly #checks: ((isConfirmed: boolean) => void)[] = []
  #tabs: Tabs | undefined
  #firstOwner = new FirstOwner()
  /** The era that it knows of. Any other means that the app has cleared the cache. */
  #era: object | undefined
  /** The era in which the owner was confirmed. So a `clear()` undoes that before anyone can look. */
  #confirmedIn: object | undefined
  /** The owner that the other tabs were last told of. */
  #announced: Owner
  /** The news from another tab that the server has yet to answer. */
  #news: OwnerNews | undefined
  #isChangingOwner = false

  constructor(table: Table, getQuery: () => Keyed, ownerOf: (value: unknown) => unknown) {
    const query = getQuery()
    this.#table = table
    this.#getQuery = getQuery
    this.#ownerOf = ownerOf
    this.#resource = query.name
    this.#era = table.blank.era
    this.#asker = new Asker({
      table,
      getQuery,
      isWaiting: () => !this.isConfirmed,
      failed: () => this.#endChecks(false),
    })
    batch(() => this.#start(query))
  }

  get isConfirmed(): boolean {
    return this.#confirmedIn === this.#table.blank.era
  }

  get isCheckingNews(): boolean {
    return !!this.#news
  }

  confirm(): Promise<boolean> {
    return new Promise((resolve) => {
      if (!this.isFollowing) return resolve(false)
      this.#checks.push(resolve)
      this.#doubt()
    })
  }

  /** It stays among the extensions, so that the owner counts as unconfirmed until the app sets another. */
  stop(): void {
    if (!this.isFollowing) return
    this.isFollowing = false
    for (const stop of this.#stops.splice(0)) stop()
    this.#tabs?.close()
    this.#tabs = this.#news = undefined
    this.#asker.stop()
    this.#endChecks(false)
    this.#setConfirmed(false)
  }

  // What the cache tells its extensions.

  changed(entry: Entry, change: Change): void {
    if (!this.isFollowing || !this.#namesOwner(entry)) return
    if (change.type === 'fail') this.#endChecks(false)
    // An `initial` may be a placeholder, which must not log anyone out.
    if (change.type !== 'store' || change.cause === 'initial') return

    const { cause, age } = change
    const isKept = cause !== 'reply' && cause !== 'set'
    // A reply that was invalidated on its way is stale. An updater leaves it stale, or the run going.
    const confirms = !isKept && !age.stale && !entry.running
    const isDoubtful = !isKept && !this.#table.isForRequest && !this.#firstOwner.mayTakeCache(cause)
    this.#takeValue(entry, { confirms, isLogIn: confirms && cause === 'set', isDoubtful })
    later(() => {
      // A stored value that is fresh has called off the request.
      if (isKept && !this.isConfirmed && !entry.running) this.#asker.ask()
      else if (entry !== this.#asker.entry && this.#asker.isReading) this.#asker.followQuery()
    })
  }

  beforeRun(entry: Entry): void {
    if (entry !== this.#asker.entry) return
    this.#asker.beforeRun()
    this.#firstOwner.noteRun(entry.running)
  }

  ownerChanged(): void {
    const table = this.#table
    if (!this.isFollowing) {
      if (table.owner !== undefined) table.extensions.delete(OWNER_CHECK)
      return refreshStatus(table)
    }
    if (this.#era === table.blank.era) return
    this.#era = table.blank.era
    this.#endChecks(false)
    this.#firstOwner = new FirstOwner()
    // The wipe has already asked for the first run of this era.
    this.#firstOwner.noteRun(this.#asker.entry?.running)
    if (!this.#isChangingOwner) this.#announce()
  }

  closed(): void {
    this.stop()
  }

  #start(query: Keyed) {
    const table = this.#table
    // A hot reload calls `followOwner` again.
    ownerCheckOf(table)?.stop()
    table.extensions.set(OWNER_CHECK, this)
    if (table.isClosed) return this.stop()
    const entry = table.find(query)
    if (entry?.contents.value.isSome()) this.#takeValue(entry, {})
    this.#setConfirmed(false)
    // A server has no tabs, and asks only for what its request needs.
    if (table.isForRequest) return

    const isOlderRequest = entry?.running?.hasStarted
    this.#asker.start()
    if (isOlderRequest) this.#asker.ask()
    this.#tabs = connectTabs(this.#resource, (news) => batch(() => this.#hear(news)))
    this.#stops.push(
      watchHost((news) => (news === 'focus' ? this.#asker.askOnFocus() : this.#doubt())),
      watchWaking(() => this.#doubt()),
    )
  }

  #namesOwner({ query }: Entry) {
    return query.name === this.#resource && query.key === guarded(this.#getQuery)?.key
  }

  #takeValue(entry: Entry, how: { confirms?: boolean; isLogIn?: boolean; isDoubtful?: boolean }) {
    const table = this.#table
    const former = table.owner
    // If the value names nobody, it may still be another user's. So the cache is cleared.
    const owner = guarded(() => {
      const id = this.#ownerOf(entry.contents.value.val)
      checkOwner('followOwner: what ownerOf returns', id)
      return id as Owner
    })
    const isAnother = former !== undefined && !isSameOwner(owner, former)
    if (isAnother || (former === undefined && owner !== undefined && how.isDoubtful)) {
      this.#clearFor(owner, entry)
    } else if (owner !== undefined) setOwner(table, owner)

    const isConfirmed = !!how.confirms && owner !== undefined
    if (isConfirmed) {
      this.#setConfirmed(true)
      // After a log-in, a write that was refused before it deserves another try.
      this.#endChecks(!how.isLogIn)
    }

    if (how.isLogIn) this.#announce()
    else if (this.#news) {
      if (isConfirmed) this.#answer(this.#news)
    } else if (isAnother || (isConfirmed && !isSameOwner(owner, this.#announced))) this.#announce()
  }

  #clearFor(owner: Owner, spared?: Entry) {
    const layers = spared?.contents.layers
    // They are the last user's optimistic patches.
    if (layers?.length) spared!.record({ type: 'unpatch', layers })
    this.#isChangingOwner = true
    try {
      startEra(this.#table, owner, isPublic, spared)
    } finally {
      this.#isChangingOwner = false
    }
  }

  #announce() {
    const { owner } = this.#table
    this.#news = undefined
    this.#announced = owner
    this.#tabs?.tell({ owner })
  }

  #hear(news: OwnerNews) {
    const { owner } = this.#table
    if (owner !== undefined && isSameOwner(owner, news.owner)) {
      this.#announced = owner
      // A request under way may have gone out with the cookie from before.
      if (!this.isConfirmed || this.#asker.entry?.running) this.#asker.ask()
      return
    }
    // The same owner as in the news that is being checked. The user may have changed twice in between,
    // so the request under way is not enough.
    if (news.answers && this.#news && isSameOwner(news.owner, this.#news.owner)) {
      return this.#asker.ask()
    }
    this.#news = news
    if (news.answers) return this.#doubt()
    this.#announced = undefined
    this.#clearFor(undefined)
  }

  /** Says what the server has made of another tab's news, since that tab may be wrong by now. */
  #answer(news: OwnerNews) {
    const { owner } = this.#table
    const isNew = !isSameOwner(owner, this.#announced)
    const answers = isNew ? 1 : (news.answers ?? 0) + 1
    this.#news = undefined
    this.#announced = owner
    if (answers <= MOST_ANSWERS) this.#tabs?.tell({ owner, answers })
  }

  /** The cookie may have changed unseen. Writes wait until the server has answered. */
  #doubt() {
    batch(() => {
      this.#setConfirmed(false)
      this.#asker.ask()
    })
  }

  #setConfirmed(isConfirmed: boolean) {
    const table = this.#table
    this.#confirmedIn = isConfirmed ? table.blank.era : undefined
    refreshStatus(table)
    table.notify()
  }

  #endChecks(isConfirmed: boolean) {
    for (const resolve of this.#checks.splice(0)) resolve(isConfirmed)
  }
}
