import { type Group, type MemberOf, open, type ValuesOf } from '../values/group.js'
import { RESULT } from '../values/kind.js'
import type { ErrorOf, ResultLike, ValueOf } from '../values/payload.js'
import { variant } from '../values/variant.js'
import type { AsyncResult } from './async-result.js'
import type { Awaitable } from './awaitable.js'

/**
 * Every value, in the shape of the tuple, record or iterable; or the first error to arrive, without
 * waiting for the rest.
 *
 * @example
 * await AsyncResult.all({ user: loadUser(), posts: loadPosts() }) // Ok({ user, posts })
 */
export function all<G extends Group<G, Awaitable<ResultLike>>>(
  results: G,
): AsyncResult<ErrorOf<Awaited<MemberOf<G>>>, ValuesOf<G>>
export function all(results: unknown): unknown {
  return race('AsyncResult.all', results, 'Err')
}

/**
 * The first value to arrive; or every error, in the order written.
 *
 * @example
 * await AsyncResult.any([fromMirror('eu'), fromMirror('us')])
 */
export function any<G extends Group<G, Awaitable<ResultLike>>>(
  results: G,
): AsyncResult<ErrorOf<Awaited<MemberOf<G>>>[], ValueOf<Awaited<MemberOf<G>>>>
export function any(results: unknown): unknown {
  return race('AsyncResult.any', results, 'Ok')
}

/** The first member to arrive with the tag `winner`; or else the payloads of them all. */
function race(who: string, group: unknown, winner: 'Ok' | 'Err') {
  return new Promise((resolve, reject) => {
    const { members, check, shape } = open(RESULT, who, group)
    const payloads: unknown[] = []
    let arrived = 0
    const finishIfComplete = () => {
      if (arrived < payloads.length) return
      resolve(winner === 'Err' ? variant('Ok', shape(payloads)) : variant('Err', payloads))
    }
    const land = (member: unknown, index: number) => {
      try {
        const { _state, val } = check(member, index)
        if (_state === winner) return resolve(variant(winner, val))
        payloads[index] = val
        arrived++
        finishIfComplete()
      } catch (error) {
        reject(error)
      }
    }
    // Every member gets a handler now, so one that rejects after the answer is not unhandled.
    for (const member of members) {
      const index = payloads.push(undefined) - 1
      Promise.resolve(member).then((result) => land(result, index), reject)
    }
    finishIfComplete()
  })
}
