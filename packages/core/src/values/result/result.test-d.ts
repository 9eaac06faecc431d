import { expectTypeOf, test } from 'vitest'
import { Err, type Maybe, Ok, type Plain, Result, Some, type Unexpected } from '../../index.js'

declare const result: Result<'gone', number>
declare const named: Result<'blank', string>

function parse(text: string) {
  if (!text) return Err('blank')
  if (text.length > 9) return Err({ _state: 'TooLong', limit: 9 })
  return text === 'none' ? Ok(null) : Ok(Number(text))
}
type ParseError = 'blank' | { _state: 'TooLong'; limit: 9 }

test('the constructors keep the literal type of an error', () => {
  expectTypeOf(Err('gone')).toEqualTypeOf<Result<'gone', never>>()
  expectTypeOf(Ok(1)).toEqualTypeOf<Result<never, number>>()
  expectTypeOf(Ok()).toExtend<Result<string, void>>()
  expectTypeOf(Err('other')).not.toExtend<typeof result>()
})

test('_state and the is methods narrow, in the else branch too', () => {
  if (result.isOk()) expectTypeOf(result.val).toEqualTypeOf<number>()
  else expectTypeOf(result.val).toEqualTypeOf<'gone'>()
  if (result.isErr()) expectTypeOf(result.val).toEqualTypeOf<'gone'>()
  else expectTypeOf(result.val).toEqualTypeOf<number>()
  if (result._state === 'Ok') expectTypeOf(result.val).toEqualTypeOf<number>()
  else expectTypeOf(result.val).toEqualTypeOf<'gone'>()
})

test('the fields are read-only, and the methods of other types are absent', () => {
  // @ts-expect-error read-only
  result.val = 1
  expectTypeOf(result).not.toHaveProperty('isSome')
})

test('an unannotated function with several returns can be chained', () => {
  const chained = parse('1').flatMap((n) => (n === null ? Err('null') : Ok([n])))
  expectTypeOf(chained).toEqualTypeOf<Result<ParseError | 'null', number[]>>()
  expectTypeOf(parse('1').unwrapOr('?')).toEqualTypeOf<number | null | string>()
})

test('each method changes only its own side', () => {
  expectTypeOf(result.map(String)).toEqualTypeOf<Result<'gone', string>>()
  expectTypeOf(result.mapErr(() => 404)).toEqualTypeOf<Result<404, number>>()
  expectTypeOf(result.orElse(() => named)).toEqualTypeOf<Result<'blank', number | string>>()
  expectTypeOf(result.and(named)).toEqualTypeOf<Result<'gone' | 'blank', string>>()
  expectTypeOf(result.flatMapAsync(async () => named)).toEqualTypeOf<
    Promise<Result<'gone' | 'blank', string>>
  >()
  expectTypeOf(result.filterType((n) => n === 1, String)).toEqualTypeOf<Result<string, 1>>()
  expectTypeOf(result.map(() => named).flatten()).toEqualTypeOf<Result<'gone' | 'blank', string>>()
  expectTypeOf(result.map(Some).transpose()).toEqualTypeOf<Maybe<typeof result>>()
})

test('misuse does not compile', () => {
  // @ts-expect-error flatMap needs a Result
  result.flatMap((n) => n)
  // @ts-expect-error nothing to flatten
  result.flatten()
  // @ts-expect-error the Err branch is missing
  result.match({ Ok: String })
})

test('the methods work in generic code', () => {
  const listed = <E, T>(given: Result<E, T>): Result<E, T[]> => given.map((val) => [val])
  const chained = <E, T>(a: Result<E, T>, f: (val: T) => Result<E, T>): Result<E, T> => a.flatMap(f)
  const failed = <E>(error: E): Result<E, number> => Err(error)
  expectTypeOf(listed(chained(result, () => failed('gone' as const)))).toEqualTypeOf<
    Result<'gone', number[]>
  >()
})

test('a chain of 30 steps keeps its types', () => {
  const step =
    <N extends number>(code: N) =>
    (n: number): Result<N, number> =>
      n ? Ok(n) : Err(code)
  // prettier-ignore
  const end = result
    .flatMap(step(1)).map(Math.abs).flatMap(step(2)).map(Math.abs).flatMap(step(3)).map(Math.abs)
    .flatMap(step(4)).map((n) => n).flatMap(step(5)).map((n) => n).flatMap(step(6)).map((n) => n)
    .flatMap(step(7)).inspect(String).flatMap(step(8)).inspect(String).flatMap(step(9)).map(Number)
    .andThen(step(10)).map(Math.ceil).andThen(step(11)).map(Math.ceil).andThen(step(12)).map(Number)
    .andThen(step(13)).mapErr((e) => e).andThen(step(14)).orElse(Err).andThen(step(15)).map(String)
  type Codes = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12 | 13 | 14 | 15
  expectTypeOf(end).toEqualTypeOf<Result<'gone' | Codes, string>>()
})

