import { asyncIteratorKey } from '../async/iterable.js'
import { namedError } from '../engine/attempt.js'
import { Timer } from '../engine/timers.js'
import { isResultLike } from '../values/recognize.js'
import { attach, bookmarks, onPulse } from './pulse.js'
import type { Attachable, Bookmarks, ConnectionSignal } from './pulse.js'

/** A connection that stays open this many ms has worked, even if it has brought no chunk. */
const STABLE_AFTER = 5000

/** How a connection failed. Calling it gives the `Err`, or throws what was thrown. */
export type Failure = () => unknown

/** What a connection reports to. None of its methods is called once the signal has aborted. */
export interface Receiver {
  /** The longest silence, in ms. */
  readonly silence: number | undefined
  /** Where the source is to resume. The connection keeps it up to date for the next one. */
  readonly position: { bookmarks: Bookmarks }
  onOpen(): void
  /** The connection has been open for `STABLE_AFTER`. */
  onStable(): void
  /** The server has said that reconnecting is pointless. `onEnd` follows. */
  onFinished(): void
  /** If this returns a promise, the next chunk is not read until it resolves. */
  onChunk(chunk: unknown): Promise<void> | undefined
  onEnd(failure?: Failure): void
}

export const streamError = (name: string, what: string) => namedError(name, `The stream ${what}.`)

export const throwing =
  (cause: unknown): Failure =>
  () => {
    throw cause
  }

/**
 * Reads the stream that `open` gives. Only an abort of `signal` closes the stream and clears the
 * timers, so the receiver must abort it in `onEnd` too.
 */
export async function read(open: () => unknown, signal: ConnectionSignal, receiver: Receiver) {
  const { silence, position } = receiver
  const [silenceTimer, stableTimer] = [new Timer(), new Timer()]
  let hasOpened = false
  let isClosed = false
  let close: (() => unknown) | undefined

  // Not after a throw: if `fold` has thrown, the source is past a chunk that the value lacks.
  const savePosition = () => (position.bookmarks = signal[bookmarks]!)

  function timeOut() {
    savePosition()
    receiver.onEnd(throwing(streamError('TimeoutError', `was silent for ${silence} ms`)))
  }
  const restartSilence = () => silenceTimer.start(silence, timeOut)

  signal.addEventListener('abort', () => {
    isClosed = true
    silenceTimer.cancel()
    stableTimer.cancel()
    close?.()
  })
  signal[bookmarks] = position.bookmarks
  signal[onPulse] = (pulse) => {
    if (isClosed) return
    restartSilence()
    if (pulse === 'finished') receiver.onFinished()
    if (pulse !== 'open' || hasOpened) return
    hasOpened = true
    stableTimer.start(STABLE_AFTER, receiver.onStable)
    receiver.onOpen()
  }

  try {
    restartSilence()
    const chunks = (await open()) as Chunks
    const iterator = iteratorOf(chunks)
    // This is not awaited, since a generator may be stuck. If it fails, there is nobody to tell.
    close = () => (async () => iterator.return?.())().catch(() => {})
    if (isClosed) close()
    chunks[attach]?.(signal)

    while (!isClosed) {
      const { done, value: chunk } = await iterator.next()
      if (isClosed) return
      if (done) return receiver.onEnd()
      if (!isResultLike(chunk)) throw new TypeError('Each chunk of a stream must be Ok or Err.')
      if (chunk._state === 'Err') {
        savePosition()
        return receiver.onEnd(() => chunk)
      }
      restartSilence()
      const pause = receiver.onChunk(chunk.val)
      savePosition()
      if (pause) await pause
    }
  } catch (cause) {
    if (!isClosed) receiver.onEnd(throwing(cause))
  }
}

type Chunks = Partial<AsyncIterable<unknown> & ReadableStream<unknown>> & Attachable

function iteratorOf(chunks: Chunks | undefined) {
  // A reader is preferred: Safari cannot iterate a stream, and `cancel` does not wait for a read.
  const reader = chunks?.getReader?.()
  const iterator = reader
    ? { next: () => reader.read(), return: () => reader.cancel() }
    : chunks?.[asyncIteratorKey()]?.()
  if (iterator) return iterator
  throw new TypeError('The task must give an async iterable or a ReadableStream.')
}
