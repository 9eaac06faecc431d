import { text } from './text.js'

// A registered symbol, so that a second copy of the library knows ours.
const brand = /* @__PURE__ */ Symbol.for('upshot.Unexpected')

/**
 * Something that was thrown rather than returned. It is the `cause`, and lends its message.
 *
 * @example
 * new Unexpected(new Error('boom')).message // 'boom'
 */
export class Unexpected extends Error {
  declare readonly _state: 'Unexpected'
  declare readonly cause: unknown

  constructor(cause: unknown) {
    if (Unexpected.is(cause)) return cause
    super(text((cause as Partial<Error> | undefined)?.message ?? cause), { cause })
    Object.assign(this, { name: 'Unexpected', _state: 'Unexpected', [brand]: true })
  }

  /**
   * Whether `value` is an `Unexpected`, from any copy of the library. An error of your own with the
   * same tag is not.
   */
  static is(value: unknown): value is Unexpected {
    return brand in Object(value)
  }
}
