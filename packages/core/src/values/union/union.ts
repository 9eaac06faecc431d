import { isPlain } from '../guards.js'
import { isFlat, type VariantOf } from './payload.js'

/**
 * The constructors that `union` returns, one per tag.
 *
 * @example
 * const Light: Union<{ On: { level: number }; Off: void }> = union()
 */
export type Union<Payloads> = {
  readonly [Tag in keyof Payloads]: (
    ...payload: Record<never, never> extends Payloads[Tag]
      ? unknown extends Payloads[Tag]
        ? [payload: Payloads[Tag]]
        : [payload?: Payloads[Tag]]
      : [Payloads[Tag]] extends [void]
        ? []
        : [payload: Payloads[Tag]]
  ) => VariantOf<Tag, Payloads[Tag]>
}

type Made<Constructor> = Constructor extends (...args: never) => infer V ? V : never

/**
 * The variants of a union: one member per tag, and `any` for them all.
 *
 * @example
 * const Light = union<{ On: { level: number }; Off: void }>()
 * type Light = InferUnion<typeof Light>['any']
 */
export type InferUnion<U> = {
  [Tag in keyof U | 'any']: Made<Tag extends keyof U ? U[Tag] : U[keyof U]>
}

/**
 * Gives one constructor per tag. A record is copied flat beside `_state`; any other payload
 * goes under `val`, whole.
 *
 * @example
 * const Tv = union<{ On: { channel: number }; Off: void; Broken: string }>()
 * Tv.On({ channel: 4 }) // { channel: 4, _state: 'On' }
 * Tv.Broken('no signal') // { _state: 'Broken', val: 'no signal' }
 */
export function union<Payloads extends object>(): Union<Payloads> {
  const constructors = new Map<string, unknown>()
  // Tags exist only as types, so a proxy makes each constructor on first use.
  return new Proxy({} as Union<Payloads>, {
    get(target, tag) {
      if (typeof tag === 'symbol' || tag in target || probes.test(tag)) {
        return Reflect.get(target, tag)
      }
      if (!constructors.has(tag)) constructors.set(tag, (payload: unknown) => build(tag, payload))
      return constructors.get(tag)
    },
  })
}

/**
 * @deprecated An older name of `union`.
 * @alias
 *
 * @example
 * const Door = state<{ Open: void; Shut: void }>()
 */
export const state = union

/**
 * @deprecated An older name of `InferUnion`.
 *
 * @example
 * type Door = State<typeof Door>['any']
 */
export type State<U> = InferUnion<U>

/** What `await`, serializers, loggers and test matchers look for on any object. Never tags. */
const probes = /^(then|toJSON|inspect|asymmetricMatch|nodeType|\$\$typeof|@@.*|__.*)$/

function build(_state: string, payload: unknown) {
  if (payload === undefined) return { _state }
  if (!isFlat(payload)) return { _state, val: payload }
  const fields = { ...payload, _state }
  // The compiler takes an instance of the user's class for a record, so its copy keeps the methods.
  return isPlain(payload) ? fields : Object.setPrototypeOf(fields, Object.getPrototypeOf(payload))
}
