// A connection tells its reader that it is alive through the task's signal, which reaches it however
// many generators are wrapped around its chunks.

/**
 * What a connection can say between chunks: `open`, once, when the server has accepted it, and
 * `alive` whenever anything arrives, be it a heartbeat or part of a chunk.
 */
export type Pulse = 'open' | 'alive'

export type PulseListener = (pulse: Pulse) => void

/** A registered symbol, so that a second copy of the library hears our streams. */
export const onPulse = /* @__PURE__ */ Symbol.for('upshot.onPulse')

export interface PulseSignal extends AbortSignal {
  [onPulse]?: PulseListener
}
