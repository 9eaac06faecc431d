// A server may send a promise for a request that it has under way. The entry then waits for that
// reply, and makes no request of its own unless the reply fails or is overtaken by a change.
import { batch, guarded, later } from '../engine/notify.js'
import { PENDING } from '../engine/snapshot.js'
import { isWithin, soon, Timer, type Stop } from '../engine/timers.js'
import { Failed } from '../values/loading/loading.js'
import { Unexpected } from '../values/unexpected.js'
import { Served } from '../cache/read/served.js'
import { NO_OUTCOME } from '../cache/store/age.js'
import type { Change } from '../cache/store/change.js'
import type { Entry } from '../cache/store/entry.js'
import type { Extension, Reach, Table } from '../cache/store/table.js'
import { checkEntry, type StoredEntry, type StoredRequest } from './dehydrated.js'
import { Merger, snapshotOf } from './merger.js'

/** How long a reader with no `timeout` waits. Some transports never settle a promise that is cut. */
const PATIENCE = 30_000
/** For how long a reply serves the parts of the page that have yet to mount, whatever `freshFor` is. */
const TIME_TO_MOUNT = 10_000

interface Wait {
  readonly timer: Timer
  /** Lets the entry's own run start. Set once a reader has asked for one. */
  release?: Stop
}

/** The replies that the entries of one cache expect from a server. */
export class Replies implements Extension {
  readonly #table: Table
  readonly #waits = new Map<Entry, Wait>()
  /** The entries that hold a server's reply, and have not changed since. */
  readonly #answered = new WeakSet<Entry>()

  constructor(table: Table) {
    this.#table = table
  }

  expect(entry: Entry, reply: StoredRequest['reply']): void {
    const table = this.#table
    const { era } = table.blank
    const served = table.use(Served)
    // The reply may come before a render on the server and after it in the browser, or the other way
    // round. The two must agree, so a reader that does not suspend leaves it out of both.
    if (!served.snapshots.has(entry)) served.snapshots.set(entry, PENDING)
    const wait = { timer: new Timer() }
    if (!this.#waits.has(entry)) this.#waits.set(entry, wait)
    entry.idle()

    const arrive = (sent: StoredEntry | null) => {
      const stored = sent ? guarded(() => checkEntry('a streamed reply', sent)) : undefined
      if (table.blank.era !== era) return
      const isAwaited = this.#waits.get(entry) === wait
      const rendered = isAwaited ? this.#take(entry, stored) : undefined
      // A reader that suspends hydrates with the reply, even if the cache has moved on.
      if (stored && !served.outcomes.has(entry)) {
        served.outcomes.set(entry, rendered ?? snapshotOf(stored))
      }
    }
    Promise.resolve(reply)
      .catch(() => null)
      .then((sent) => batch(() => arrive(sent)))
  }

  beforeRun(entry: Entry): void {
    const { cause } = entry.running!
    const wait = this.#waits.get(entry)
    // A browser has to open a live query's connection in any case.
    const mustRun = cause === 'reload' || (entry.kind.name === 'live' && !this.#table.isForRequest)
    if (mustRun) this.#stopWaiting(entry)
    else if (wait) this.#hold(entry, wait)
    else if ((cause === 'mount' || cause === 'input') && this.#isJustAnswered(entry)) {
      cancelRun(entry)
    }
  }

  changed(entry: Entry, change: Change): void {
    this.#answered.delete(entry)
    const isOvertaken =
      change.type === 'store'
        ? change.cause === 'set' || change.cause === 'reply'
        : change.type === 'invalidate' || change.type === 'wipe' || change.type === 'cancel'
    if (isOvertaken) this.#stopWaiting(entry)
  }

  /** An updater changes nothing in an entry that has no value yet, but the reply is older than it. */
  reached(cause: Reach, targets: readonly unknown[] = []): void {
    if (cause !== 'set' || !this.#waits.size) return
    // The `set` comes next. If it stores a whole value, the run that is held need never start.
    for (const entry of this.#table.select(targets)) this.#stopWaiting(entry, soon)
  }

  keepFor(entry: Entry): number {
    if (this.#waits.has(entry)) return PATIENCE
    return this.#answered.has(entry) ? TIME_TO_MOUNT : 0
  }

  #isJustAnswered(entry: Entry) {
    return this.#answered.has(entry) && isWithin(TIME_TO_MOUNT, entry.contents.age.at)
  }

  #hold(entry: Entry, wait: Wait) {
    wait.release = entry.runs.hold('server')
    if (this.#table.isForRequest || wait.timer.isSet) return
    const timeout = entry.lastActiveReader?.options.timeout ?? entry.options.timeout ?? PATIENCE
    wait.timer.start(timeout, () => this.#stopWaiting(entry))
  }

  #stopWaiting(entry: Entry, schedule = later) {
    const wait = this.#waits.get(entry)
    if (!wait) return
    this.#waits.delete(entry)
    wait.timer.cancel()
    if (wait.release) schedule(wait.release)
  }

  /** Gives the reply to its entry, and returns what a server renders from it. */
  #take(entry: Entry, stored: StoredEntry | undefined) {
    const table = this.#table
    this.#stopWaiting(entry)
    if (!stored && table.isForRequest) failRender(entry)
    const merged = stored && table.use(Merger).merge(entry, stored)
    if (!merged?.isStored) return merged?.rendered

    if (entry.running?.hasStarted === false) cancelRun(entry)
    if (table.isForRequest) return merged.rendered
    const { stale, at } = entry.contents.age
    if (!stale && (entry.isFresh || isWithin(TIME_TO_MOUNT, at))) {
      this.#answered.add(entry)
      entry.idle()
    } else {
      // It is a transient failure, or the reply in a page that was built long ago.
      entry.runs.isOutdated = true
      later(() => entry.runs.request('hydrate'))
    }
    return merged.rendered
  }
}

/** Ends a run that has sent nothing. Whoever waits for it gets what the entry holds. */
function cancelRun(entry: Entry) {
  entry.runs.cancel('hydrate')
  entry.notify()
}

/** A server's render does not try again, since the browser would never learn of that second answer. */
function failRender(entry: Entry) {
  const state = Failed(new Unexpected(new Error('The request that was under way gave no answer.')))
  entry.record({ type: 'fail', state, age: NO_OUTCOME })
  cancelRun(entry)
}
