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

/** It is replaced, never changed, so that no event has to copy it. */
let listeners: readonly ((event: UpshotEvent) => void)[] = []
/** Events have a queue of their own, so that those held back by a render keep their order. */
const undelivered: UpshotEvent[] = []

function enqueue(source: Source, happening: Happening) {
  // Each happening is made for this call, and a copy would cost more than all the rest of an event.
  undelivered.push(Object.assign(happening, { source: source as CacheSource }))
  later(deliver)
}

function deliver() {
  for (const event of undelivered.splice(0)) {
    for (const listener of listeners) if (listeners.includes(listener)) listener(event)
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
  listeners = [...listeners, call]
  setEmit(enqueue)
  return () => {
    listeners = listeners.filter((other) => other !== call)
    if (!listeners.length) setEmit(undefined)
  }
}
