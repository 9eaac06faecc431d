import type { Entry } from '@upshot/core/internal'
import { duration } from './words.js'

/** Something that will happen to an entry if nothing else does. */
interface Due {
  readonly text: string
  /** In how many ms. 0 for what waits for something other than time. */
  readonly wait: number
}

/** What is due for an entry, in words, the soonest first. */
export function dueFor(entry: Entry, now: number): string[] {
  return [waitOf, retryOf, pollOf, stalenessOf, evictionOf]
    .flatMap((find) => find(entry, now) ?? [])
    .sort((a, b) => a.wait - b.wait)
    .map(({ text }) => text)
}

const timed = (what: string, wait: number): Due => ({ text: `${what} in ${duration(wait)}`, wait })

const WAITS: Record<NonNullable<Entry['runs']['waitsFor']>, string> = {
  write: 'refresh when a write is answered',
  storage: 'request once storage has been read',
  page: 'refresh once a page has loaded',
  render: 'request after the next render',
  server: 'waiting for the reply that the server streams',
  'back-off': 'held back after quick failures',
  burst: 'request at the end of this tick',
  reply: 'refresh after the reply under way',
  network: 'refresh when online',
  visibility: 'poll when shown',
}

function waitOf({ runs, running, readers }: Entry): Due | undefined {
  const reason = runs.waitsFor
  if (!reason) return
  if (running?.isWaitingForNetwork) return { text: 'retry when online', wait: 0 }
  const isPoll = [...readers].some(({ refresher }) => refresher?.waitsFor === 'network')
  return { text: reason === 'network' && isPoll ? 'poll when online' : WAITS[reason], wait: 0 }
}

function retryOf({ running }: Entry, now: number) {
  if (!running?.attempt.timer.isSet) return
  const { isBetweenTries, timer } = running.attempt
  return timed(isBetweenTries ? 'retry' : 'time-out', timer.dueAt - now)
}

function pollOf({ readers, running }: Entry, now: number) {
  if (running) return
  let soonest = Infinity
  for (const { refresher } of readers) {
    if (refresher?.poll.isSet) soonest = Math.min(soonest, refresher.poll.dueAt)
  }
  if (soonest < Infinity) return timed('poll', soonest - now)
}

function stalenessOf({ kind, isFresh, options: { freshFor = 0 }, contents }: Entry, now: number) {
  // A live query goes stale when its connection closes, and not with time.
  if (kind.name === 'live') return
  if (isFresh && freshFor < Infinity) return timed('stale', contents.age.at + freshFor - now)
}

function evictionOf({ place }: Entry, now: number) {
  if (place && place.time < Infinity) return timed('evicted', place.time - now)
}
