import { expectTypeOf, test } from 'vitest'
import { type Idle, type InferUnion, type Loading, match, union } from '../index.js'
import type { Result, Unexpected } from '../index.js'

declare const result: Result<'gone' | { _state: 'Slow'; ms: number } | Unexpected, number>
declare const pet: 'cat' | 'dog'

test('the result is the union of the branches, unless returnType pins it', () => {
  expectTypeOf(match(pet).with({ cat: 'meow', dog: 1 })).toEqualTypeOf<'meow' | 1>()
  expectTypeOf(match(pet).returnType<string>().with({ cat: 'a', dog: 'b' })).toEqualTypeOf<string>()
  match(pet)
    .returnType<string>()
    // @ts-expect-error not a string
    .case({ cat: () => 'a', dog: () => 1 })
})

test('a branch is handed its own variant, in a union of text and objects too', () => {
  const picked = match(result).case({
    Ok: ({ val }) => val,
    Err: ({ val }) =>
      match(val).case({ gone: (it) => it, Slow: ({ ms }) => [ms], Unexpected: (it) => it }),
  })
  expectTypeOf(picked).toEqualTypeOf<number | 'gone' | number[] | Unexpected>()
})

test('a missing or misspelt branch does not compile', () => {
  // @ts-expect-error dog is missing
  match(pet).with({ cat: 1 })
  // @ts-expect-error dgo is no tag
  match(pet).with({ cat: 1, dog: 2, dgo: 3 })
  // @ts-expect-error nor is it beside _otherwise
  match(pet).case({ dgo: () => 1, _otherwise: () => 2 })
})

test('Idle must be handled where it can occur', () => {
  const label = (state: Idle | Loading<string, number>) =>
    // @ts-expect-error Idle is missing
    match(state).with({ Pending: 0, Failed: 1, Done: 2 })
  expectTypeOf(label).toBeFunction()
})

test('wide strings and numbers need _otherwise', () => {
  const [text, n] = [String(), Number()]
  expectTypeOf(match(text).with({ a: 1, _otherwise: 2 })).toEqualTypeOf<1 | 2>()
  expectTypeOf(match(n).with({ 1: 'a', '-1.5..4': 'b', _otherwise: 'c' })).toExtend<string>()
  // @ts-expect-error other text is possible
  match(text).with({ a: 1 })
  // @ts-expect-error other numbers are possible
  match(n).with({ '0..9': 1 })
  // @ts-expect-error no range
  match(n).with({ '0-9': 1, _otherwise: 2 })
})

test('booleans, number literals and enums are covered exactly', () => {
  enum Level {
    Low,
    High,
  }
  enum Side {
    Left = 'left',
    Right = 'right',
  }
  const check = (on: boolean, code: 200 | 404, level: Level, side: Side) => {
    match(on).case({ true: (it) => expectTypeOf(it).toEqualTypeOf<true>(), false: () => 0 })
    match(code).case({ 200: (it) => expectTypeOf(it).toEqualTypeOf<200>(), 404: () => 0 })
    match(level).with({ [Level.Low]: 0, [Level.High]: 1 })
    match(side).with({ [Side.Left]: 0, right: 1 })
    // @ts-expect-error false is missing
    match(on).with({ true: 1 })
    // @ts-expect-error High is missing
    match(level).with({ [Level.Low]: 0 })
  }
  expectTypeOf(check).toBeFunction()
})

test('another discriminant narrows too', () => {
  const size = (shape: { kind: 'dot' } | { kind: 'line'; length: number }) => {
    // @ts-expect-error not on every member
    match(shape, 'colour')
    return match(shape, 'kind').case({ dot: () => null, line: ({ length }) => length })
  }
  expectTypeOf(size).returns.toEqualTypeOf<number | null>()
})

test('a union of 100 variants is checked in full', () => {
  type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9
  type Tag = `V${Digit}${Digit}`
  const Big = union<{ [T in Tag]: { own: T } }>()
  const check = (value: InferUnion<typeof Big>['any'], all: Record<Tag, 1>) => {
    const { V57: _, ...allButOne } = all
    // @ts-expect-error V57 is missing
    match(value).with(allButOne)
    expectTypeOf(match(value).with(all)).toEqualTypeOf<1>()
    return match(value).case({ V42: ({ own }) => own, _otherwise: () => null })
  }
  expectTypeOf(check).toBeCallableWith(Big.V00({ own: 'V00' }), {} as Record<Tag, 1>)
  expectTypeOf(check).returns.toEqualTypeOf<'V42' | null>()
})
