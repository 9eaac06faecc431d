// A library built on Upshot, with no annotations: the compiler must name each type that it infers.
import * as core from '@upshot/core'
import { AsyncResult, Concurrently, Loading, Maybe, Procedure, Result } from '@upshot/core'
import { api, type NotFound, type User } from '../app.js'

declare const result: Result<NotFound, User>
declare const maybe: Maybe<User>
declare const loading: core.Idle | Loading<NotFound, User>

export const made = [core.Ok(1), core.Err('no'), core.Some(1), core.None()] as const
export const states = [core.Idle(), core.Pending(), core.Failed('no'), core.Done(1)] as const
export const narrowed = () =>
  result.isOk() ? result : maybe.isSome() ? maybe : loading.isDone() && loading
export const plain = [result.toJSON(), maybe.toJSON(), loading.toJSON()] as const
export const unexpected = new core.Unexpected('boom')
export const guarded = (it: unknown) => (core.isState(it) || core.isObject(it)) && it
export const pair: core.Tuple<[number, string]> = core.tuple(1, 'a')
export const carriers = { ...core.transport }

export const curried = {
  map: Result.map((n: number) => n + 1),
  mapMany: Result.map((a: number, b: number) => a + b),
  mapErr: Result.mapErr((error: Error) => error.message),
  flatMap: Result.flatMap((n: number) => core.Ok(n)),
  orElse: Result.orElse((error: string) => core.Ok(error)),
  inspect: Result.inspect(console.log),
  inspectErr: Result.inspectErr(console.log),
  unwrapOr: Result.unwrapOr(0),
  match: Result.match({ Ok: (n: number) => n, Err: () => 0 }),
}
export const curriedMaybe = {
  map: Maybe.map((n: number) => n + 1),
  flatMap: Maybe.flatMap((n: number) => core.Some(n)),
  inspect: Maybe.inspect(console.log),
  unwrapOr: Maybe.unwrapOr(0),
  match: Maybe.match({ Some: (n: number) => n, None: () => 0 }),
}

export const results = <R extends Result<unknown, unknown>>(list: R[], first: R, it: unknown) => ({
  all: Result.all(list),
  any: Result.any(list),
  collect: Result.collect({ first }),
  partition: Result.partition(list),
  sides: [list.filter(Result.isOk), list.filter(Result.isErr)] as const,
  known: Result.is(it) && it,
  revived: Result.revive(first),
  chained: result.flatMap(() => first),
  caught: Result.from(() => first),
  present: Result.fromNullable(first, () => 'none'),
  generated: Result.gen(function* (take) {
    return core.Ok(yield* take(first))
  }),
})
export const maybes = <M extends Maybe<unknown>>(list: M[], first: M, it: unknown) => ({
  all: Maybe.all(list),
  any: Maybe.any(list),
  sides: [list.filter(Maybe.isSome), list.filter(Maybe.isNone)] as const,
  known: Maybe.is(it) && it,
  revived: Maybe.revive(first),
  present: Maybe.from(first),
})
export const loadings = <L extends Loading<unknown, unknown>>(
  list: L[],
  first: L,
  it: unknown,
) => ({
  all: Loading.all(list),
  known: Loading.is(it) && it,
  revived: Loading.revive(first),
  chained: loading.flatMap(() => first),
})
export const ofAnyGroup = <G extends Result<unknown, unknown>[]>(...group: G) => Result.all(group)
export const sides = <R>(value: core.ValueOf<R>, error: core.ErrorOf<R>, sent: core.Plain<R>) =>
  [value, error, sent] as const

export const Tv = core.union<{ On: { channel: number }; Off: void; Broken: string }>()
export const { On, Broken } = Tv
export const channel = (tv: core.InferUnion<typeof Tv>['On']) => ({ ...tv })
export const box = <P>() => core.union<{ Box: P }>().Box
export const Door = core.state<{ Open: void }>()
export const doors = (door: core.State<typeof Door>['any']) => [door]

export const matcher = core.match(result)
export const pinned = core.match(result).returnType<string>()
export const picked = <S extends { _state: 'A'; a: 1 } | { _state: 'B' }>(it: S) =>
  core.match(it).case({ A: (a) => a, B: () => null })

export const later = <R extends Result<unknown, unknown>>(task: () => Promise<R>) => ({
  from: AsyncResult.from(task),
  all: AsyncResult.all({ first: task() }),
  any: AsyncResult.any([task()]),
  traverse: AsyncResult.traverse([1], task),
  retry: AsyncResult.retry(task, 2),
  timeout: AsyncResult.timeout(task, 2),
  generated: AsyncResult.gen(async function* (take) {
    return core.Ok(yield* take(task()))
  }),
  chain: core.pendingResult(task).flatMap(task),
  procedure: Procedure.start().sequence(task).parallelize(task, task),
  together: Concurrently.run(task).and(task),
})
export const chain = core.pendingMaybe(maybe).map((user) => user.name)
export const wrapped = <F extends (text: string) => unknown>(fn: F) =>
  [
    core.resultify(fn),
    core.asyncResultify(api.motto),
    core.maybify(fn),
    core.asyncMaybify(api.motto),
  ] as const
export const retrying = (how: core.Retry<NotFound>) => (typeof how === 'number' ? null : how)
