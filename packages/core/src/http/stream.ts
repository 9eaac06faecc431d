import { onPulse, type Pulse, type PulseSignal } from '../streams/pulse.js'
import { Err, type Result } from '../values/result/result.js'
import type { Exchange } from './body.js'
import { type Format, readChunks } from './chunks.js'
import type { HttpError } from './error.js'
import { network } from './network.js'
import type { Call } from './request.js'

type Next<T> = IteratorResult<Result<HttpError, T>, undefined>

const END = { done: true, value: undefined } as const

/**
 * One request's chunks. It is sent at the first `next()`, and never again. The first `Err` is the
 * last chunk, and the connection is closed by the time that it is given.
 *
 * A bare generator would not do: its `return()` waits behind a `next()` that may never settle.
 */
export function streamChunks<T>(
  call: Call,
  formatOf: (exchange: Exchange) => Format<T>,
): AsyncIterableIterator<Result<HttpError, T>> {
  const { signal } = call.init
  const connection = new AbortController()
  /** The calls of `next()` that have no answer yet, oldest first. */
  const waiting = new Set<(next: Next<T>) => void>()
  /** The failure of an abort that came while nobody was waiting. */
  let untold: Next<T> | undefined
  let chunks: AsyncGenerator<Result<HttpError, T>, void> | undefined

  const isClosed = () => connection.signal.aborted

  function report(pulse: Pulse) {
    if (!isClosed()) (signal as PulseSignal | null | undefined)?.[onPulse]?.(pulse)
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
    else untold = { done: false, value }
    close(signal?.reason)
  }

  function start() {
    if (signal?.aborted) return abort()
    signal?.addEventListener('abort', abort)
    const init = { ...call.init, signal: connection.signal }
    chunks = readChunks({ ...call, init }, formatOf, report)
  }

  function next(): Promise<Next<T>> {
    if (!chunks && !isClosed()) start()
    const source = chunks
    if (!source) {
      const last = untold ?? END
      untold = undefined
      return Promise.resolve(last)
    }
    return new Promise((resolve, reject) => {
      waiting.add(resolve)
      source.next().then(
        (step) => {
          waiting.delete(resolve)
          resolve(step.done ? END : step)
          if (step.done || step.value.isErr()) close()
        },
        (mistake) => {
          reject(mistake)
          close()
        },
      )
    })
  }

  const stream: AsyncIterableIterator<Result<HttpError, T>> = {
    next,
    async return() {
      untold = undefined
      close()
      return END
    },
    [Symbol.asyncIterator]: () => stream,
  }
  return stream
}
