import type { Keyed } from '../cache/queries/query.js'
import type { Change } from '../cache/store/change.js'
import { checkOwner, isPublic, isSameOwner, setOwner, startEra } from '../cache/store/clear.js'
import type { Entry } from '../cache/store/entry.js'
import type { Table } from '../cache/store/table.js'
import { watchHost } from '../engine/host.js'
import { batch, guarded, later } from '../engine/notify.js'
import type { Stop } from '../engine/timers.js'
import { Asker } from './asker.js'
import { EarlyData } from './early-data.js'
import { OWNER_CHECK, ownerCheckOf, refreshStatus, type OwnerCheck } from './status.js'
import { connectTabs, type OwnerNews, type Tabs } from './tabs.js'
import { watchWaking } from './wake.js'

type Owner = Table['owner']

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
  #early = new EarlyData()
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
    if (!this.isFollowing) return
    if (!this.#namesOwner(entry)) return this.#early.noteChange(entry, change)
    if (change.type === 'fail') this.#endChecks(false)
    // An `initial` may be a placeholder, which must not log anyone out.
    if (change.type !== 'store' || change.cause === 'initial') return

    const { cause, age } = change
    // What was invalidated on its way is stored as stale. So is an updater's value while we wait.
    const confirms = (cause === 'reply' || cause === 'set') && !age.stale
    const isKept = cause === 'restore' || cause === 'hydrate'
    const isDoubtful = !isKept && this.#early.mayBeAnothers(entry, cause === 'set')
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
    this.#early.noteQuestion(entry.running)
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
    this.#early = new EarlyData()
    // The wipe has already asked for the first run of this era.
    this.#early.noteQuestion(this.#asker.entry?.running)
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

    const news = this.#news
    if (how.isLogIn) this.#announce()
    else if (news) {
      if (!isConfirmed) return
      this.#news = undefined
      this.#announced = owner
      if (!isSameOwner(owner, news.owner)) this.#tabs?.tell({ owner, disagrees: true })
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
    } else if (news.disagrees) this.#doubt()
    else {
      this.#news = news
      this.#clearFor(undefined)
    }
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
