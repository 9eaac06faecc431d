import { expectTypeOf, test } from 'vitest'
import { Maybe, None, type Result, Some } from '../../index.js'

declare const maybe: Maybe<number>

test('the is methods narrow, in the else branch too', () => {
  if (maybe.isSome()) expectTypeOf(maybe.val).toEqualTypeOf<number>()
  else expectTypeOf(maybe._state).toEqualTypeOf<'None'>()
  if (!maybe.isNone()) expectTypeOf(maybe.val).toEqualTypeOf<number>()
})

test('the methods follow the value', () => {
  expectTypeOf(maybe.flatMap((n) => (n ? Some([n]) : None()))).toEqualTypeOf<Maybe<number[]>>()
  expectTypeOf(maybe.or(Some('a'))).toEqualTypeOf<Maybe<number | string>>()
  expectTypeOf(maybe.zip(Some('a'))).toEqualTypeOf<Maybe<[number, string]>>()
  expectTypeOf(maybe.toResult(() => 'gone')).toEqualTypeOf<Result<'gone', number>>()
  expectTypeOf(maybe.toNullable()).toEqualTypeOf<number | null>()
})

test('the helpers have exact types', async () => {
  expectTypeOf(Maybe.from(localStorage.getItem('a'))).toEqualTypeOf<Maybe<string>>()
  expectTypeOf(Maybe.all([maybe, Some('a')])).toEqualTypeOf<Maybe<[number, string]>>()
  expectTypeOf(Maybe.any([maybe, Some('a')])).toEqualTypeOf<Maybe<number | string>>()
  const end = await Promise.resolve(maybe)
    .then(Maybe.map((n) => n.toFixed()))
    .then(Maybe.inspect((text) => text.length))
    .then(Maybe.flatMap((text) => Some([text])))
    .then(Maybe.match({ Some: (list) => list, None: () => null }))
  expectTypeOf(end).toEqualTypeOf<string[] | null>()
})
