/**
 * Whether `value` is an object, and neither `null` nor an array.
 *
 * @example
 * isObject({}) // true
 * isObject([]) // false
 */
export function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/**
 * Whether `value` has a `_state`, as every variant does.
 *
 * @example
 * isState(Ok(1)) // true
 */
export function isState(value: unknown): value is { readonly _state: string } {
  return isObject(value) && typeof value._state === 'string'
}

/** Whether `value` is an object literal, from this realm or another, or has no prototype. */
export function isPlain(value: unknown): value is Record<PropertyKey, unknown> {
  return (
    typeof value === 'object' &&
    value !== null &&
    !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value)
  )
}
