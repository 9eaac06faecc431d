import { iterable } from '../async/iterable.js'
import {
  attach,
  onPulse,
  type Attachable,
  type ConnectionSignal,
  type Pulse,
} from '../streams/pulse.js'
import { Err, type Result } from '../values/result/result.js'
import type { Exchange } from './body.js'
import { type Format, readChunks } from './chunks.js'
import type { HttpError } from './error.js'
import { network } from './network.js'
import type { Call } from './request.js'

type Next<T> = IteratorResult<Result<HttpError, T>, undefined>

/** How one request's reply is read. */
interface Protocol<T> {
  formatOf(exchange: Exchange): Format<T>
  /** Adds what the protocol knows to the error that ends the stream. */
  describeError?(error: HttpError): HttpError
}

const END = { done: true, value: undefined } as const

/**
 * Without `no-store`, Firefox holds a request back while an equal one is open in another tab. React
 * Native's `fetch` is a polyfill that would add a parameter to the URL for it, so there we omit it.
 */
const defaultCacheMode = () => ('polyfill' in Object(globalThis.fetch) ? undefined : 'no-store')

/**
 * One request's chunks. It is sent at the first `next()`, and never again. The first `Err` is the
 * last chunk, and the connection is closed by the time that it is given.
 *
 * `prepareProtocol` is called just before the request is sent, and may add to its headers.
 *
 * A bare generator would not do: its `return()` waits behind a `next()` that may never settle.
 */
export function streamChunks<T>(
  call: Call,
  prepareProtocol: (headers: Headers, reader: ConnectionSignal | undefined) => Protocol<T>,
): AsyncIterableIterator<Result<HttpError, T>> {
  const { signal } = call.init
  const connection = new AbortController()
  /** The calls of `next()` that have no answer yet, oldest first. */
  const waiting = new Set<(next: Next<T>) => void>()
  /** The failure of an abort that came while nobody was waiting. */
  let unreportedAbort: Next<T> | undefined
  /** The signal of the `useStream` or live query that reads this, if one does. */
  let reader: ConnectionSignal | undefined = signal ?? undefined
  let protocol: Protocol<T> | undefined
  let chunks: AsyncGenerator<Result<HttpError, T>, void> | undefined

  const isClosed = () => connection.signal.aborted

  function report(pulse: Pulse) {
    if (!isClosed()) reader?.[onPulse]?.(pulse)
  }

  function close(reason?: unknown) {
    signal?.removeEventListener('abort', abort)
    connection.abort(reason)
    chunks = undefined
    for (const answer of waiting) answer(END)
    waiting.clear()
  }

  function abort() {
    // React Native's signals have no reason.
    const value = Err(network(call, signal?.reason ?? 'The request was aborted.'))
    const [oldest] = waiting
    if (oldest) oldest({ done: false, value })
    else unreportedAbort = { done: false, value }
    close(signal?.reason)
  }

  function start() {
    if (signal?.aborted) return abort()
    signal?.addEventListener('abort', abort)
    const { cache = defaultCacheMode() } = call.init
    const init = { ...call.init, ...(cache && { cache }), signal: connection.signal }
    protocol = prepareProtocol(init.headers, reader)
    chunks = readChunks({ ...call, init }, protocol.formatOf, report)
  }

  function next(): Promise<Next<T>> {
    if (!chunks && !isClosed()) start()
    const source = chunks
    if (!source) {
      const last = unreportedAbort ?? END
      unreportedAbort = undefined
      return Promise.resolve(last)
    }
    return new Promise((resolve, reject) => {
      waiting.add(resolve)
      source.next().then(
        (step) => {
          waiting.delete(resolve)
          if (!step.done && step.value.isOk()) return resolve(step)
          const describe = protocol?.describeError ?? ((error) => error)
          resolve(step.done ? END : { done: false, value: step.value.mapErr(describe) })
          close()
        },
        (mistake) => {
          reject(mistake)
          close()
        },
      )
    })
  }

  const stream: AsyncIterator<Result<HttpError, T>> & Attachable = {
    next,
    async return() {
      unreportedAbort = undefined
      close()
      return END
    },
    [attach]: (given) => void (reader = given),
  }
  return iterable(stream)
}
