import type { Idle, InferUnion, Loading, Maybe, Result, Unexpected } from '@upshot/core'
import { union } from '@upshot/core'
import { match, P } from 'ts-pattern'
import { expectTypeOf, test } from 'vitest'

export const Problem = union<{ Gone: void; Slow: { ms: number } }>()
export type Problem = InferUnion<typeof Problem>['any']

declare const name: Result<Problem, Maybe<string>>
declare const count: Idle | Loading<Problem | Unexpected, number>

test('ts-pattern matches nested values exhaustively, and narrows them', () => {
  const allButNone = match(name)
    .with({ _state: 'Ok', val: { _state: 'Some', val: P.select() } }, (text) => [text])
    .with({ _state: 'Err', val: { _state: 'Slow' } }, ({ val }) => val.ms)
    .with({ _state: 'Err', val: { _state: 'Gone' } }, () => null)
  const all = allButNone.with({ _state: 'Ok', val: { _state: 'None' } }, () => null)
  expectTypeOf(all.exhaustive()).toEqualTypeOf<string[] | number | null>()
  // @ts-expect-error Ok(None()) is missing
  allButNone.exhaustive()
})

test('ts-pattern misses neither Idle nor Unexpected', () => {
  const most = match(count)
    .with({ _state: P.union('Pending', 'Done') }, (state) => state.unwrapOr(0))
    .with({ _state: 'Failed', val: { _state: P.union('Gone', 'Slow') } }, () => 0)
  const withIdle = most.with({ _state: 'Idle' }, () => 0)
  // @ts-expect-error Idle is missing
  most.with({ _state: 'Failed' }, () => 0).exhaustive()
  // @ts-expect-error Unexpected is missing
  withIdle.exhaustive()
  const all = withIdle.with({ _state: 'Failed', val: { _state: 'Unexpected' } }, () => 0)
  expectTypeOf(all.exhaustive()).toEqualTypeOf<number>()
})
