import { expectTypeOf, test } from 'vitest'
import { AsyncResult, Done, Err, Loading, Maybe, Ok, Result, Some } from '../index.js'
import { type Idle, pendingMaybe, pendingResult } from '../index.js'
import type { PendingMaybe, PendingResult } from '../index.js'

interface Tool {
  kind: 'pen' | 'brush'
}
type Found = Result<string, Tool>

declare const count: Result<string, number>
declare const found: Found
declare const maybe: Maybe<Tool>
declare const loading: Loading<string, number>
declare const tool: Promise<Tool>
declare const untyped: unknown

test('a constructor that is passed as a callback keeps its type', async () => {
  expectTypeOf(await tool.then(Ok)).toEqualTypeOf<Result<never, Tool>>()
  expectTypeOf(await tool.then(Some)).toEqualTypeOf<Maybe<Tool>>()
  expectTypeOf(await tool.then(Done)).toEqualTypeOf<Loading<never, Tool>>()
  expectTypeOf(['a', undefined].map(Ok)).toEqualTypeOf<Result<never, string | undefined>[]>()
  expectTypeOf(count.orElse(Ok)).toEqualTypeOf<Result<never, number | string>>()
  expectTypeOf(count.map(Ok).flatten()).toEqualTypeOf<typeof count>()
})

test('Ok needs a value, unless that may be undefined', () => {
  expectTypeOf(Ok()).toEqualTypeOf<Result<never, undefined>>()
  expectTypeOf(Ok(['a'].at(0))).toEqualTypeOf<Result<never, string | undefined>>()
  void (<T>(val: T): Result<never, T> => Ok(val))
  void ((): Result<string, void> => Ok())
  // @ts-expect-error a number is expected
  void ((): Result<string, number> => Ok())
  // @ts-expect-error a string was promised
  Ok<string>()
  // @ts-expect-error one value only
  Ok(1, 2)
})

test('revive keeps its types as a callback, and claims nothing of untyped data', () => {
  expectTypeOf([count.toJSON()].map(Result.revive)).toEqualTypeOf<(typeof count)[]>()
  expectTypeOf([maybe.toJSON()].map(Maybe.revive)).toEqualTypeOf<(typeof maybe)[]>()
  expectTypeOf([loading.toJSON()].map(Loading.revive)).toEqualTypeOf<(typeof loading)[]>()
  expectTypeOf(Result.revive(untyped)).toEqualTypeOf<Result<unknown, unknown>>()
  expectTypeOf(Maybe.revive(untyped)).toEqualTypeOf<Maybe<unknown>>()
  expectTypeOf(Loading.revive(untyped)).toEqualTypeOf<Idle | Loading<unknown, unknown>>()
  // @ts-expect-error an annotation is no evidence
  void ((): Found => Result.revive(untyped))
})

test('the expected type reaches the next step of a value', () => {
  void ((): Found => count.flatMap((n) => (n ? Ok({ kind: 'pen' }) : Err('none'))))
  void ((): Found => count.andThen(() => count.flatMap(() => Ok({ kind: 'pen' }))))
  void ((): Found => count.and(Ok({ kind: 'pen' })))
  void ((): Found => found.or(Ok({ kind: 'pen' })))
  void ((): Found => found.orElse(() => Ok({ kind: 'pen' })))
  void ((): Result<string, [number, string]> => count.flatMap((n) => Ok([n, 'px'])))
  void ((): Promise<Found> => count.flatMapAsync(async () => Ok({ kind: 'pen' })))
  void (async (): Promise<Found> => found.flatMapErrAsync(async () => Ok({ kind: 'pen' })))
  void ((): Maybe<Tool> => maybe.flatMap(() => Some({ kind: 'pen' })))
  void ((): Maybe<Tool> => maybe.and(Some({ kind: 'pen' })))
  void ((): Maybe<Tool> => maybe.or(Some({ kind: 'pen' })))
  void ((): Maybe<Tool> => maybe.xor(Some({ kind: 'pen' })))
  void ((): Maybe<Tool> => maybe.orElse(() => Some({ kind: 'pen' })))
  void ((): Loading<string, Tool> => loading.flatMap(() => Done({ kind: 'pen' })))
  // @ts-expect-error no such tool
  void ((): Found => count.flatMap(() => Ok({ kind: 'saw' })))
  // @ts-expect-error the earlier error is still there
  void ((): Result<never, Tool> => count.flatMap(() => Ok({ kind: 'pen' })))
})

test('the expected type reaches the steps of helpers and pending chains', () => {
  const later = Promise.resolve(count)
  void ((): Promise<Found> => later.then(Result.flatMap(() => Ok({ kind: 'pen' }))))
  void ((): Promise<Found> => AsyncResult.retry(async () => Ok({ kind: 'pen' }), 2))
  void ((): AsyncResult<unknown, Tool> => AsyncResult.timeout(() => Ok({ kind: 'pen' }), 9))
  void ((): PendingResult<string, Tool> => pendingResult(later).flatMap(() => Ok({ kind: 'pen' })))
  void ((): PendingResult<string, Tool> => pendingResult(found).or(Ok({ kind: 'pen' })))
  void ((): PendingMaybe<Tool> => pendingMaybe(maybe).flatMap(async () => Some({ kind: 'pen' })))
  void ((): Found =>
    Result.gen(function* (take) {
      yield* take(count)
      return Ok({ kind: 'pen' })
    }))
  void ((): Promise<Found> =>
    AsyncResult.gen(async function* (take) {
      yield* take(later)
      return Ok({ kind: 'pen' })
    }))
})
