import { abandon, checkFunction, isThenable } from '../values/kind.js'
import { from as maybeFrom } from '../values/maybe/helpers.js'
import { type Maybe, None } from '../values/maybe/maybe.js'
import type { Result } from '../values/result/result.js'
import { variant } from '../values/variant.js'
import type { AsyncMaybe, AsyncResult } from './async-result.js'

type AnyFunction = (...args: never) => unknown

type Gives<F> = F extends (...args: never) => infer T ? T : never

/**
 * Makes a function return what it would throw, as it is. `E` is your claim about that; to have it
 * checked, use `Result.from`.
 *
 * @example
 * const decode = resultify<URIError, typeof decodeURIComponent>(decodeURIComponent)
 * decode('%') // Err(URIError)
 */
export function resultify<E, F extends AnyFunction>(
  fn: F,
): (...args: Parameters<F>) => Result<E, Gives<F>> {
  return wrap('resultify', 'asyncResultify', fn, succeed, fail)
}

/**
 * `resultify` for a function that returns a promise. The new function never rejects.
 *
 * @example
 * const read = asyncResultify<Error, (file: Blob) => Promise<string>>((file) => file.text())
 */
export function asyncResultify<E, F extends AnyFunction>(
  fn: F,
): (...args: Parameters<F>) => AsyncResult<E, Awaited<Gives<F>>> {
  return wrapAsync('asyncResultify', fn, succeed, fail)
}

/**
 * Makes a function return `None` in place of `null`, `undefined`, `NaN` or a throw.
 *
 * @example
 * maybify(parseFloat)('many') // None()
 */
export function maybify<F extends AnyFunction>(
  fn: F,
): (...args: Parameters<F>) => Maybe<NonNullable<Gives<F>>> {
  return wrap('maybify', 'asyncMaybify', fn, maybeFrom, None)
}

/**
 * `maybify` for a function that returns a promise. The new function never rejects.
 *
 * @example
 * await asyncMaybify((url: string) => caches.match(url))('/logo.svg') // Maybe<Response>
 */
export function asyncMaybify<F extends AnyFunction>(
  fn: F,
): (...args: Parameters<F>) => AsyncMaybe<NonNullable<Awaited<Gives<F>>>> {
  return wrapAsync('asyncMaybify', fn, maybeFrom, None)
}

type Wrap = (payload: unknown) => unknown

const succeed: Wrap = (val) => variant('Ok', val)
const fail: Wrap = (cause) => variant('Err', cause)

// These two are typed as their caller's return type. They pass `this` on, so a method can be wrapped.

function wrap<W>(who: string, twin: string, fn: AnyFunction, onValue: Wrap, onThrow: Wrap): W {
  checkFunction(`${who}: the argument`, fn)
  return function (this: unknown, ...args: unknown[]) {
    let val: unknown
    try {
      val = Reflect.apply(fn, this, args)
    } catch (cause) {
      return onThrow(cause)
    }
    if (!isThenable(val)) return onValue(val)
    abandon(val)
    throw new TypeError(`${who}: the function returned a promise. Use ${twin}.`)
  } as W
}

function wrapAsync<W>(who: string, fn: AnyFunction, onValue: Wrap, onThrow: Wrap): W {
  checkFunction(`${who}: the argument`, fn)
  return async function (this: unknown, ...args: unknown[]) {
    try {
      return onValue(await Reflect.apply(fn, this, args))
    } catch (cause) {
      return onThrow(cause)
    }
  } as W
}
