import { isIterable } from '../values/group.js'
import { checkFunction, hasTag, RESULT, wrong } from '../values/kind.js'
import type { ErrorOf, ResultLike, ValueOf } from '../values/payload.js'
import { text } from '../values/text.js'
import { variant } from '../values/variant.js'
import type { AsyncResult } from './async-result.js'
import type { TaskContext } from '../engine/attempt.js'
import type { Awaitable } from './awaitable.js'
import { stoppable, type Work } from './stoppable.js'

interface TraverseOptions {
  /** How many calls may be under way at once. By default, all of them. */
  concurrency?: number | undefined
  /** Stops the work. The promise then rejects with the signal's reason. */
  signal?: AbortSignal | undefined
}

type Visit<Item, R> = (item: Item, context: TaskContext & { readonly index: number }) => R

/**
 * Calls `visit` for each item, and gives the values in the items' order. At the first error it
 * answers, starts no more, and aborts the signal of the calls under way.
 *
 * @example
 * await AsyncResult.traverse(ids, (id, { signal }) => loadUser(id, signal), { concurrency: 4 })
 */
export function traverse<Item, R extends Awaitable<ResultLike>>(
  items: Iterable<Item>,
  visit: Visit<Item, R>,
  options?: TraverseOptions,
): AsyncResult<ErrorOf<Awaited<R>>, ValueOf<Awaited<R>>[]>
export async function traverse(
  items: unknown,
  visit: Visit<unknown, unknown>,
  { concurrency = Infinity, signal }: TraverseOptions = {},
): Promise<unknown> {
  if (!isIterable(items)) throw wrong('AsyncResult.traverse: items', 'an array or iterable', items)
  checkFunction('AsyncResult.traverse: the second argument', visit)
  if (concurrency !== Infinity && !(Number.isInteger(concurrency) && concurrency > 0)) {
    throw new RangeError(
      `AsyncResult.traverse: concurrency must be a whole number above 0, not ${text(concurrency)}.`,
    )
  }
  return stoppable(signal, (resolve, reject) => pool(items, visit, concurrency, resolve, reject))
}

function pool(
  items: Iterable<unknown>,
  visit: Visit<unknown, unknown>,
  concurrency: number,
  resolve: (outcome: unknown) => void,
  reject: (cause: unknown) => void,
): Work {
  const values: unknown[] = []
  // A signal per call: a shared one would gather a listener for each, and abort finished work too.
  const running = new Set<AbortController>()
  let stopped = false
  let wake: (() => void) | undefined
  const landing = () => new Promise<void>((resume) => (wake = resume))

  function call(item: unknown, index: number) {
    const controller = new AbortController()
    running.add(controller)
    const context = {
      index,
      // Signals are costly to make, and many callbacks never ask for one.
      get signal() {
        return controller.signal
      },
    }
    Promise.resolve(visit(item, context)).then((result) => {
      running.delete(controller)
      if (!hasTag(RESULT, result)) {
        reject(wrong(`AsyncResult.traverse: the result for item ${index}`, RESULT, result))
      } else if (result._state === 'Err') resolve(variant('Err', result.val))
      else values[index] = result.val
      wake?.()
    }, reject)
  }

  // An item is read only once there is room for it, and leaving the loop closes a generator.
  async function feed() {
    for (const item of items) {
      call(item, values.push(undefined) - 1)
      if (running.size >= concurrency) await landing()
      if (stopped) return
    }
    while (running.size) await landing()
    resolve(variant('Ok', values))
  }

  return [
    () => feed().catch(reject),
    () => {
      stopped = true
      let reason: unknown
      for (const controller of running) {
        controller.abort(reason)
        // One AbortError serves them all, since each new one captures a stack.
        reason ??= controller.signal.reason
      }
      running.clear()
      wake?.()
    },
  ]
}
