// How a source of chunks (`fetchEvents`, `fetchLines`, `streamOf`) and the connection that reads it
// share what is not a chunk. They use fields on the task's signal, because the signal reaches the
// source however many generators are wrapped around it. The keys are registered symbols, so that
// this also works between two copies of the library.

/**
 * What a source can report between chunks:
 * - `open`: the server has accepted the connection.
 * - `alive`: something has arrived, such as a heartbeat or part of a chunk.
 * - `finished`: the server has said that there is no more, so reconnecting is pointless.
 */
export type Pulse = 'open' | 'alive' | 'finished'

export type PulseListener = (pulse: Pulse) => void

/** Where a stream of server-sent events had got to, so that the next connection can resume it. */
export interface Bookmark {
  readonly lastEventId?: string | undefined
  /** The wait before reconnecting that the server has asked for, in ms. */
  readonly retryAfter?: number | undefined
}

/** One for each event stream that a task opens. A change makes a new object. */
export type Bookmarks = Readonly<Record<string, Bookmark>>

export const onPulse = /* @__PURE__ */ Symbol.for('upshot.onPulse')
export const bookmarks = /* @__PURE__ */ Symbol.for('upshot.bookmarks')
export const attach = /* @__PURE__ */ Symbol.for('upshot.attach')

/** The signal that a stream's task is handed. Any other signal lacks these fields. */
export interface ConnectionSignal extends AbortSignal {
  [onPulse]?: PulseListener
  [bookmarks]?: Bookmarks
}

/** A source that a task returns directly is given the signal this way, so the task need not pass it. */
export interface Attachable {
  [attach]?(signal: ConnectionSignal): void
}
