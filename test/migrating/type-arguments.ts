// Compiled on its own, since the setting holds for a whole program.
import { expectTypeOf } from 'vitest'
import { Done, Err, Ok, Some } from '@upshot/core'
import type { Idle, Loading, Maybe, Result } from '@upshot/core'

declare global {
  interface UpshotTypes {
    methodTypeArguments: true
  }
}

declare const count: Result<'gone', number>
declare const either: Result<'gone', number> | Result<'blank', string>
declare const maybe: Maybe<number>
declare const loading: Loading<'gone', number>
declare const lazy: Idle | Loading<'gone', number>

const mapped = count.map<string>((n) => n.toFixed())
expectTypeOf(mapped.unwrap()).toEqualTypeOf<string>()
expectTypeOf(mapped.unwrapErr()).toEqualTypeOf<'gone'>()

const coded = count.mapErr<number>((error) => error.length)
expectTypeOf(coded.val).toEqualTypeOf<number>()

const tool = count.flatMap<'none', { kind: 'pen' | 'brush' }>((n) =>
  n > 0 ? Ok({ kind: 'pen' }) : Err('none'),
)
expectTypeOf(tool.unwrap()).toEqualTypeOf<{ kind: 'pen' | 'brush' }>()
expectTypeOf(tool.unwrapErr()).toEqualTypeOf<'gone' | 'none'>()

const sized = either.map<number>((val) => (typeof val === 'string' ? val.length : val))
expectTypeOf(sized.unwrapErr()).toEqualTypeOf<'gone' | 'blank'>()
expectTypeOf(count.unwrapOr<null>(null)).toEqualTypeOf<number | null>()

count.andThen<never, string>((n) => Ok(n.toFixed())) satisfies Result<'gone', string>
count.flatMapAsync<never, string>(async (n) => Ok(n.toFixed())) satisfies Promise<
  Result<'gone', string>
>
count.filter<string>((n) => n > 0, String) satisfies Result<string, number>

expectTypeOf(maybe.map<string>((n) => n.toFixed())).toEqualTypeOf<Maybe<string>>()
expectTypeOf(maybe.flatMap<string>((n) => Some(n.toFixed()))).toEqualTypeOf<Maybe<string>>()
maybe.toResult<string>(() => 'none') satisfies Result<string, number>

loading.map<string>((n) => n.toFixed()) satisfies Loading<'gone', string>
loading.mapErr<number>((error) => error.length) satisfies Loading<number, number>
loading.flatMap<never, string>((n) => Done(n.toFixed())) satisfies Loading<'gone', string>

// Without type arguments, the methods still infer, on a union of Results and in generic code too.
expectTypeOf(either.map(String)).toEqualTypeOf<Result<'gone' | 'blank', string>>()
expectTypeOf(count.mapErr(() => 404)).toEqualTypeOf<Result<404, number>>()
expectTypeOf(count.flatMap((n) => (n ? Ok([n]) : Err('zero')))).toEqualTypeOf<
  Result<'gone' | 'zero', number[]>
>()
void (<E, T>(result: Result<E, T>): Result<E, T[]> => result.map((val) => [val]))

// @ts-expect-error the callback gives no string
count.map<string>((n) => n)
// @ts-expect-error the value is no string
count.map<number>((text: string) => text.length)
// @ts-expect-error the step has another error
count.flatMap<'none', number>(() => Err('other'))
// @ts-expect-error the earlier error is still there
mapped satisfies Result<never, string>
// @ts-expect-error it may still be Idle
lazy.map<string>(String) satisfies Loading<'gone', string>
