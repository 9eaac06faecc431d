import { checkFunction } from '../values/kind.js'
import type { ErrorOf, ResultLike, ValueOf } from '../values/payload.js'
import type { AsyncResult } from './async-result.js'
import type { Awaitable } from './awaitable.js'
import { inOrder } from './in-order.js'

type Routine<R = ResultLike> = () => Awaitable<R>

/**
 * Routines that will run side by side.
 *
 * @example
 * const one: Concurrently<never, [number]> = Concurrently.run(async () => Ok(1))
 */
export interface Concurrently<E, Values extends unknown[]> {
  /** Adds a routine. */
  and<R extends ResultLike>(
    routine: Routine<R>,
  ): Concurrently<E | ErrorOf<R>, [...Values, ValueOf<R>]>
  and<F, T>(routine: Routine<ResultLike<F, T>>): Concurrently<E | F, [...Values, T]>
  /** Runs them all. Gives their values, or the first error in the order written. */
  done(): AsyncResult<E, Values>
}

/**
 * Runs routines side by side, and gives a tuple of their values. Nothing runs before `done`.
 *
 * @example
 * await Concurrently.run(() => loadUser()).and(() => loadPosts()).done() // Ok([user, posts])
 */
export const Concurrently: { run: Concurrently<never, []>['and'] } = {
  run: <C>(routine: Routine) => extend<C>([], routine),
}

// The interface follows the types from call to call; here they are all `unknown`.
function extend<C>(earlier: readonly Routine[], routine: Routine): C {
  checkFunction(`Concurrently: routine ${earlier.length}`, routine)
  const routines = [...earlier, routine]
  return {
    and: (next: Routine) => extend(routines, next),
    done: () => inOrder('Concurrently', routines),
  } as C
}
