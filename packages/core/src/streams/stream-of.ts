import { guarded } from '../engine/notify.js'
import { checkAmounts } from '../engine/timers.js'
import { adopt, checkFunction, RESULT } from '../values/kind.js'
import type { Result } from '../values/result/result.js'

/**
 * The options of `streamOf`.
 *
 * @example
 * const options: StreamOfOptions = { limit: 100 }
 */
export interface StreamOfOptions {
  /** How many chunks may wait unread. One more stops the listening, and throws after them. */
  limit?: number | undefined
  /** Closes it. Give it the task's, if the task does not return this very stream. */
  signal?: AbortSignal | undefined
}

const END = { done: true, value: undefined } as const

/**
 * Makes a stream of a socket or any listener. `subscribe` is called at once, and returns what
 * unsubscribes. It hands `push` each chunk as a Result, and calls `end` after the last. An `Err` is
 * the last too. By default 10,000 chunks may wait unread.
 *
 * @example
 * const keys = streamOf<never, string>((push) => {
 *   const listener = ({ key }: KeyboardEvent) => push(Ok(key))
 *   addEventListener('keydown', listener)
 *   return () => removeEventListener('keydown', listener)
 * })
 */
export function streamOf<E, T>(
  subscribe: (push: (chunk: Result<E, T>) => void, end: () => void) => (() => unknown) | void,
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
  let mistake: unknown
  let hasEnded = false
  let unsubscribe: (() => unknown) | void = undefined

  async function finish(): Promise<Step> {
    const error = mistake
    mistake = undefined
    if (error) throw error
    return END
  }

  function end(error?: unknown) {
    if (hasEnded) return
    hasEnded = true
    mistake = error
    for (const answer of waiting.splice(0)) answer(finish())
    if (unsubscribe) guarded(unsubscribe)
  }

  function close() {
    signal?.removeEventListener('abort', close)
    end()
    incoming = []
    outgoing = []
    mistake = undefined
  }

  // It never throws, since its caller is a listener that has nobody to tell.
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
    unsubscribe = subscribe(push, () => end())
    signal?.addEventListener('abort', close)
    // It may have ended before it had returned.
    if (hasEnded && unsubscribe) guarded(unsubscribe)
  }

  const stream: AsyncIterableIterator<Result<E, T>> = {
    next,
    async return() {
      close()
      return END
    },
    [Symbol.asyncIterator]: () => stream,
  }
  return stream
}
