import { type Group, type MemberOf, scan, type ValuesOf } from '../group.js'
import { isLive, LOADING, reviveAs } from '../kind.js'
import type { Idle, Loading, LoadingLike } from './loading.js'
import type { ErrorOf, Unchecked, ValueOf } from '../payload.js'
import { variant } from '../variant.js'

/** A state from anywhere: with methods or plain, from this copy of the library or another. */
type AnyState =
  | { readonly _state: 'Idle' }
  | { readonly _state: 'Pending' }
  | { readonly _state: 'Failed'; readonly val: unknown }
  | { readonly _state: 'Done'; readonly val: unknown }

/**
 * One state for several: `Done` with every value, in the shape of the tuple or record. Otherwise the
 * first `Failed`, which outranks `Pending`, which outranks `Idle`.
 *
 * @example
 * Loading.all({ user: Done('Ada'), posts: Pending() }) // Pending()
 */
export function all<G extends Group<G, AnyState>>(
  states: G,
): LoadingLike<MemberOf<G>, ErrorOf<MemberOf<G>>, ValuesOf<G>>
export function all(states: unknown): unknown {
  const { found, others, whole } = scan(LOADING, 'Loading.all', states, 'Failed')
  if (found || !others.length) return found ?? whole()
  return variant(others.some(({ _state }) => _state === 'Pending') ? 'Pending' : 'Idle')
}

/**
 * Whether `value` is a Loading or `Idle` with its methods, from any copy of the library.
 *
 * @example
 * Loading.is(Pending()) // true
 */
export function is(value: unknown): value is Idle | Loading<unknown, unknown> {
  return isLive(LOADING, value)
}

/**
 * Gives a plain `{ _state, val }` its methods back. Throws a `TypeError` for anything else.
 *
 * @example
 * Loading.revive(structuredClone(Done(1))).isDone() // true
 */
export function revive<S extends AnyState>(
  plain: S | Unchecked,
): LoadingLike<S, ErrorOf<S>, ValueOf<S>> {
  return reviveAs(LOADING, 'Loading.revive', plain)
}
