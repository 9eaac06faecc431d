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

const listeners = new Set<(event: UpshotEvent) => void>()
/** Events have a queue of their own, so that those held back by a render keep their order. */
const undelivered: UpshotEvent[] = []

function enqueue(source: Source, happening: Happening) {
  undelivered.push({ ...happening, source: source as CacheSource })
  later(deliver)
}

function deliver() {
  for (const event of undelivered.splice(0)) {
    for (const listener of [...listeners]) if (listeners.has(listener)) listener(event)
  }
}

/**
 * Calls `listener` with what every load, query and action does, once the engine is at rest and never
 * inside a render. A throw in it is reported, and disturbs nobody. Returns what ends that.
 *
 * @example
 * observe((event) => {
 *   if (event._state === 'Ended' && event.outcome.isErr()) console.error(event.source.name)
 * })
 */
export function observe(listener: (event: UpshotEvent) => void): () => void {
  checkFunction('observe: the listener', listener)
  const call = (event: UpshotEvent) => guarded(() => listener(event))
  listeners.add(call)
  setEmit(enqueue)
  return () => {
    listeners.delete(call)
    if (!listeners.size) setEmit(undefined)
  }
}
