import { createCache, match, Ok, pagedResource, patch } from '@upshot/core'
import type { Edge, Idle, Loading, Maybe, PageContext, PagedQuery } from '@upshot/core'
import type { Result, Unexpected } from '@upshot/core'
import { usePages, useResource, useSuspenseResource } from '@upshot/react'
import { pagesStore, type PagesStore } from '@upshot/svelte'
import { describe, expectTypeOf, it } from 'vitest'
import { ada, maybeId, offline, users, type NotFound, type Offline, type User } from './app.js'

type Problem = NotFound | Unexpected
type Reply = { items: User[]; next: string | null; total: number }

declare const get: (id: number, cursor?: string) => Promise<Result<NotFound, Reply>>

const task = (id: number, { cursor }: PageContext<string>) => get(id, cursor)
const team = pagedResource('team', task, { key: (user) => user.id })
const cache = createCache()

describe('pagedResource', () => {
  it('takes its input, errors, items and meta from the task', () => {
    expectTypeOf(team(1)).toEqualTypeOf<PagedQuery<Problem, User, { total: number }>>()
    // @ts-expect-error not a number
    team('1')
  })

  it('hands the task a cursor that may be missing, and `key` an item', () => {
    pagedResource(
      'team',
      (id: number, { cursor, signal }: PageContext<string>) => {
        expectTypeOf(cursor).toEqualTypeOf<string | undefined>()
        expectTypeOf(signal).toEqualTypeOf<AbortSignal>()
        return get(id, cursor)
      },
      { key: (user) => (expectTypeOf(user).toEqualTypeOf<User>(), user.id) },
    )
  })

  it('takes a page that is written in place, whose cursor has a default', () => {
    const numbers = pagedResource(
      'numbers',
      async (_: void, { cursor = 0 }: PageContext<number>) =>
        Ok({ items: [cursor], next: cursor < 9 ? cursor + 1 : null }),
      { key: (n) => n },
    )
    expectTypeOf(cache.peek(numbers())).toEqualTypeOf<Maybe<number[]>>()
  })

  it('refuses a page without items, a cursor of another type, and a missing or bad key', () => {
    // @ts-expect-error no items
    pagedResource('a', () => Ok({ rows: [ada] }), { key: () => 1 })
    // @ts-expect-error `next` is a string
    pagedResource('b', (id: number, _: PageContext<number>) => get(id), { key: () => 1 })
    // @ts-expect-error no key
    pagedResource('c', task, {})
    // @ts-expect-error an object is no key
    pagedResource('d', task, { key: (user) => user })
  })

  it('replaces Unexpected with what catch returns', () => {
    const caught = pagedResource('team', task, { key: (user) => user.id, catch: offline })
    expectTypeOf(usePages(caught(1))[1].more).toEqualTypeOf<Edge<NotFound | Offline>>()
  })

  it('needs the client of its task', () => {
    const own = pagedResource(
      'own',
      (id: number, { cursor }: PageContext<string>, client: typeof get) => client(id, cursor),
      { key: (user) => user.id },
    )
    expectTypeOf(usePages(own(1).using(get))).toEqualTypeOf(usePages(team(1)))
    // @ts-expect-error no client
    usePages(own(1))
    // @ts-expect-error another client
    own(1).using(users)
  })

  it('is an array to the rest of the library', () => {
    expectTypeOf(useResource(team(1))[0]).toEqualTypeOf<Loading<Problem, User[]>>()
    expectTypeOf(useSuspenseResource(team(1))[0]).toEqualTypeOf<Result<Problem, User[]>>()
    expectTypeOf(cache.load(team(1))).resolves.toEqualTypeOf<Result<Problem, User[]>>()
    expectTypeOf(cache.entries(team)).toEqualTypeOf<[input: number, value: User[]][]>()
    cache.set(team.where(1), (list) => [ada, ...list])
    // @ts-expect-error not a list of users
    patch(team, (list) => list.map(({ name }) => name))
  })
})

describe('usePages', () => {
  it('gives the flat list, typed edges and the meta', () => {
    const [state, { more, earlier, meta, loadMore, restart }] = usePages(team(1))
    expectTypeOf(state).toEqualTypeOf<Loading<Problem, User[]>>()
    expectTypeOf([more, earlier]).toEqualTypeOf<Edge<Problem>[]>()
    expectTypeOf(meta).toEqualTypeOf<Maybe<{ total: number }>>()
    expectTypeOf(loadMore).toEqualTypeOf<() => Promise<void>>()
    expectTypeOf(restart).returns.resolves.toEqualTypeOf<Result<Problem, User[]>>()
  })

  it('has edges that are matched exhaustively', () => {
    const [, { more }] = usePages(team(1))
    const none = () => null
    const error = match(more).case({ More: none, Pending: none, End: none, Failed: (e) => e.val })
    expectTypeOf(error).toEqualTypeOf<Problem | null>()
    // @ts-expect-error no branch for End
    match(more).with({ More: null, Pending: null, Failed: null })
  })

  it('may be Idle only with a query that may be falsy', () => {
    const [state] = usePages(maybeId && team(maybeId))
    expectTypeOf(state).toEqualTypeOf<Idle | Loading<Problem, User[]>>()
  })

  it('selects from the flat list', () => {
    const [state] = usePages(team(1), { select: (list) => list.length })
    expectTypeOf(state).toEqualTypeOf<Loading<Problem, number>>()
  })

  it('refuses a query that has no pages', () => {
    // @ts-expect-error not a paged resource
    usePages(users())
  })
})

describe('pagesStore', () => {
  it('has the same state and controls', () => {
    const store = pagesStore(() => team(1))
    expectTypeOf(store).toEqualTypeOf<PagesStore<Loading<Problem, User[]>, { total: number }>>()
    expectTypeOf(store.more).toEqualTypeOf<Edge<Problem>>()
    expectTypeOf(store.previous).toEqualTypeOf<Maybe<User[]>>()
  })

  it('may be Idle only with a query that may be falsy', () => {
    const store = pagesStore(() => maybeId && team(maybeId))
    expectTypeOf(store.current).toEqualTypeOf<Idle | Loading<Problem, User[]>>()
  })

  it('refuses a query that has no pages', () => {
    // @ts-expect-error not a paged resource
    pagesStore(() => users())
  })
})
