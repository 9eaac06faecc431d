import { expectTypeOf, test } from 'vitest'
import { AsyncResult, Err, None, Ok, pendingMaybe, pendingResult, Some } from '../index.js'
import type { AsyncMaybe, Maybe, PendingMaybe, PendingResult, Result } from '../index.js'
import type { Unexpected } from '../index.js'

declare function count(): AsyncResult<'gone', number>
declare function find(): AsyncMaybe<number>

async function name(id: number) {
  if (id < 0) return Err('negative')
  return id ? Ok('ada') : Err('zero')
}
type NameError = 'negative' | 'zero'

test('from is Unexpected unless catch says otherwise', () => {
  expectTypeOf(AsyncResult.from(async () => Date())).toEqualTypeOf<
    AsyncResult<Unexpected, string>
  >()
  expectTypeOf(AsyncResult.from(fetch(''), () => 'off')).toEqualTypeOf<
    AsyncResult<'off', Response>
  >()
})

test('the combinators keep the errors exact', () => {
  type Errors = 'gone' | NameError
  expectTypeOf(AsyncResult.all([count(), name(1)])).toEqualTypeOf<
    AsyncResult<Errors, [number, string]>
  >()
  expectTypeOf(AsyncResult.all({ n: count(), ok: Ok(Date()) })).toEqualTypeOf<
    AsyncResult<'gone', { n: number; ok: string }>
  >()
  expectTypeOf(AsyncResult.any([count(), name(1)])).toEqualTypeOf<
    AsyncResult<Errors[], number | string>
  >()
  expectTypeOf(AsyncResult.traverse([1], name)).toEqualTypeOf<AsyncResult<NameError, string[]>>()
  const retried = AsyncResult.retry(({ signal }) => name(Number(signal.aborted)), {
    times: 1,
    when: (error) => expectTypeOf(error).toEqualTypeOf<NameError>(),
  })
  expectTypeOf(retried).toEqualTypeOf<AsyncResult<NameError, string>>()
})

test('timeout adds its own error', () => {
  expectTypeOf(AsyncResult.timeout(count, 1)).toEqualTypeOf<
    AsyncResult<'gone' | Unexpected, number>
  >()
  expectTypeOf(AsyncResult.timeout(count(), 1, { otherwise: () => 'slow' })).toEqualTypeOf<
    AsyncResult<'gone' | 'slow', number>
  >()
})

test('gen infers the union of the errors', () => {
  const named = AsyncResult.gen(async function* (take) {
    const id = yield* take(count())
    return Ok([yield* take(await name(id)), yield* take(name(id))])
  })
  expectTypeOf(named).toEqualTypeOf<AsyncResult<'gone' | NameError, string[]>>()
})

test('a PendingResult adds up its errors, and Unexpected when awaited', async () => {
  const chain = pendingResult(count)
    .flatMap(name)
    .map(async (text) => text.length)
    .filter(Boolean, () => 'empty')
  type Errors = 'gone' | NameError | 'empty'
  expectTypeOf(chain).toEqualTypeOf<PendingResult<Errors, number>>()
  expectTypeOf(await chain).toEqualTypeOf<Result<Errors | Unexpected, number>>()
  expectTypeOf(chain).toExtend<AsyncResult<Errors | Unexpected, number>>()
  expectTypeOf(chain.orElse(() => pendingResult(Ok(null)))).toEqualTypeOf<
    PendingResult<never, number | null>
  >()
  const [ok, error, val] = await chain.try()
  if (ok) expectTypeOf(val).toEqualTypeOf<number>()
  else expectTypeOf(error).toEqualTypeOf<Errors | Unexpected>()
})

test("mapErr sees the user's own Unexpected, and not ours", () => {
  const both = AsyncResult.from(count).then(() => Err({ _state: 'Unexpected' }))
  const chain = pendingResult(AsyncResult.from(count)).and(both)
  chain.mapErr((error) => expectTypeOf(error).toEqualTypeOf<{ _state: 'Unexpected' }>())
})

test('the chains convert into each other', () => {
  const chain = pendingMaybe(find).flatMap(async (n) => (n ? Some([n]) : None()))
  expectTypeOf(chain).toEqualTypeOf<PendingMaybe<number[]>>()
  expectTypeOf(chain.okOr('none')).toEqualTypeOf<PendingResult<'none', number[]>>()
  expectTypeOf(chain.map(count).transpose()).toEqualTypeOf<PendingResult<'gone', Maybe<number>>>()
  expectTypeOf(chain.map(find).flatten()).toEqualTypeOf<PendingMaybe<number>>()
  expectTypeOf(pendingResult(Ok(count())).flatten()).toEqualTypeOf<PendingResult<'gone', number>>()
  expectTypeOf(pendingResult(count).err()).toEqualTypeOf<PendingMaybe<'gone'>>()
  // @ts-expect-error nothing to flatten
  chain.flatten()
})
