import { setEmit, type Happening, type Source } from '../engine/events.js'
import { guarded, later } from '../engine/notify.js'
import { checkFunction } from '../values/kind.js'
import type { Cache } from './cache.js'

/**
 * Something that a load, a query or an action did. Later releases may add kinds and causes, so give
 * a `match` on it an `_otherwise`. Each retry is `Started` again, under the same `run` number.
 *
 * @example
 * const isFailure = (event: UpshotEvent) => event._state === 'Ended' && event.outcome.isErr()
 */
export type UpshotEvent = Happening & { readonly source: CacheSource }

/** Not exported, so that a user's declaration file writes it out. */
type CacheSource = Source<Cache>

/** The array is replaced, never changed, so a delivery can loop over it without a copy. */
let listeners: readonly ((event: UpshotEvent) => void)[] = []
/** Events from a render are delivered a microtask late. This queue keeps them all in order. */
const undelivered: UpshotEvent[] = []

function enqueue(source: Source, happening: Happening) {
  // The caller made this object for us, so we add to it. A copy would be the slowest part of an event.
  undelivered.push(Object.assign(happening, { source: source as CacheSource }))
  later(deliver)
}

function deliver() {
  for (const event of undelivered.splice(0)) {
    for (const listener of listeners) if (listeners.includes(listener)) listener(event)
  }
}

/**
 * Calls `listener` with what every load, query and action does, after the change is complete and
 * never inside a render. A throw in it is reported, and stops nothing. Returns what ends that.
 *
 * @example
 * observe((event) => {
 *   if (event._state === 'Ended' && event.outcome.isErr()) console.error(event.source.name)
 * })
 */
export function observe(listener: (event: UpshotEvent) => void): () => void {
  checkFunction('observe: the listener', listener)
  const call = (event: UpshotEvent) => guarded(() => listener(event))
  listeners = [...listeners, call]
  setEmit(enqueue)
  return () => {
    listeners = listeners.filter((other) => other !== call)
    if (!listeners.length) setEmit(undefined)
  }
}
