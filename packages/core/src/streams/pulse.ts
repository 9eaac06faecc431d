/**
 * What a connection can say between chunks: `open`, once, when the server has accepted it, and
 * `alive` whenever anything arrives, be it a heartbeat or part of a chunk.
 */
export type Pulse = 'open' | 'alive'

export type PulseListener = (pulse: Pulse) => void

/** A registered symbol, so that a second copy of the library hears our streams. */
export const onPulse = /* @__PURE__ */ Symbol.for('upshot.onPulse')

/** A stream that tells a quiet connection from a dead one. It says nothing once it is closed. */
export interface Pulsing {
  /** Adds a listener. Call it before the first `next()`, since no pulse is repeated. */
  [onPulse](listener: PulseListener): void
}

/** Listens to `stream` if it has a pulse, and tells whether it has. */
export function listenToPulse(stream: object, listener: PulseListener): boolean {
  const listen = (stream as Partial<Pulsing>)[onPulse]
  listen?.call(stream, listener)
  return listen !== undefined
}
