import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Done, Err, Failed, Idle, None, Ok, Pending, Some } from '../index.js'

const payloads = fc.anything({ maxDepth: 1 })
const functions = fc.func(payloads)

const law = (name, ...parts) => test(name, () => fc.assert(fc.property(...parts), { seed: 1 }))

describe.each([
  ['Result', Ok, [Ok, Err]],
  ['Maybe', Some, [Some, None]],
  ['Loading', Done, [Done, Done, Failed, Pending, Idle]],
])('%s', (_, unit, makers) => {
  const values = fc.tuple(fc.constantFrom(...makers), payloads).map(([make, val]) => make(val))
  const steps = fc.func(values)

  law('map keeps identity', values, (m) => {
    expect(m.map((val) => val)).toStrictEqual(m)
  })
  law('map composes', values, functions, functions, (m, f, g) => {
    expect(m.map(f).map(g)).toStrictEqual(m.map((val) => g(f(val))))
  })
  law('flatMap has a left identity', payloads, steps, (val, f) => {
    expect(unit(val).flatMap(f)).toStrictEqual(f(val))
  })
  law('flatMap has a right identity', values, (m) => {
    expect(m.flatMap(unit)).toStrictEqual(m)
  })
  law('flatMap is associative', values, steps, steps, (m, f, g) => {
    expect(m.flatMap(f).flatMap(g)).toStrictEqual(m.flatMap((val) => f(val).flatMap(g)))
  })
  law('map is flatMap of the constructor', values, functions, (m, f) => {
    expect(m.map(f)).toStrictEqual(m.flatMap((val) => unit(f(val))))
  })
})
