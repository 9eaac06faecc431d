import {
  createCache,
  liveResource,
  observe,
  Ok,
  pagedResource,
  resource,
  watch,
  type AsyncResult,
  type Controls,
  type Idle,
  type Loading,
  type PageControls,
  type Query,
  type QueryOptions,
  type ReaderOptions,
  type Result,
  type StreamControls,
  type Unexpected,
} from '@upshot/core'
import {
  useAsyncResult,
  usePages,
  useResource,
  useResources,
  useStream,
  useSuspensePages,
  useSuspenseResource,
} from '@upshot/react'
import {
  asyncResultStore,
  liveStore,
  pagesStore,
  resourcesStore,
  resourceStore,
} from '@upshot/svelte'
import { describe, expectTypeOf, test } from 'vitest'

type Filter = { team: string; page: number }
type Failure = 'gone' | Unexpected
type State<T = string> = Loading<Failure, T>

declare const filter: Filter
declare const isOn: boolean
declare function getTitle(filter: Filter): AsyncResult<'gone', string>
declare function getPage(filter: Filter): AsyncResult<'gone', { items: string[]; total: number }>
declare function listen(filter: Filter): AsyncIterable<Result<'gone', string>>

const title = resource('title', getTitle)
const feed = pagedResource('feed', getPage, { key: (row) => row })
const ticker = liveResource('ticker', listen)
const cache = createCache()

describe('passive', () => {
  test('adds Idle to the state of every kind of reader', () => {
    const passive = { passive: true } as const
    expectTypeOf(useResource(title(filter), passive)[0]).toEqualTypeOf<Idle | State>()
    expectTypeOf(usePages(feed(filter), passive)[0]).toEqualTypeOf<Idle | State<string[]>>()
    expectTypeOf(useStream(ticker(filter), passive)[0]).toEqualTypeOf<Idle | State>()
    expectTypeOf(useResources([title(filter)], passive)[0]).toEqualTypeOf<[Idle | State]>()
    expectTypeOf(resourceStore(() => title(filter), passive).current).toEqualTypeOf<Idle | State>()
    expectTypeOf(liveStore(() => ticker(filter), passive).current).toEqualTypeOf<Idle | State>()
    const list = pagesStore(() => feed(filter), passive)
    expectTypeOf(list.current).toEqualTypeOf<Idle | State<string[]>>()
    const several = resourcesStore(() => ({ title: title(filter) }), passive)
    expectTypeOf(several.current).toEqualTypeOf<{ title: Idle | State }>()
  })

  test('adds Idle when it may be true, also beside select or from a variable', () => {
    const [length] = useResource(title(filter), { select: (text) => text.length, passive: isOn })
    expectTypeOf(length).toEqualTypeOf<Idle | State<number>>()
    const options = { passive: isOn, keepOnFailure: true }
    expectTypeOf(useResource(title(filter), options)[0]).toEqualTypeOf<Idle | State>()
  })

  test('adds nothing when it is false or left out', () => {
    expectTypeOf(useResource(title(filter), { passive: false })[0]).toEqualTypeOf<State>()
    const options: QueryOptions<string> = { freshFor: 1000 }
    expectTypeOf(useResource(title(filter), options)[0]).toEqualTypeOf<State>()
  })

  test('is refused where the type could not show Idle', () => {
    // @ts-expect-error a Result has no Idle
    useSuspenseResource(title(filter), { passive: true })
    // @ts-expect-error its readers would not know
    resource('title', getTitle, { passive: true })
    // @ts-expect-error nor would those of a cache
    createCache({ defaults: { passive: true } })
  })
})

