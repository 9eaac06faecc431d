import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Err, None, Ok, pendingMaybe, pendingResult, Some } from '../index.js'

const payloads = fc.oneof(fc.integer(), fc.string(), fc.constantFrom(undefined, null, false))
const resultsOf = (vals) => fc.oneof(vals.map(Ok), payloads.map(Err))
const maybesOf = (vals) => fc.oneof(vals.map(Some), fc.constant(None()))
const [results, maybes] = [resultsOf(payloads), maybesOf(payloads)]
const [fn, predicate] = [fc.func(payloads), fc.func(fc.boolean())]

/** The operations of both types, with their arguments. */
const shared = (values) => ({
  map: [fn],
  flatMap: [fc.func(values)],
  andThen: [fc.func(values)],
  orElse: [fc.func(values)],
  and: [values],
  or: [values],
  filter: [predicate, fn],
  filterType: [predicate, fn],
  inspect: [fn],
  match: [fc.record({ Ok: fn, Err: fn, Some: fn, None: fn })],
  unwrap: [],
  expect: [fc.string()],
  unwrapOr: [payloads],
  unwrapOrElse: [fn],
  flatten: [],
  transpose: [],
})

const ofResult = {
  ...shared(results),
  mapErr: [fn],
  flatMapErr: [fc.func(results)],
  inspectErr: [fn],
  toMaybe: [],
  ok: [],
  err: [],
}

const ofMaybe = {
  ...shared(maybes),
  xor: [maybes],
  zip: [maybes],
  zipWith: [maybes, fn],
  okOr: [payloads],
  toResult: [fn],
  toNullable: [],
}

/** The async form of an argument: a promise of an operand, or an async callback. */
function delayed(argument) {
  if (typeof argument === 'function') return async (...args) => argument(...args)
  return argument?._state ? Promise.resolve(argument) : argument
}

const outcomeOf = (run) => Promise.allSettled([Promise.resolve().then(run)])

describe.each([
  ['pendingResult', pendingResult, ofResult, resultsOf, { flatten: results, transpose: maybes }],
  ['pendingMaybe', pendingMaybe, ofMaybe, maybesOf, { flatten: maybes, transpose: results }],
])('%s', (_, pending, operations, valuesOf, inner) => {
  test.each(Object.entries(operations))('%s agrees with its synchronous twin', (method, given) => {
    const values = valuesOf(inner[method] ?? payloads)
    const agrees = fc.asyncProperty(values, fc.tuple(...given), async (value, args) => {
      const expected = await outcomeOf(() => value[method](...args))
      for (const passed of [args, args.map(delayed)]) {
        expect(await outcomeOf(() => pending(value)[method](...passed))).toStrictEqual(expected)
      }
    })
    return fc.assert(agrees, { seed: 2, numRuns: 40 })
  })
})
