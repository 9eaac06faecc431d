import { iterable } from '../async/iterable.js'
import { guarded } from '../engine/notify.js'
import { checkAmounts } from '../engine/timers.js'
import { adopt, checkFunction, RESULT } from '../values/kind.js'
import type { Result } from '../values/result/result.js'
import { attach, onPulse, type Attachable, type ConnectionSignal } from './pulse.js'

/**
 * The options of `streamOf`.
 *
 * @example
 * const options: StreamOfOptions = { limit: 100 }
 */
export interface StreamOfOptions {
  /** How many chunks may wait unread. Past that, the stream unsubscribes, gives them, and throws. */
  limit?: number | undefined
  /** Closes the stream. Pass the task's signal if the task wraps this stream in another. */
  signal?: AbortSignal | undefined
}

const END = { done: true, value: undefined } as const

/**
 * Makes a stream of a socket or any listener. `subscribe` is called at once, and returns what
 * unsubscribes. It hands `push` each chunk as a Result, and calls `end` after the last. An `Err` is
 * the last too. It may call `open` to say that a quiet source has connected, or is still alive.
 * By default 10,000 chunks may wait unread.
 *
 * @example
 * const keys = streamOf<never, string>((push) => {
 *   const listener = ({ key }: KeyboardEvent) => push(Ok(key))
 *   addEventListener('keydown', listener)
 *   return () => removeEventListener('keydown', listener)
 * })
 */
export function streamOf<E, T>(
  subscribe: (
    push: (chunk: Result<E, T>) => void,
    end: () => void,
    open: () => void,
  ) => (() => unknown) | void,
  { limit = 10_000, signal }: StreamOfOptions = {},
): AsyncIterableIterator<Result<E, T>> {
  type Step = IteratorResult<Result<E, T>, undefined>
  checkFunction('streamOf: subscribe', subscribe)
  checkAmounts({ limit })

  // Two stacks make a queue, since `shift` is slow on a long array.
  let incoming: Result<E, T>[] = []
  let outgoing: Result<E, T>[] = []
  /** The calls of `next()` that have no answer yet, oldest first. */
  const waiting: ((step: Step | Promise<Step>) => void)[] = []
  /** What to throw after the last chunk. */
  let failure: unknown
  let hasEnded = false
  let hasOpened = false
  /** Who is told of `open()`. */
  let connection: ConnectionSignal | undefined = signal
  let unsubscribe: (() => unknown) | void = undefined

  async function finish(): Promise<Step> {
    const error = failure
    failure = undefined
    if (error) throw error
    return END
  }

  function end(error?: unknown) {
    if (hasEnded) return
    hasEnded = true
    failure = error
    for (const answer of waiting.splice(0)) answer(finish())
    if (unsubscribe) guarded(unsubscribe)
  }

  function close() {
    signal?.removeEventListener('abort', close)
    end()
    incoming = []
    outgoing = []
    failure = undefined
  }

  function open() {
    if (hasEnded) return
    hasOpened = true
    connection?.[onPulse]?.('open')
  }

  // It never throws: its caller is an event listener, which could do nothing with the error.
  function push(given: unknown) {
    if (hasEnded) return
    try {
      const chunk = adopt<Result<E, T>>(RESULT, 'streamOf: a chunk', given)
      if (waiting.length) waiting.shift()!({ done: false, value: chunk })
      else if (incoming.length + outgoing.length < limit) incoming.push(chunk)
      else throw new RangeError(`streamOf: more than ${limit} chunks are unread. Raise its limit.`)
      if (chunk.isErr()) end()
    } catch (error) {
      end(error)
    }
  }

  function next(): Promise<Step> {
    if (!outgoing.length && incoming.length) [outgoing, incoming] = [incoming.reverse(), outgoing]
    if (outgoing.length) return Promise.resolve({ done: false, value: outgoing.pop()! })
    if (!hasEnded) return new Promise((answer) => waiting.push(answer))
    signal?.removeEventListener('abort', close)
    return finish()
  }

  if (signal?.aborted) close()
  else {
    unsubscribe = subscribe(push, () => end(), open)
    signal?.addEventListener('abort', close)
    // `subscribe` may have ended the stream before it returned `unsubscribe`.
    if (hasEnded && unsubscribe) guarded(unsubscribe)
  }

  const stream: AsyncIterator<Result<E, T>> & Attachable = {
    next,
    async return() {
      close()
      return END
    },
    [attach](given) {
      connection = given
      if (hasOpened) open()
    },
  }
  return iterable(stream)
}
