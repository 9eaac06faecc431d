import { asyncIteratorKey } from '../async/iterable.js'
import { Timer } from '../engine/timers.js'
import { isResultLike } from '../values/recognize.js'
import { attach, onPulse, type Attachable, type ConnectionSignal } from './pulse.js'

/** Gives an `Err`, or throws what was thrown. */
export type Failure = () => unknown

/** Who is told what a connection brings. None of these is called once its signal has aborted. */
export interface Receiver {
  /** The longest silence, in ms. */
  readonly silence: number | undefined
  opened(): void
  /** The reading waits for a promise that this returns. */
  take(chunk: unknown): Promise<void> | undefined
  end(failure?: Failure): void
}

export const streamError = (name: string, what: string) =>
  Object.assign(new Error(`The stream ${what}.`), { name })

/** Reads the stream that `open` gives. Only `signal` closes it, so abort that at its end too. */
export async function read(open: () => unknown, signal: ConnectionSignal, receiver: Receiver) {
  const { silence } = receiver
  const timer = new Timer()
  let isClosed = false
  let close: (() => unknown) | undefined
  const fail = (cause: unknown) =>
    isClosed ||
    receiver.end(() => {
      throw cause
    })
  const timeOut = () => fail(streamError('TimeoutError', `was silent for ${silence} ms`))
  const heard = () => timer.start(silence, timeOut)
  signal.addEventListener('abort', () => {
    isClosed = true
    timer.cancel()
    close?.()
  })
  signal[onPulse] = (pulse) => {
    if (isClosed) return
    heard()
    if (pulse === 'open') receiver.opened()
  }

  try {
    heard()
    const chunks = (await open()) as Chunks
    const iterator = iteratorOf(chunks)
    // Nobody waits for this, since a generator may be stuck; and nobody is left to hear it fail.
    close = () => (async () => iterator.return?.())().catch(() => {})
    if (isClosed) close()
    chunks[attach]?.(signal)

    while (!isClosed) {
      const { done, value: chunk } = await iterator.next()
      if (isClosed) return
      if (done) return receiver.end()
      if (!isResultLike(chunk)) throw new TypeError('Each chunk of a stream must be Ok or Err.')
      if (chunk._state === 'Err') return receiver.end(() => chunk)
      heard()
      const pause = receiver.take(chunk.val)
      if (pause) await pause
    }
  } catch (cause) {
    fail(cause)
  }
}

type Chunks = Partial<AsyncIterable<unknown> & ReadableStream<unknown>> & Attachable

function iteratorOf(chunks: Chunks | undefined) {
  // The reader comes first: Safari cannot iterate a stream, and `cancel` does not wait for a read.
  const reader = chunks?.getReader?.()
  const iterator = reader
    ? { next: () => reader.read(), return: () => reader.cancel() }
    : chunks?.[asyncIteratorKey()]?.()
  if (iterator) return iterator
  throw new TypeError('The task must give an async iterable or a ReadableStream.')
}
