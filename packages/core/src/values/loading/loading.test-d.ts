import { expectTypeOf, test } from 'vitest'
import { Done, type Idle, Loading, type Result } from '../../index.js'

declare const loading: Loading<'gone', number>
declare const optional: Idle | Loading<'blank', string>

test('the is methods narrow, in the else branch too', () => {
  if (loading.isPending()) expectTypeOf(loading.val).toEqualTypeOf<undefined>()
  else if (loading.isFailed()) expectTypeOf(loading.val).toEqualTypeOf<'gone'>()
  else expectTypeOf(loading.val).toEqualTypeOf<number>()
})

test('Idle is in a type only where it can occur', () => {
  expectTypeOf(loading.map(String)).toEqualTypeOf<Loading<'gone', string>>()
  expectTypeOf(optional.map(Number)).toEqualTypeOf<Idle | Loading<'blank', number>>()
  expectTypeOf(Loading.all({ loading })).toEqualTypeOf<Loading<'gone', { loading: number }>>()
  expectTypeOf(Loading.all([loading, optional])).toEqualTypeOf<
    Idle | Loading<'gone' | 'blank', [number, string]>
  >()
  expectTypeOf(loading.flatMap(() => optional)).toEqualTypeOf<
    Idle | Loading<'gone' | 'blank', string>
  >()
})

test('the match method needs an Idle branch only there', () => {
  const branches = { Pending: () => 0, Failed: () => 1, Done: () => 2 }
  expectTypeOf(loading.match(branches)).toEqualTypeOf<number>()
  // @ts-expect-error Idle is not handled
  optional.match(branches)
})

test('toResult admits that there may be no value yet', () => {
  expectTypeOf(loading.toResult()).toEqualTypeOf<Result<'gone', number | undefined>>()
  expectTypeOf(Done(1)).toExtend<typeof loading>()
})