test('the list helpers have exact types for tuples, records and iterables', () => {
  type Errors = 'gone' | 'blank'
  expectTypeOf(Result.all([result, named])).toEqualTypeOf<Result<Errors, [number, string]>>()
  expectTypeOf(Result.all([result, named] as const)).toEqualTypeOf<
    Result<Errors, [number, string]>
  >()
  expectTypeOf(Result.all(['1'].map(parse))).toEqualTypeOf<Result<ParseError, (number | null)[]>>()
  expectTypeOf(Result.all(new Set([result]))).toEqualTypeOf<Result<'gone', number[]>>()
  expectTypeOf(Result.collect({ length: result, 'a b': named })).toEqualTypeOf<
    Result<Errors[], { length: number; 'a b': string }>
  >()
  expectTypeOf(Result.any([result, named])).toEqualTypeOf<Result<Errors[], number | string>>()
  expectTypeOf(Result.partition([result])).toEqualTypeOf<[number[], 'gone'[]]>()
  expectTypeOf([result].filter(Result.isOk)[0]!.val).toEqualTypeOf<number>()
  // @ts-expect-error not a Result
  Result.all([result, 42])
})

test('from is Unexpected unless catch says otherwise', () => {
  expectTypeOf(Result.from(Math.random)).toEqualTypeOf<Result<Unexpected, number>>()
  expectTypeOf(Result.from(Math.random, () => 'bad')).toEqualTypeOf<Result<'bad', number>>()
  // @ts-expect-error the annotation cannot stand in for catch
  void (Result.from(Math.random) satisfies Result<'bad', number>)
})

test('gen infers the union of the errors', () => {
  const sum = Result.gen(function* (take) {
    const n = yield* take(result)
    const parsed = yield* take(parse('1'))
    return parsed === null ? Err('null') : Ok(n + parsed)
  })
  expectTypeOf(sum).toEqualTypeOf<Result<'gone' | ParseError | 'null', number>>()
})

test('the curried forms learn their types from the promise', async () => {
  const end = await Promise.resolve(result)
    .then(Result.map((n) => n.toFixed()))
    .then(Result.inspect((text) => text.length))
    .then(Result.flatMap((text) => (text ? Ok([text]) : Err('blank'))))
    .then(Result.inspectErr((error) => error.length))
    .then(Result.mapErr((error) => [error]))
  expectTypeOf(end).toEqualTypeOf<Result<('gone' | 'blank')[], string[]>>()
  const loose = Promise.resolve(parse('1')).then(Result.map((n) => [n]))
  expectTypeOf(await loose).toEqualTypeOf<Result<ParseError, (number | null)[]>>()
  const listed = Promise.resolve(parse('1')).then(Result.match({ Ok: (n) => [n], Err: (e) => e }))
  expectTypeOf(await listed).toEqualTypeOf<ParseError | (number | null)[]>()
  const recovered = Promise.resolve(result).then(Result.orElse((error) => Ok(error.length > 1)))
  expectTypeOf(await recovered.then(Result.unwrapOr(null))).toEqualTypeOf<number | boolean | null>()
  const matched = Promise.resolve(result).then(Result.match({ Ok: (n) => n, Err: (e) => e }))
  expectTypeOf(await matched).toEqualTypeOf<number | 'gone'>()
})

test('a curried form can be kept, and keeps the other side of each result', async () => {
  const fixed = Result.map((n: number) => n.toFixed())
  const logged = Result.inspect(console.log)
  expectTypeOf(logged(fixed(result))).toEqualTypeOf<Result<'gone', string>>()
  expectTypeOf([result.toJSON()].map(fixed)).toEqualTypeOf<Result<'gone', string>[]>()
  expectTypeOf(await Promise.resolve(named).then(logged)).toEqualTypeOf<typeof named>()
  expectTypeOf(Result.mapErr(String)(result)).toEqualTypeOf<Result<string, number>>()
  expectTypeOf(Result.map(() => [0])(result)).toEqualTypeOf<Result<'gone', number[]>>()
  expectTypeOf(Result.match({ Ok: Math.abs, Err: () => null })(result)).toEqualTypeOf<
    number | null
  >()
  // @ts-expect-error the value is no number
  fixed(named)
  // @ts-expect-error nor is it here
  await Promise.resolve(named).then(Result.map((n: number) => n))
})

test('Result.map checks one result against each parameter', () => {
  const repeat = Result.map((text: string, times: number) => text.repeat(times))
  expectTypeOf(repeat(named, result)).toEqualTypeOf<Result<'blank' | 'gone', string>>()
  // @ts-expect-error the wrong way round
  repeat(result, named)
})

test('the plain form has no methods until it is revived', () => {
  expectTypeOf(result.toJSON()).toEqualTypeOf<Plain<typeof result>>()
  expectTypeOf(result.toJSON()).not.toHaveProperty('map')
  expectTypeOf(Result.revive(result.toJSON())).toEqualTypeOf<typeof result>()
  expectTypeOf(Result.revive(JSON.parse('{}'))).toEqualTypeOf<Result<unknown, unknown>>()
})
