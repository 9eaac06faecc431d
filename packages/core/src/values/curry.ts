import { adopt, type Kind } from './kind.js'

/** A method as a function of its receiver, which may be plain. Typed as the caller's return type. */
export function curry<F>(kind: Kind, type: string, method: string, argument: unknown): F {
  const subject = `${type}.${method}: the argument`
  type Methods = Record<string, (argument: unknown) => unknown>
  return ((value: unknown) => adopt<Methods>(kind, subject, value)[method]!(argument)) as F
}
