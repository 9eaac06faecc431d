import { expectTypeOf, test } from 'vitest'
import { Err, match, Ok, type Result } from '../index.js'

type Pet = 'cat' | 'dog'
type Shape = { _state: 'Circle'; radius: number } | { _state: 'Label'; text: string }

declare const pet: Pet
declare const text: string

test('a type parameter is matched by the tags of its constraint', () => {
  const legs = <P extends Pet>(it: P) => match(it).with({ cat: 4, dog: 'four' })
  const size = <S extends Shape>(it: S) =>
    match(it).case({ Circle: ({ radius }) => radius, Label: (label) => [label.text] })
  const pinned = <S extends Shape>(it: S) =>
    match(it)
      .returnType<string>()
      .case({ Label: (label) => label.text, _otherwise: () => '' })
  const byKind = <K extends Pet>(it: { kind: K }) => match(it, 'kind').with({ cat: 1, dog: 2 })
  const mixed = <V extends Shape | 404 | boolean>(it: V) =>
    match(it).with({ Circle: 0, Label: 0, 404: 1, true: 1, false: 1 })
  expectTypeOf(legs).returns.toEqualTypeOf<4 | 'four'>()
  expectTypeOf(size).returns.toEqualTypeOf<number | string[]>()
  expectTypeOf(pinned).returns.toEqualTypeOf<string>()
  expectTypeOf(byKind).returns.toEqualTypeOf<1 | 2>()
  expectTypeOf(mixed).returns.toEqualTypeOf<0 | 1>()
})

test('a branch keeps what else is known of a type parameter', () => {
  const sides = <E, T>(it: Result<E, T>) =>
    match(it).case({ Ok: ({ val }) => [val], Err: ({ val }) => val })
  const unlabelled = <S extends Shape>(it: S) =>
    match(it).case({ Label: () => null, _otherwise: (same) => same })
  expectTypeOf(sides<'gone', number>).returns.toEqualTypeOf<'gone' | number[]>()
  expectTypeOf(unlabelled<Shape & { id: 1 }>).returns.toEqualTypeOf<(Shape & { id: 1 }) | null>()
})

test('a match on a type parameter is still exhaustive', () => {
  void (<P extends Pet, S extends Shape, Text extends string>(it: P, shape: S, wide: Text) => {
    // @ts-expect-error dog is missing
    match(it).with({ cat: 1 })
    // @ts-expect-error dgo is no tag
    match(it).with({ dgo: 1, _otherwise: 2 })
    // @ts-expect-error Label is missing
    match(shape).case({ Circle: () => 1 })
    // @ts-expect-error and here too
    match(shape).returnType<number>().with({ Circle: 1 })
    // @ts-expect-error other text is possible
    match(wide).with({ a: 1 })
  })
})

test('the expected type reaches the branches', () => {
  type Pair = [number, string]
  type Format = (n: number) => string
  void ((): Pair => match(pet).with({ cat: [1, 'x'], dog: [2, 'y'] }))
  void ((): Pair => match(pet).case({ cat: (it) => [1, it], _otherwise: () => [2, 'y'] }))
  void (async (): Promise<Pair> =>
    match(pet).case({ cat: async () => [1, 'x'], dog: () => [2, 'y'] }))
  void ((): Format => match(pet).with({ cat: (n) => n.toFixed(), dog: (n) => n.toString(2) }))
  void ((): Format => match(pet).case({ cat: () => (n) => n.toFixed(), dog: () => String }))
  void ((): Pet[] => match(pet).with({ cat: ['dog'], dog: [] }))
  void ((): Result<'no', { pet: Pet }> =>
    match(pet).case({ cat: () => Ok({ pet: 'dog' }), dog: () => Err('no') }))
  // @ts-expect-error the second branch is no pair
  void ((): Pair => match(pet).with({ cat: [1, 'x'], dog: ['y', 2] }))
})

test('a type that is only suggested does not bind the branches', () => {
  const fallback = (given?: string) => given ?? match(pet).with({ cat: 1, dog: 2 })
  expectTypeOf(fallback).returns.toEqualTypeOf<string | 1 | 2>()
})

test('lists in branches can be searched, and fields keep their literals', () => {
  const sounds = match(pet).with({ cat: ['meow'], dog: ['woof'] })
  expectTypeOf(sounds).toEqualTypeOf<string[]>()
  const about = match(pet).case({
    cat: () => ({ size: 'small', sounds: ['meow'] }),
    dog: () => ({ size: 'large', sounds: ['woof'] }),
  })
  expectTypeOf(about.sounds.includes(text)).toEqualTypeOf<boolean>()
  expectTypeOf(about.size).toEqualTypeOf<'small' | 'large'>()
})

test('a type argument pins the answer', () => {
  expectTypeOf(match(pet).with<number>({ cat: 1, dog: 2 })).toEqualTypeOf<number>()
  expectTypeOf(match(pet).with<string[]>({ cat: ['a'], _otherwise: [] })).toEqualTypeOf<string[]>()
  expectTypeOf(
    match(pet).case<number>({ cat: (it) => it.length, dog: () => 0 }),
  ).toEqualTypeOf<number>()
  // @ts-expect-error not a number
  match(pet).with<number>({ cat: 1, dog: 'two' })
  // @ts-expect-error dog is missing
  match(pet).with<number>({ cat: 1 })
  // @ts-expect-error dgo is no tag
  match(pet).with<number>({ dgo: 1, _otherwise: 2 })
})
