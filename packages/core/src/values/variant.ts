import { text } from './text.js'

type Callback<R = unknown> = (val: unknown) => R

/** Whether a variant is the one of its type that holds a value: `Ok`, `Some` or `Done`. */
export const holds = ({ _state }: Variant) =>
  _state === 'Ok' || _state === 'Some' || _state === 'Done'

const fails = ({ _state }: Variant) => _state === 'Err' || _state === 'Failed'

/**
 * What every Result, Maybe and Loading is at run time. One class keeps call sites monomorphic and
 * ships each shared method once; the interfaces beside it say which methods each type has.
 */
export class Variant {
  // `declare` leaves the fields to the constructor, which would otherwise write each one twice.
  declare readonly _state: string
  declare readonly val: unknown

  constructor(state: string, val?: unknown) {
    this._state = state
    this.val = val
  }

  isOk() {
    return this._state === 'Ok'
  }
  isErr() {
    return this._state === 'Err'
  }
  isSome() {
    return this._state === 'Some'
  }
  isNone() {
    return this._state === 'None'
  }
  isIdle() {
    return this._state === 'Idle'
  }
  isPending() {
    return this._state === 'Pending'
  }
  isFailed() {
    return this._state === 'Failed'
  }
  isDone() {
    return this._state === 'Done'
  }

  unwrap() {
    if (fails(this)) throw this.val
    return this.expect('Maybe is None')
  }
  unwrapErr() {
    return this.expectErr('Result is Ok')
  }
  expect(message: string) {
    if (holds(this)) return this.val
    throw new Error(message, { cause: this.val })
  }
  expectErr(message: string) {
    if (fails(this)) return this.val
    throw new Error(message, { cause: this.val })
  }
  unwrapOr(fallback: unknown) {
    return holds(this) ? this.val : fallback
  }
  unwrapOrElse(fallback: Callback) {
    return holds(this) ? this.val : fallback(this.val)
  }
  toNullable() {
    return holds(this) ? this.val : null
  }

  map(f: Callback): Variant {
    return holds(this) ? new Variant(this._state, f(this.val)) : this
  }
  mapErr(f: Callback): Variant {
    return fails(this) ? new Variant(this._state, f(this.val)) : this
  }
  mapOr(fallback: unknown, f: Callback) {
    return holds(this) ? f(this.val) : fallback
  }
  mapOrElse(fallback: Callback, f: Callback) {
    return holds(this) ? f(this.val) : fallback(this.val)
  }
  flatMap(f: Callback) {
    return holds(this) ? f(this.val) : this
  }
  andThen(f: Callback) {
    return holds(this) ? f(this.val) : this
  }
  flatMapErr(f: Callback) {
    return holds(this) ? this : f(this.val)
  }
  orElse(f: Callback) {
    return holds(this) ? this : f(this.val)
  }
  async flatMapAsync(f: Callback) {
    return holds(this) ? f(this.val) : this
  }
  async flatMapErrAsync(f: Callback) {
    return holds(this) ? this : f(this.val)
  }
  and(other: Variant) {
    return holds(this) ? other : this
  }
  or(other: Variant) {
    return holds(this) ? this : other
  }
  xor(other: Variant) {
    return holds(this) && holds(other) ? new Variant('None') : this.or(other)
  }
  zip(other: Variant) {
    return holds(this) ? other.map((val) => [this.val, val]) : this
  }
  zipWith(other: Variant, f: (a: unknown, b: unknown) => unknown) {
    return holds(this) ? other.map((val) => f(this.val, val)) : this
  }
  filter(test: Callback, otherwise: Callback): Variant {
    if (!holds(this) || test(this.val)) return this
    return this.isOk() ? new Variant('Err', otherwise(this.val)) : new Variant('None')
  }
  filterType(test: Callback, otherwise: Callback) {
    return this.filter(test, otherwise)
  }
  flatten() {
    return holds(this) ? this.val : this
  }
  transpose() {
    return holds(this)
      ? (this.val as Variant).map((val) => new Variant(this._state, val))
      : new Variant(fails(this) ? 'Some' : 'Ok', this)
  }

  inspect(f: Callback) {
    // Test runners and loggers call any `inspect` method they find, with a depth, to print it.
    if (typeof f !== 'function') return this.toString()
    if (holds(this)) f(this.val)
    return this
  }
  inspectErr(f: Callback) {
    if (fails(this)) f(this.val)
    return this
  }
  match(branches: Record<string, Callback>) {
    return branches[this._state]!(this.val)
  }

  toMaybe() {
    return holds(this) ? new Variant('Some', this.val) : new Variant('None')
  }
  ok() {
    return this.toMaybe()
  }
  err() {
    return fails(this) ? new Variant('Some', this.val) : new Variant('None')
  }
  okOr(error: unknown) {
    return this.toResult(() => error)
  }
  toResult(otherwise: () => unknown) {
    return this.isNone()
      ? new Variant('Err', otherwise())
      : new Variant(fails(this) ? 'Err' : 'Ok', this.val)
  }
  toLoading() {
    return new Variant(fails(this) ? 'Failed' : 'Done', this.val)
  }
  toJSON() {
    return { ...this }
  }
  toString() {
    return holds(this) || fails(this) ? `${this._state}(${text(this.val)})` : this._state
  }
}

/** Builds a variant as the caller's return type: the one place where class and interfaces meet. */
export const variant = <V>(state: string, val?: unknown) => new Variant(state, val) as V