describe('keepPrevious as a function', () => {
  const sameTeam = (was: Filter, now: Filter) => was.team === now.team

  test('gets the inputs of the resource', () => {
    useResource(title(filter), { keepPrevious: (was, now) => was.team === now.team })
    useResource(isOn && title(filter), { keepPrevious: (was, now) => was.team === now.team })
    useResource(feed(filter), { keepPrevious: (was, now) => was.team === now.team })
    usePages(feed(filter), { keepPrevious: (was, now) => was.team === now.team })
    useStream(ticker(filter), { keepPrevious: (was, now) => was.team === now.team })
    useResources([title(filter)], { keepPrevious: (was, now) => was.team === now.team })
    resourceStore(() => title(filter), { keepPrevious: (was, now) => was.team === now.team })
    resource('title', getTitle, { keepPrevious: (was, now) => was.team === now.team })
    pagedResource('feed', getPage, { key: (row) => row, keepPrevious: sameTeam })
    // @ts-expect-error the input is no string
    useResource(title(filter), { keepPrevious: (was: string, now: string) => was === now })
  })

  test('gets the deps or the source of a private load', () => {
    useAsyncResult(() => getTitle(filter), [filter.team, filter.page], {
      keepPrevious(was) {
        expectTypeOf(was).toEqualTypeOf<readonly [string, number]>()
        return true
      },
    })
    asyncResultStore(() => filter, getTitle, { keepPrevious: (was, now) => was.team === now.team })
  })

  test('leaves the option a boolean for code that reads it', () => {
    expectTypeOf<ReaderOptions['keepPrevious']>().toEqualTypeOf<boolean | undefined>()
    expectTypeOf<QueryOptions<string>['keepPrevious']>().toEqualTypeOf<boolean | undefined>()
  })

  test('leaves queries with different inputs interchangeable', () => {
    const byId = resource('by id', (_: number) => getTitle(filter))
    expectTypeOf(byId(1)).toEqualTypeOf<Query<Failure, string>>()
    expectTypeOf([byId(1), title(filter)]).toExtend<ReturnType<typeof byId>[]>()
    expectTypeOf(useResource(isOn ? byId(1) : title(filter))[0]).toEqualTypeOf<State>()
  })
})

test("a reader's retry knows the query's error, and a live reader has none", () => {
  useResource(title(filter), {
    timeout: 100,
    retry: { times: 1, when: (error) => !!expectTypeOf(error).toEqualTypeOf<Failure>() },
  })
  // @ts-expect-error the connection is shared
  useStream(ticker(filter), { retry: 1 })
})

test('info takes any fields until an app declares some', () => {
  resource('one', () => Ok(1), { info: { toast: 'Could not load' } })
  observe(({ source }) => expectTypeOf(source.info?.toast).toBeUnknown())
})

test('useSuspensePages gives a Result, and the controls of a list', () => {
  const [result, controls] = useSuspensePages(feed(filter))
  expectTypeOf(result).toEqualTypeOf<Result<Failure, string[]>>()
  expectTypeOf(controls).toEqualTypeOf<PageControls<Failure, string[], { total: number }>>()
  // @ts-expect-error it has no pages
  useSuspensePages(title(filter))
})

describe('watch', () => {
  test('has the controls of its kind of query', () => {
    expectTypeOf(watch(cache, title(filter)).get()).toEqualTypeOf<
      [state: State, controls: Controls<Failure, string>]
    >()
    expectTypeOf(watch(cache, feed(filter)).get()[1]).toEqualTypeOf<
      PageControls<Failure, string[], { total: number }>
    >()
    expectTypeOf(watch(cache, ticker(filter)).get()[1]).toEqualTypeOf<
      StreamControls<Failure, string>
    >()
  })

  test('has Idle only with passive, or a query that may be falsy', () => {
    expectTypeOf(watch(cache, isOn && title(filter)).get()[0]).toEqualTypeOf<Idle | State>()
    const [list, { loadMore }] = watch(cache, feed(filter), { passive: true }).get()
    expectTypeOf(list).toEqualTypeOf<Idle | State<string[]>>()
    expectTypeOf(loadMore).toBeFunction()
    const watcher = watch(cache, title(filter), { select: (text) => text.length })
    watcher.subscribe(([state]) => expectTypeOf(state).toEqualTypeOf<State<number>>())
    // @ts-expect-error its state has no Idle
    watcher.update(null)
    // @ts-expect-error nor can it gain one
    watcher.update(title(filter), { passive: true })
  })
})
