import { adopt, hasTag, RESULT } from './kind.js'
import type { ErrorOf, ResultLike, ValueOf } from './payload.js'
import type { Err, Result } from './result/result.js'

/** Gives the value of an `Ok`. An `Err` is yielded, and whoever runs the body ends it there. */
export function* take<R extends ResultLike>(result: R): Generator<Err<ErrorOf<R>>, ValueOf<R>> {
  const own = adopt<Result<ErrorOf<R>, ValueOf<R>>>(RESULT, 'take: the argument', result)
  if (own.isOk()) return own.val
  yield own
  throw new TypeError('take: resumed after an Err. It works only inside gen.')
}

/** The outcome of a body, from the first thing that it yielded or returned. */
export function outcomeOf<V>(who: string, { done, value }: IteratorResult<unknown>): V {
  if (!done && !(hasTag(RESULT, value) && value._state === 'Err')) {
    throw new TypeError(`${who}: the body used yield. Write yield* take(result), with the star.`)
  }
  return adopt(RESULT, `${who}: what the body returns`, value)
}
