import { describe, expect, test, vi } from 'vitest'
import { Err, Ok, Result, Some, Unexpected } from '../../index.js'

const list = (...vals) => vals

describe('Result.from', () => {
  test('gives what the function returns', () => {
    expect(Result.from(() => JSON.parse('1'))).toStrictEqual(Ok(1))
  })

  test('turns a throw into an Unexpected, or into what catch makes of it', () => {
    const parse = () => JSON.parse('{')
    expect(Result.from(parse).val).toBeInstanceOf(Unexpected)
    expect(Result.from(parse).val.cause).toBeInstanceOf(SyntaxError)
    expect(Result.from(parse, (cause) => cause.name)).toStrictEqual(Err('SyntaxError'))
  })

  test('refuses a promise, and leaves no rejection unhandled', () => {
    const reject = () => Promise.reject(new Error('late'))
    expect(() => Result.from(reject)).toThrow('Use AsyncResult.from')
    expect(() => Result.from(reject())).toThrow('must be a function, not a promise')
  })
})

test('fromNullable fails only for null and undefined', () => {
  const results = [null, undefined, 0, NaN].map((val) => Result.fromNullable(val, () => 'none'))
  expect(results).toStrictEqual([Err('none'), Err('none'), Ok(0), Ok(NaN)])
})

test('the guards tell Results apart, and from everything else', () => {
  const results = [Ok(1), Err(1)]
  expect([...results, Some(1), Ok(1).toJSON(), null].filter(Result.is)).toEqual(results)
  expect(results.map(Result.isOk)).toEqual([true, false])
  expect(results.map(Result.isErr)).toEqual([false, true])
})

describe.each([
  ['map', list],
  ['mapErr', list],
  ['flatMap', Err],
  ['orElse', Ok],
  ['inspect', list],
  ['inspectErr', list],
  ['unwrapOr', 0],
  ['match', { Ok: list, Err: String }],
])('curried %s', (method, argument) => {
  const curried = Result[method](argument)

  test("is the method, for an array's map and for the plain form", () => {
    const results = [Ok(1), Err(2)]
    const expected = results.map((result) => result[method](argument))
    expect(results.map(curried)).toStrictEqual(expected)
    expect(structuredClone(results).map(curried)).toStrictEqual(expected)
  })

  test('names an argument that is no Result', () => {
    expect(() => curried(42)).toThrow(new RegExp(`^Result.${method}: .* Ok or Err, not 42`))
  })
})

test('Result.map takes one result per parameter, and gives the first error', () => {
  expect(Result.map(list)(Ok(1), Ok('a'), Ok(true))).toStrictEqual(Ok([1, 'a', true]))
  expect(Result.map(list)(Ok(1), Err('a'), Err('b'))).toStrictEqual(Err('a'))
})

describe('Result.gen', () => {
  test('hands each value to the body, and gives what it returns', () => {
    const sum = Result.gen(function* (take) {
      return Ok((yield* take(Ok(1))) + (yield* take(Ok(2).toJSON())))
    })
    expect(sum).toStrictEqual(Ok(3))
  })

  test('stops at the first Err, past catch blocks and through every finally', () => {
    const [skipped, cleaned] = [vi.fn(), vi.fn()]
    const result = Result.gen(function* (take) {
      try {
        try {
          skipped(yield* take(Err('first')))
        } catch {
          skipped()
        } finally {
          cleaned(yield* take(Ok('inner')))
          yield* take(Err('while cleaning'))
        }
      } finally {
        cleaned('outer')
      }
    })
    expect(result).toStrictEqual(Err('first'))
    expect(skipped).not.toHaveBeenCalled()
    expect(cleaned.mock.calls).toEqual([['inner'], ['outer']])
  })

  test('lets a throw propagate', () => {
    const body = function* (take) {
      return JSON.parse(yield* take(Ok('{')))
    }
    expect(() => Result.gen(body)).toThrow(SyntaxError)
  })

  test('explains a missing star, a bare return, and the wrong kind of function', () => {
    const starless = function* (take) {
      yield take(Ok(1))
    }
    const bare = function* (take) {
      return yield* take(Ok(1))
    }
    expect(() => Result.gen(starless)).toThrow('with the star')
    expect(() => Result.gen(bare)).toThrow('what the body returns must be Ok or Err, not 1')
    expect(() => Result.gen(async function* () {})).toThrow('use AsyncResult.gen')
  })
})
