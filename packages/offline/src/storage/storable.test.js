import { expect, it } from 'vitest'
import { storable } from './storable.js'

const copyOf = (value) => storable(value, 'input').unwrap().data

it('copies bytes, so that a later change does not reach them', () => {
  const { buffer } = new Uint16Array([1, 2, 3])
  const copy = copyOf([buffer, new Uint16Array(buffer, 2, 1), new DataView(buffer, 4)])
  new Uint8Array(buffer).fill(0)
  expect([...new Uint16Array(copy[0]), ...copy[1], copy[2].getUint16(0, true)]).toEqual([
    1, 2, 3, 2, 3,
  ])
})

it('keeps cycles, shared parts, holes and a field named __proto__', () => {
  const input = JSON.parse('{ "__proto__": { "isAdmin": true } }')
  Object.assign(input, { self: input, map: new Map(), list: Object.assign(Array(2), { total: 9 }) })
  input.map.set(input.list, input.map)
  const copy = copyOf(input)
  expect(copy.self).toBe(copy)
  expect(copy.map.get(copy.list)).toBe(copy.map)
  expect([copy.list.length, Object.entries(copy.list)]).toEqual([2, [['total', 9]]])
  expect([copy.isAdmin, Object.hasOwn(copy, '__proto__')]).toEqual([undefined, true])
})

it.each([new File([], 'a'), new Blob(), new Date(), new Map(), new Set(), /a/, new Uint8Array(2)])(
  'refuses a field that storage would drop: %#',
  (part) => {
    const { val } = storable({ part: Object.assign(part, { note: 'mine' }) }, 'input')
    expect(val).toMatchObject({ _state: 'Unstorable', path: 'input.part.note' })
  },
)

it('refuses data that is too deep, with a short path', () => {
  const deep = Array.from({ length: 100_000 }).reduce((inner) => ({ inner }), null)
  expect(storable({ deep }, 'input').val.message).toBe(
    'input.deep cannot be stored: it is more than 1000 levels deep.',
  )
})
