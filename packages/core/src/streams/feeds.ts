import { ageNow } from '../cache/store/age.js'
import type { Change } from '../cache/store/change.js'
import type { Entry } from '../cache/store/entry.js'
import { NO_LAYERS } from '../cache/store/layers.js'
import { share } from '../engine/share.js'
import type { Extension } from '../cache/store/table.js'
import { later } from '../engine/notify.js'
import { Feed } from './feed.js'

/** The streams of one cache's live entries. Each is open for as long as its entry is read. */
export class Feeds implements Extension {
  readonly #feeds = new WeakMap<Entry, Feed>()

  of(entry: Entry): Feed {
    let feed = this.#feeds.get(entry)
    if (!feed) this.#feeds.set(entry, (feed = new Feed(entry, (value) => store(entry, value))))
    return feed
  }

  /** A live entry is fresh while its readers follow its stream, and after they have seen it end. */
  isFresh(entry: Entry): boolean {
    const { phase, last } = this.of(entry)
    const { snapshot, contents, running } = entry
    const isStartingOver = running && last.isNone()
    return phase !== 'Idle' && !isStartingOver && snapshot.state.isDone() && !contents.age.stale
  }

  edited(entry: Entry, edit: (value: unknown) => unknown): void {
    this.#feeds.get(entry)?.edit(edit)
  }

  changed(entry: Entry, change: Change): void {
    const feed = this.#feeds.get(entry)
    if (!feed) return
    const isReply = change.type === 'fail' || (change.type === 'store' && change.cause === 'reply')
    if (isReply && !entry.running) feed.landed()
    if (change.type === 'cancel' && feed.isActive) feed.close('Stopped')
    later(() => syncConnection(entry, feed))
  }
}

/** Stores the value after a chunk that no run was waiting for. */
function store(entry: Entry, next: unknown) {
  const value = share(entry.contents.value.val, next)
  const age = ageNow({ stale: false })
  entry.apply({ type: 'store', cause: 'reply', value, age, included: NO_LAYERS })
}

/** Closes a connection that its entry no longer needs, or asks for one that is missing. */
function syncConnection(entry: Entry, feed: Feed) {
  const { readers, running } = entry
  // Either nobody reads the entry, or it is out of date and its next run has been put off.
  if (!entry.isWanted || (running && !running.hasStarted)) {
    feed.setPhase('Idle')
    feed.disconnect()
    if (readers.size) entry.notify()
  } else if (!running && feed.isActive && !feed.connection) {
    // `set` has dropped the run that was connecting.
    entry.runs.request('set')
  }
}
