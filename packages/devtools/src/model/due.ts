import { host, isLiveQuery, type Entry, type QueryReader } from '@upshot/core/internal'
import { duration } from './words.js'

/** Something that will happen to an entry if nothing else does. */
interface Due {
  readonly text: string
  /** In how many ms. 0 for what only waits for the network, or for the page to be shown. */
  readonly wait: number
}

/** What is due for an entry, in words, the soonest first. */
export function dueFor(entry: Entry, now: number): string[] {
  return [retryOf, pollOf, stalenessOf, evictionOf]
    .flatMap((find) => find(entry, now) ?? [])
    .sort((a, b) => a.wait - b.wait)
    .map(({ text }) => text)
}

const timed = (what: string, wait: number): Due => ({ text: `${what} in ${duration(wait)}`, wait })

const held = (text: string): Due => ({ text, wait: 0 })

function retryOf({ running }: Entry, now: number) {
  if (!running) return
  if (!running.hasStarted) return held('held back after quick failures')
  const { isBetweenTries, timer } = running.attempt
  if (!timer.isSet) return isBetweenTries ? held('retry when online') : undefined
  return timed(isBetweenTries ? 'retry' : 'time-out', timer.dueAt - now)
}

function pollOf({ holders, running }: Entry, now: number) {
  if (running) return
  let soonest = Infinity
  let isHeld = false
  for (const holder of holders) {
    const poll = (holder as Partial<QueryReader>).refresher?.poll
    if (poll?.isSet) soonest = Math.min(soonest, poll.dueAt)
    else if (poll?.dueAt && holder.options.refreshEvery) isHeld = true
  }
  if (soonest < Infinity) return timed('poll', soonest - now)
  if (isHeld && !host.isVisible()) return held('poll when shown')
  if (isHeld && !host.isOnline()) return held('poll when online')
}

function stalenessOf({ query, isFresh, options: { freshFor = 0 }, contents }: Entry, now: number) {
  // A live query goes stale when its connection closes, and not with time.
  if (isLiveQuery(query)) return
  if (isFresh && freshFor < Infinity) return timed('stale', contents.age.at + freshFor - now)
}

function evictionOf({ place }: Entry, now: number) {
  if (place && place.time < Infinity) return timed('evicted', place.time - now)
}
