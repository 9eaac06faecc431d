import { type Group, type MemberOf, scan, type ValuesOf } from '../group.js'
import { RESULT, type Tagged } from '../kind.js'
import type { ErrorOf, ResultLike, ValueOf } from '../payload.js'
import type { Result } from './result.js'
import { variant } from '../variant.js'

const payloads = (members: Tagged[]) => members.map(({ val }) => val)

/**
 * Every value, in the shape of the tuple, record or iterable; or the first error.
 *
 * @example
 * Result.all([Ok(1), Ok('a')]) // Ok([1, 'a'])
 * Result.all({ id: Ok(1), name: Err('blank') }) // Err('blank')
 */
export function all<G extends Group<G, ResultLike>>(
  results: G,
): Result<ErrorOf<MemberOf<G>>, ValuesOf<G>>
export function all(results: unknown): unknown {
  const { found, whole } = scan(RESULT, 'Result.all', results, 'Err')
  return found ?? whole()
}

/**
 * Every value, in the shape of the tuple, record or iterable; or every error, in order.
 *
 * @example
 * Result.collect({ name: Err('blank'), age: Err('negative') }) // Err(['blank', 'negative'])
 */
export function collect<G extends Group<G, ResultLike>>(
  results: G,
): Result<ErrorOf<MemberOf<G>>[], ValuesOf<G>>
export function collect(results: unknown): unknown {
  const { others, whole } = scan(RESULT, 'Result.collect', results)
  return others.length ? variant('Err', payloads(others)) : whole()
}

/**
 * The first value; or every error, in order.
 *
 * @example
 * Result.any([Err('no'), Ok(1), Ok(2)]) // Ok(1)
 */
export function any<G extends Group<G, ResultLike>>(
  results: G,
): Result<ErrorOf<MemberOf<G>>[], ValueOf<MemberOf<G>>>
export function any(results: unknown): unknown {
  const { found, others } = scan(RESULT, 'Result.any', results, 'Ok')
  return found ?? variant('Err', payloads(others))
}

/**
 * Splits results into their values and their errors, keeping the order.
 *
 * @example
 * Result.partition([Ok(1), Err('no'), Ok(2)]) // [[1, 2], ['no']]
 */
export function partition<G extends Group<G, ResultLike>>(
  results: G,
): [values: ValueOf<MemberOf<G>>[], errors: ErrorOf<MemberOf<G>>[]]
export function partition(results: unknown): unknown {
  const { values, others } = scan(RESULT, 'Result.partition', results)
  return [values, payloads(others)]
}
