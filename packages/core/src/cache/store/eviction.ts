// Evicts entries that nobody reads. Those with the same `keepFor` wait in one line, oldest first, and
// share one timer, since a browser's timer takes more memory than an entry. The line is a linked list,
// since deleting and adding one key of a large Map again and again gets slower each time.
import { batch } from '../../engine/notify.js'
import { Timer } from '../../engine/timers.js'

/** An entry's place in a line. */
export interface Place {
  readonly line: Line
  readonly entry: Evictable
  /** When the entry is evicted, in ms since 1970. */
  time: number
  ahead: Place | undefined
  behind: Place | undefined
}

interface Evictable {
  /** It must take the entry out of its line, or the sweep would never end. */
  evict(): void
}

/** The lines of one cache. */
export class Evictor {
  readonly #lines = new Map<number, Line>()

  /** Has an entry evicted after `wait` ms, unless it leaves the line first. */
  enqueue(entry: Evictable, wait: number): Place {
    let line = this.#lines.get(wait)
    if (!line) this.#lines.set(wait, (line = new Line(wait, () => this.#lines.delete(wait))))
    return line.join(entry)
  }
}

class Line {
  readonly #wait: number
  readonly #onEmpty: () => void
  readonly #timer = new Timer()
  #first: Place | undefined
  #last: Place | undefined

  constructor(wait: number, onEmpty: () => void) {
    this.#wait = wait
    this.#onEmpty = onEmpty
    this.#sweepAfter(wait)
  }

  join(entry: Evictable): Place {
    const time = Date.now() + this.#wait
    const place: Place = { line: this, entry, time, ahead: this.#last, behind: undefined }
    if (this.#last) this.#last.behind = place
    else this.#first = place
    return (this.#last = place)
  }

  leave({ ahead, behind }: Place): void {
    if (ahead) ahead.behind = behind
    else this.#first = behind
    if (behind) behind.ahead = ahead
    else this.#last = ahead
    if (this.#first) return
    this.#timer.cancel()
    this.#onEmpty()
  }

  #sweepAfter(ms: number) {
    this.#timer.start(ms, () => batch(() => this.#sweep()))
    // Tidying up is no reason for a process to stay alive.
    this.#timer.unref()
  }

  #sweep() {
    const now = Date.now()
    while (this.#first && this.#first.time <= now) this.#first.entry.evict()
    if (!this.#first) return
    // If the clock has been set back, no entry should wait longer than `keepFor` from now.
    const latest = now + this.#wait
    for (let place: Place | undefined = this.#first; place && place.time > latest;) {
      place.time = latest
      place = place.behind
    }
    this.#sweepAfter(this.#first.time - now)
  }
}
