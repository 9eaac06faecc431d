import { describe, expect, test } from 'vitest'
import { Done, Err, Failed, Idle, Loading, None, Ok, Pending, Some } from '../../index.js'

const states = [Idle(), Pending(), Failed('no'), Done(2)]
const [idle, pending, failed, done] = states
const list = (val) => [val]
const branches = { Idle: () => 'idle', Pending: () => 'pending', Failed: list, Done: list }

test.each([
  ['isIdle', [], [true, false, false, false]],
  ['isPending', [], [false, true, false, false]],
  ['isFailed', [], [false, false, true, false]],
  ['isDone', [], [false, false, false, true]],
  ['map', [list], [idle, pending, failed, Done([2])]],
  ['mapErr', [list], [idle, pending, Failed(['no']), done]],
  ['flatMap', [Failed], [idle, pending, failed, Failed(2)]],
  ['unwrapOr', [0], [0, 0, 0, 2]],
  ['match', [branches], ['idle', 'pending', ['no'], [2]]],
  ['toMaybe', [], [None(), None(), None(), Some(2)]],
  ['toResult', [], [Ok(), Ok(), Err('no'), Ok(2)]],
  ['toString', [], ['Idle', 'Pending', 'Failed(no)', 'Done(2)']],
])('%s answers for Idle, Pending, Failed and Done', (method, args, expected) => {
  expect(states.map((state) => state[method](...args))).toStrictEqual(expected)
})

describe('Loading.all', () => {
  test('is Done with every value, in the shape given', () => {
    expect(Loading.all([done, Done('a')])).toStrictEqual(Done([2, 'a']))
    expect(Loading.all({ n: done })).toStrictEqual(Done({ n: 2 }))
    expect(Loading.all([])).toStrictEqual(Done([]))
  })

  test('ranks Failed over Pending over Idle over Done, in either order', () => {
    const ranked = [failed, pending, idle, done]
    ranked.forEach((higher, index) => {
      for (const lower of ranked.slice(index + 1)) {
        expect(Loading.all([higher, lower])).toStrictEqual(higher)
        expect(Loading.all([lower, higher])).toStrictEqual(higher)
      }
    })
  })

  test('gives the first of several failures', () => {
    expect(Loading.all([pending, failed, Failed('later')])).toStrictEqual(failed)
  })

  test("names a member that is a hook's whole pair", () => {
    expect(() => Loading.all({ user: [done, {}] })).toThrow(/item "user" must be .*not an array/)
  })
})

test('Loading.is knows the four states and nothing else', () => {
  expect([...states, Ok(2), done.toJSON(), 'Done'].filter(Loading.is)).toEqual(states)
})
