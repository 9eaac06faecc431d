import { expectTypeOf, test } from 'vitest'
import { type InferUnion, type Result, union } from '../../index.js'

const Tv = union<{ On: { channel: number }; Off: {}; Text: string; Blank: void }>()
type Tv = InferUnion<typeof Tv>

type Boxed<P> = InferUnion<ReturnType<typeof union<{ Box: P }>>>['Box']
type Whole<P> = { _state: 'Box'; val: P }

test('there is one member per tag, and any', () => {
  expectTypeOf<Tv['any']>().toEqualTypeOf<
    | { _state: 'On'; channel: number }
    | { _state: 'Off' }
    | { _state: 'Text'; val: string }
    | { _state: 'Blank' }
  >()
  expectTypeOf(Tv.On({ channel: 1 })).toEqualTypeOf<Tv['On']>()
  expectTypeOf([Tv.Off({}), Tv.Off(), Tv.Blank()]).toExtend<Tv['any'][]>()
})

test('a wrong tag or payload does not compile', () => {
  // @ts-expect-error no such tag
  Tv.Of()
  // @ts-expect-error the payload is missing
  Tv.On()
  // @ts-expect-error the payload has the wrong type
  Tv.Text(1)
})

test('a payload that is no record is whole, under val', () => {
  expectTypeOf<Boxed<number[]>>().toEqualTypeOf<Whole<number[]>>()
  expectTypeOf<Boxed<Date>>().toEqualTypeOf<Whole<Date>>()
  expectTypeOf<Boxed<Map<1, 2>>>().toEqualTypeOf<Whole<Map<1, 2>>>()
  expectTypeOf<Boxed<Set<1>>>().toEqualTypeOf<Whole<Set<1>>>()
  expectTypeOf<Boxed<RangeError>>().toEqualTypeOf<Whole<RangeError>>()
  expectTypeOf<Boxed<File>>().toEqualTypeOf<Whole<File>>()
  expectTypeOf<Boxed<boolean>>().toEqualTypeOf<Whole<boolean>>()
  expectTypeOf<Boxed<string | undefined>>().toEqualTypeOf<Whole<string | undefined>>()
  expectTypeOf<Boxed<Result<1, 2>>>().toEqualTypeOf<Whole<Result<1, 2>>>()
})

test('a record that looks like an Error is still flat', () => {
  expectTypeOf<Boxed<{ name: string; message: string }>>().toEqualTypeOf<{
    _state: 'Box'
    name: string
    message: string
  }>()
})

test('a payload that may be a record has either shape', () => {
  expectTypeOf<Boxed<{ id: 1 } | null>>().toEqualTypeOf<{ _state: 'Box'; id: 1 } | Whole<null>>()
})

test('the new tag wins over one in the payload', () => {
  expectTypeOf<Boxed<Tv['On']>>().toEqualTypeOf<{ _state: 'Box'; channel: number }>()
})
