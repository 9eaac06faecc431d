import { abandon, adopt, type Kind, MAYBE, RESULT } from '../values/kind.js'
import { Unexpected } from '../values/unexpected.js'
import { holds, Variant } from '../values/variant.js'

type Callback = (val: unknown) => unknown
type Other = () => Promise<Variant>

const isExpectedError = (outcome: Variant) => outcome.isErr() && !Unexpected.is(outcome.val)

async function quietly(effect: () => unknown) {
  try {
    await effect()
  } catch {
    // An observer does not change the outcome.
  }
}

/** What `work` gives, as a promise that never rejects: a throw is an `Unexpected`, or `None`. */
async function settle(kind: Kind, subject: string, work: () => unknown): Promise<Variant> {
  try {
    return adopt(kind, subject, await work())
  } catch (cause) {
    return kind === RESULT ? new Variant('Err', new Unexpected(cause)) : new Variant('None')
  }
}

/**
 * What every PendingResult and PendingMaybe is at run time. As with `Variant`, the interfaces beside
 * it say which methods each type has.
 */
class Chain {
  readonly #kind: Kind
  readonly #outcome: Promise<Variant>

  constructor(kind: Kind, subject: string, work: () => unknown) {
    this.#kind = kind
    this.#outcome = settle(kind, subject, work)
  }

  #next(method: string, step: (outcome: Variant) => unknown, kind = this.#kind) {
    return new Chain(kind, `${method}: the outcome`, () => this.#outcome.then(step))
  }
  /** A step with a second operand, which is awaited only if the step needs it. */
  #with(method: string, operand: unknown, step: (outcome: Variant, other: Other) => unknown) {
    abandon(operand)
    const other = async () => adopt<Variant>(this.#kind, `${method}: the argument`, await operand)
    return this.#next(method, (outcome) => step(outcome, other))
  }

  then(onOutcome?: Callback, onRejected?: Callback) {
    return this.#outcome.then(onOutcome, onRejected)
  }
  catch(onRejected?: Callback) {
    return this.#outcome.catch(onRejected)
  }
  finally(onSettled?: () => void) {
    return this.#outcome.finally(onSettled)
  }
  get [Symbol.toStringTag]() {
    return this.#kind === RESULT ? 'PendingResult' : 'PendingMaybe'
  }

  map(f: Callback) {
    return this.#next('map', async (it) =>
      holds(it) ? new Variant(it._state, await f(it.val)) : it,
    )
  }
  mapErr(f: Callback) {
    return this.#next('mapErr', async (it) =>
      isExpectedError(it) ? new Variant('Err', await f(it.val)) : it,
    )
  }
  mapAll(f: Callback) {
    return this.#next('mapAll', f)
  }
  flatMap(f: Callback) {
    return this.#next('flatMap', (it) => it.flatMap(f))
  }
  andThen(f: Callback) {
    return this.flatMap(f)
  }
  orElse(f: Callback) {
    return this.#next('orElse', (it) => it.orElse(f))
  }
  flatMapErr(f: Callback) {
    return this.orElse(f)
  }
  filter(test: Callback, otherwise: Callback) {
    return this.#next('filter', async (it) => {
      if (!holds(it) || (await test(it.val))) return it
      return it.isOk() ? new Variant('Err', await otherwise(it.val)) : new Variant('None')
    })
  }
  filterType(test: Callback, otherwise: Callback) {
    return this.filter(test, otherwise)
  }
  flatten() {
    return this.#next('flatten', (it) => it.flatten())
  }

  and(other: unknown) {
    return this.#with('and', other, (it, other) => (holds(it) ? other() : it))
  }
  or(other: unknown) {
    return this.#with('or', other, (it, other) => (holds(it) ? it : other()))
  }
  xor(other: unknown) {
    return this.#with('xor', other, async (it, other) => it.xor(await other()))
  }
  zip(other: unknown) {
    return this.#with('zip', other, async (it, other) => (holds(it) ? it.zip(await other()) : it))
  }
  zipWith(other: unknown, f: (a: unknown, b: unknown) => unknown) {
    return this.zip(other).map((pair) => f(...(pair as [unknown, unknown])))
  }

  inspect(f: Callback) {
    // Test runners and loggers call any `inspect` method they find, with a depth, to print it.
    if (typeof f !== 'function') return this[Symbol.toStringTag]
    return this.#watch((it) => holds(it) && f(it.val))
  }
  inspectErr(f: Callback) {
    return this.#watch((it) => it.isErr() && f(it.val))
  }
  tap(f: Callback) {
    return this.#watch((it) => void quietly(() => f(it)))
  }
  #watch(effect: (outcome: Variant) => unknown) {
    return this.#next('inspect', async (it) => {
      await quietly(() => effect(it))
      return it
    })
  }

  transpose() {
    const kind = this.#kind === RESULT ? MAYBE : RESULT
    const revived = (val: unknown) => adopt(kind, 'transpose: the value', val)
    return this.#next('transpose', (it) => it.map(revived).transpose(), kind)
  }
  toMaybe() {
    return this.#next('toMaybe', (it) => it.toMaybe(), MAYBE)
  }
  ok() {
    return this.toMaybe()
  }
  err() {
    return this.#next('err', (it) => (isExpectedError(it) ? it.err() : new Variant('None')), MAYBE)
  }
  toResult(otherwise: () => unknown) {
    const step = async (it: Variant) =>
      holds(it) ? new Variant('Ok', it.val) : new Variant('Err', await otherwise())
    return this.#next('toResult', step, RESULT)
  }
  okOrElse(otherwise: () => unknown) {
    return this.toResult(otherwise)
  }
  okOr(error: unknown) {
    return this.#next('okOr', (it) => it.okOr(error), RESULT)
  }

  match(branches: Record<string, Callback>) {
    return this.#outcome.then((it) => it.match(branches))
  }
  unwrap() {
    return this.#outcome.then((it) => it.unwrap())
  }
  expect(message: string) {
    return this.#outcome.then((it) => it.expect(message))
  }
  unwrapOr(fallback: unknown) {
    return this.#outcome.then((it) => it.unwrapOr(fallback))
  }
  unwrapOrElse(fallback: Callback) {
    return this.#outcome.then((it) => it.unwrapOrElse(fallback))
  }
  toNullable() {
    return this.#outcome.then((it) => it.toNullable())
  }
  check() {
    return this.#outcome.then((it) => [it.isOk(), it.val])
  }
  try() {
    return this.#outcome.then((it) =>
      it.isOk() ? [true, undefined, it.val] : [false, it.val, undefined],
    )
  }
  async *iter() {
    const outcome = await this.#outcome
    if (holds(outcome)) yield outcome.val
  }
}

/** Starts a chain, as the caller's return type: the one place where class and interfaces meet. */
export const chain = <C>(kind: Kind, who: string, source: unknown) =>
  new Chain(kind, `${who}: the outcome`, () =>
    typeof source === 'function' ? source() : source,
  ) as C
