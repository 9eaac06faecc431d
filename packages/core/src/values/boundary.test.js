import * as devalue from 'devalue'
import fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
import * as upshot from '../index.js'

const { Done, Err, Failed, Idle, Loading, match, Maybe, None, Ok, Pending, Result, Some } = upshot
const { transport, Unexpected } = upshot

// JSON has no -0, and devalue refuses a `__proto__` key.
const payloads = fc
  .jsonValue({ maxDepth: 2 })
  .map((val) => JSON.parse(JSON.stringify(val).replaceAll('__proto__', 'proto')))

const types = [
  ['Result', Result, [Ok, Err, () => Ok()]],
  ['Maybe', Maybe, [Some, None]],
  ['Loading', Loading, [Idle, Pending, Failed, Done]],
]

const side = (name) =>
  Object.fromEntries(Object.entries(transport).map(([type, pair]) => [type, pair[name]]))
const transported = (value) =>
  devalue.parse(devalue.stringify(value, side('encode')), side('decode'))

describe.each(types)('%s', (name, namespace, makers) => {
  const values = fc.tuple(fc.constantFrom(...makers), payloads).map(([make, val]) => make(val))
  const always = (check) => fc.assert(fc.property(values, check), { seed: 3 })

  test.each([
    ['JSON', (value) => JSON.parse(JSON.stringify(value))],
    ['structuredClone', structuredClone],
    ['devalue', (value) => devalue.parse(devalue.stringify(value.toJSON()))],
  ])('can be matched and revived after %s', (_, carry) => {
    always((value) => {
      const arrived = carry(value)
      expect(match(arrived).case({ [value._state]: ({ val }) => val })).toEqual(value.val)
      expect(namespace.revive(arrived)).toStrictEqual(value)
    })
  })

  test('arrives through transport with its methods', () => {
    always((value) => {
      expect(transported({ value })).toStrictEqual({ value })
    })
  })

  test.each([null, undefined, 'Ok', [], {}, { _state: 'Other' }, { ok: 1 }])(
    'revive refuses %o',
    (plain) => {
      expect(() => namespace.revive(plain)).toThrow(TypeError)
      expect(() => namespace.revive(plain)).toThrow(`${name}.revive: the value must be`)
    },
  )

  test('revive refuses a field that it would lose', () => {
    expect(() => namespace.revive({ _state: makers[0]()._state, id: 1 })).toThrow('has "id"')
  })

  test('accepts a value from a second copy of the library', { timeout: 60_000 }, async () => {
    vi.resetModules()
    const second = await import('../index.js')
    const value = makers[0](1)
    const foreign = second[value._state](1)
    expect(foreign.constructor).not.toBe(value.constructor)
    expect(namespace.is(foreign)).toBe(true)
    expect(namespace.revive(foreign)).toStrictEqual(value)
    expect(transported(foreign)).toStrictEqual(value)
  })
})

test('revive refuses another of our types', () => {
  expect(() => Result.revive(Some(1))).toThrow('must be Ok or Err, not Some')
})

test('transport carries nested values and rich payloads', () => {
  const data = Ok({ at: new Date(0), tags: new Set([Some(1n)]), state: Failed(None()) })
  expect(transported(data)).toStrictEqual(data)
})

test("transport leaves the user's own unions plain, whatever their tags", () => {
  const data = [{ _state: 'Done', by: 'ada' }, Err({ _state: 'Unexpected', hint: 'mine' })]
  expect(transported(data)).toStrictEqual(data)
})

test('transport carries an Unexpected without its message or cause', () => {
  const result = Err(new Unexpected(new Error('password=hunter2')))
  expect(devalue.stringify(result, side('encode'))).not.toContain('hunter2')
  expect(Unexpected.is(transported(result).val)).toBe(true)
})
