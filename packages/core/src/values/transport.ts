import { adopt, isLive, type Kind, LOADING, MAYBE, RESULT } from './kind.js'
import { Unexpected } from './unexpected.js'

type Transporter = {
  encode: (value: unknown) => unknown
  decode: (data: unknown) => unknown
}

// A pair, since the encoded form is itself offered to every encoder.
const carrier = (kind: Kind): Transporter => ({
  encode: (value) => isLive(kind, value) && [value._state, value.val],
  decode(data) {
    const [_state, val] = Array.isArray(data) ? data : []
    return adopt(kind, 'transport: the data', _state ? { _state, val } : data)
  },
})

/**
 * For SvelteKit's `transport` hook: values returned from `load` arrive with their methods. An
 * `Unexpected` arrives without its cause and message, which may hold the server's secrets.
 *
 * @example
 * // src/hooks.ts
 * export { transport } from '@upshot/core'
 */
export const transport: Record<'Result' | 'Maybe' | 'Loading' | 'Unexpected', Transporter> = {
  Result: /* @__PURE__ */ carrier(RESULT),
  Maybe: /* @__PURE__ */ carrier(MAYBE),
  Loading: /* @__PURE__ */ carrier(LOADING),
  Unexpected: {
    encode: (value) => Unexpected.is(value) && [],
    decode: () => new Unexpected(new Error('Something went wrong on the server.')),
  },
}
