import { abandon, hasTag, RESULT, type Tagged, wrong } from '../values/kind.js'
import { variant } from '../values/variant.js'

/**
 * Starts every routine at once. Gives their values, or the first error or throw in the order
 * written, as soon as the routines before it have succeeded.
 */
export async function inOrder(who: string, routines: readonly (() => unknown)[]): Promise<Tagged> {
  const started = routines.map(async (routine) => routine())
  started.forEach(abandon)
  const values: unknown[] = []
  for (const promise of started) {
    const result = await promise
    if (!hasTag(RESULT, result)) {
      throw wrong(`${who}: what routine ${values.length} gives`, RESULT, result)
    }
    if (result._state === 'Err') return variant('Err', result.val)
    values.push(result.val)
  }
  return variant('Ok', values)
}
