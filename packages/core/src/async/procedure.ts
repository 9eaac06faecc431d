import { adopt, checkFunction, RESULT, type Tagged } from '../values/kind.js'
import type { ErrorOf, ResultLike, ValueOf } from '../values/payload.js'
import { variant } from '../values/variant.js'
import type { AsyncResult } from './async-result.js'
import type { Awaitable } from './awaitable.js'
import { inOrder } from './in-order.js'

type Routine<T, R = ResultLike> = (val: T) => Awaitable<R>

type Outcome<F> = F extends (val: never) => infer R ? Awaited<R> : never

/**
 * A plan of steps that can fail. It holds no state, so it can be extended and run many times.
 *
 * @example
 * const greeting: Procedure<never, string> = Procedure.start().sequence(async () => Ok('hi'))
 */
export interface Procedure<E, T> {
  /** Adds a step, which is handed the value of the step before. */
  sequence<R extends ResultLike>(routine: Routine<T, R>): Procedure<E | ErrorOf<R>, ValueOf<R>>
  sequence<F, U>(routine: Routine<T, ResultLike<F, U>>): Procedure<E | F, U>
  /** Adds steps that run at once. The next is handed a tuple of their values. */
  parallelize<Routines extends Routine<T>[]>(
    ...routines: Routines
  ): Procedure<
    E | ErrorOf<Outcome<Routines[number]>>,
    { [K in keyof Routines]: ValueOf<Outcome<Routines[K]>> }
  >
  parallelize<F, Values extends unknown[]>(
    ...routines: { [K in keyof Values]: Routine<T, ResultLike<F, Values[K]>> }
  ): Procedure<E | F, Values>
  /** Runs the steps, up to the first error in the order written. A throw rejects the promise. */
  end(): AsyncResult<E, T>
}

/**
 * Builds a pipeline of async steps, one after another or side by side. Nothing runs before `end`.
 *
 * @example
 * await Procedure.start()
 *   .sequence(() => loadUser())
 *   .parallelize((user) => loadPosts(user.id), (user) => loadFriends(user.id))
 *   .end() // Result<…, [Post[], User[]]>
 */
export const Procedure = {
  start: (): Procedure<never, undefined> => plan([]),
}

type Step = (val: unknown) => Promise<Tagged>

// The interface follows the types from step to step; here they are all `unknown`.
function plan<P>(steps: readonly Step[]): P {
  return {
    sequence(routine: Routine<unknown>) {
      checkFunction('Procedure.sequence: the routine', routine)
      const subject = `Procedure.sequence: what step ${steps.length} gives`
      return plan([...steps, async (val) => adopt(RESULT, subject, await routine(val))])
    },
    parallelize(...routines: Routine<unknown>[]) {
      const who = 'Procedure.parallelize'
      routines.forEach((routine, index) => checkFunction(`${who}: routine ${index}`, routine))
      const bound = (val: unknown) => routines.map((routine) => () => routine(val))
      return plan([...steps, (val) => inOrder(who, bound(val))])
    },
    async end() {
      let result = variant<Tagged>('Ok')
      for (const step of steps) {
        result = await step(result.val)
        if (result._state === 'Err') break
      }
      return result
    },
  } as P
}
