import { adopt, type Kind } from './kind.js'
import type { Unnamed } from './unnamed.js'

/**
 * The parameter of a curried form: `S`, the argument of each call. In `promise.then(Result.map(f))`
 * the compiler reads that signature with `any` for `S`, and so learns `From`, what the promise
 * holds, in time to type the parameter of `f`.
 */
export type Piped<S, From> = Unnamed<0 extends 1 & S ? From : S>

/** A method as a function of its receiver, which may be plain. Typed as the caller's return type. */
export function curry<F>(kind: Kind, type: string, method: string, argument: unknown): F {
  const subject = `${type}.${method}: the argument`
  type Methods = Record<string, (argument: unknown) => unknown>
  return ((value: unknown) => adopt<Methods>(kind, subject, value)[method]!(argument)) as F
}
