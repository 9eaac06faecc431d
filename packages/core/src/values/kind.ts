import { isObject } from './guards.js'
import { text } from './text.js'
import { variant } from './variant.js'

/** The tags of one type, the one that holds a value first. */
export type Kind = readonly [holding: string, ...others: string[]]

export const RESULT: Kind = ['Ok', 'Err']
export const MAYBE: Kind = ['Some', 'None']
export const LOADING: Kind = ['Done', 'Failed', 'Pending', 'Idle']

export interface Tagged {
  readonly _state: string
  readonly val?: unknown
}

/** Whether `value` has one of the tags: with methods or plain, ours or a second copy's. */
export const hasTag = (kind: Kind, value: unknown): value is Tagged =>
  isObject(value) && kind.includes(value._state as string)

/** Whether `value` has one of the tags, and its methods too. */
export const isLive = (kind: Kind, value: unknown): value is Tagged =>
  hasTag(kind, value) && 'flatMap' in value

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === 'function'

/**
 * Marks a promise as handled, for when its outcome has ceased to matter. It never calls the value's
 * own `then`, which is what starts a lazy thenable such as a query builder.
 */
export function abandon(value: unknown): void {
  // The tag finds a promise from another realm.
  if (!(value instanceof Promise) && {}.toString.call(value) !== '[object Promise]') return
  try {
    Promise.prototype.then.call(value, undefined, () => {})
  } catch {
    // It only poses as a promise, or is a lazy subclass. Either way it has no rejection to report.
  }
}

export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 40))
  if (typeof value === 'function') return 'a function'
  if (Array.isArray(value)) return 'an array'
  if (isThenable(value)) return 'a promise'
  if (!isObject(value)) return text(value)
  return typeof value._state === 'string' ? value._state : 'an object'
}

/** The error for a bad argument: `Result.all: item 2 must be Ok or Err, not 42.` */
export function wrong(subject: string, wanted: string | Kind, value: unknown): TypeError {
  const words = typeof wanted === 'string' ? wanted : wanted.join(' or ')
  return new TypeError(`${subject} must be ${words}, not ${describe(value)}.`)
}

export function checkFunction(subject: string, value: unknown): void {
  if (typeof value !== 'function') throw wrong(subject, 'a function', value)
}

/** `value` with this copy's methods, as the caller's type. Throws unless it is of that kind. */
export function adopt<V>(kind: Kind, subject: string, value: unknown): V {
  if (!hasTag(kind, value)) throw wrong(subject, kind, value)
  return variant(value._state, value.val)
}

/** `adopt` for data from outside, where a field beside `_state` and `val` would be lost. */
export function reviveAs<V>(kind: Kind, who: string, plain: unknown): V {
  const revived = adopt<V>(kind, `${who}: the value`, plain)
  const stray = Object.keys(plain as object).find((key) => key !== '_state' && key !== 'val')
  if (stray === undefined) return revived
  throw new TypeError(`${who}: the value must have only _state and val, but has "${stray}".`)
}
