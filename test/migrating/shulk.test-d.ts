import { expectTypeOf, test } from 'vitest'
import { asyncMaybify, asyncResultify, Concurrently, Done, Err, Failed, match } from '@upshot/core'
import { maybify, Ok, Pending, Procedure, resultify, state, tuple, union } from '@upshot/core'
import {
  pendingMaybe,
  pendingResult,
  Some,
  type PendingMaybe,
  type PendingResult,
} from '@upshot/core'
import type { AsyncMaybe, AsyncResult, InferUnion, Loading, Maybe } from '@upshot/core'
import type { Result, State, Tuple } from '@upshot/core'

declare function count(): AsyncResult<'gone', number>
declare function label(n: number): AsyncResult<'blank', string>

test('Procedure infers its tuple, and takes explicit type arguments', () => {
  const start = Procedure.start().sequence(count)
  const inferred = start.parallelize(label, async (n) => (n ? Ok([n]) : Err('zero')))
  expectTypeOf(inferred.end()).toEqualTypeOf<
    AsyncResult<'gone' | 'blank' | 'zero', [string, number[]]>
  >()
  const explicit = start.parallelize<never, [string, number]>(
    async (n) => Ok(n.toFixed()),
    async (n) => Ok(n * 2),
  )
  expectTypeOf(explicit.end()).toEqualTypeOf<AsyncResult<'gone', [string, number]>>()
  expectTypeOf(start.sequence<string, string>(label).end()).toEqualTypeOf<
    AsyncResult<string, string>
  >()
  // @ts-expect-error the routine does not give what is claimed
  start.parallelize<'blank', [number]>(label)
})

test('Concurrently gives a tuple', () => {
  const both = Concurrently.run(count).and(() => label(1))
  expectTypeOf(both.done()).toEqualTypeOf<AsyncResult<'gone' | 'blank', [number, string]>>()
  expectTypeOf(Concurrently.run<string, number>(count).done()).toEqualTypeOf<
    AsyncResult<string, [number]>
  >()
})

test('the wrappers keep the parameters', () => {
  expectTypeOf(resultify<URIError, typeof decodeURI>(decodeURI)).toEqualTypeOf<
    (text: string) => Result<URIError, string>
  >()
  expectTypeOf(resultify(decodeURI)('')).toEqualTypeOf<Result<unknown, string>>()
  expectTypeOf(resultify<TypeError, typeof JSON.stringify>(JSON.stringify)({})).toEqualTypeOf<
    Result<TypeError, string>
  >()
  expectTypeOf(asyncResultify<TypeError, typeof fetch>(fetch)('')).toEqualTypeOf<
    AsyncResult<TypeError, Response>
  >()
  expectTypeOf(maybify(localStorage.getItem)('a')).toEqualTypeOf<Maybe<string>>()
  expectTypeOf(asyncMaybify(caches.match)('a')).toEqualTypeOf<AsyncMaybe<Response>>()
})

test('the constructors and match take explicit type arguments', () => {
  const results: Result<Error, string>[] = [Ok<string>('a'), Err<Error>(new Error())]
  const loading = match(results[0]!)
    .returnType<Loading<Error, string>>()
    .case({ Err: ({ val }) => Failed<Error>(val), Ok: ({ val }) => (val ? Done(val) : Pending()) })
  expectTypeOf(loading).toEqualTypeOf<Loading<Error, string>>()
})

test('a pipeline moves a union from one state to the next', () => {
  const Order = union<{ Open: { id: string }; Paid: { id: string; at: Date } }>()
  type Order = InferUnion<typeof Order>
  class AlreadyPaid extends Error {}
  const pay = async (found: Result<'gone', Order['any']>): AsyncResult<string | AlreadyPaid, {}> =>
    found
      .filterType(
        (order): order is Order['Open'] => order._state === 'Open',
        () => new AlreadyPaid(),
      )
      .map((open) => Order.Paid({ ...open, at: new Date() }))
      .flatMapAsync((paid) => label(paid.at.getTime()))
  expectTypeOf(pay).toBeCallableWith(Ok(Order.Open({ id: 'a' })))
})

test('the older names are there', () => {
  const Door = state<{ Open: { by: string } }>()
  expectTypeOf(Door.Open({ by: 'ada' })).toEqualTypeOf<State<typeof Door>['any']>()
  expectTypeOf(tuple(1, 'a')).toEqualTypeOf<Tuple<[number, string]>>()
})

test('the steps of a pending chain take explicit type arguments', () => {
  const counted = pendingResult(count)
  expectTypeOf(counted.map<string>((n) => n.toFixed())).toEqualTypeOf<
    PendingResult<'gone', string>
  >()
  expectTypeOf(counted.mapErr<number>(() => 404)).toEqualTypeOf<PendingResult<number, number>>()
  expectTypeOf(counted.flatMap<string, string>(label)).toEqualTypeOf<
    PendingResult<string, string>
  >()
  const found = pendingMaybe(Some(1)).flatMap<string | null>((n) => Some(n.toFixed()))
  expectTypeOf(found).toEqualTypeOf<PendingMaybe<string | null>>()
  // @ts-expect-error the step does not give what is claimed
  counted.flatMap<'blank', number>(label)
})
