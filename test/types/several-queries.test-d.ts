import { Loading, Ok, resource, Result } from '@upshot/core'
import type { Idle, QueriesControls, Unexpected } from '@upshot/core'
import { useResources, useSuspenseResources } from '@upshot/react'
import { resourcesStore, type QueriesStore } from '@upshot/svelte'
import { writable } from 'svelte/store'
import { describe, expectTypeOf, it } from 'vitest'
import { api, id, maybeId, user, users, type NotFound, type User } from './app.js'

type Problem = NotFound | Unexpected
type UserState = Loading<Problem, User>
type UsersState = Loading<Unexpected, User[]>

declare const ids: readonly number[]

const mine = resource('mine', (id: number, _, client: typeof api) => client.user(id))
const count = resource('count', () => Ok(1))

describe('useResources', () => {
  it('gives a tuple for a tuple, a record for a record and an array for an array', () => {
    expectTypeOf(useResources([user(id), users()])[0]).toEqualTypeOf<[UserState, UsersState]>()
    expectTypeOf(useResources({ one: user(id), all: users() })[0]).toEqualTypeOf<{
      one: UserState
      all: UsersState
    }>()
    expectTypeOf(useResources(ids.map((id) => user(id)))[0]).toEqualTypeOf<UserState[]>()
    expectTypeOf(useResources([])[0]).toEqualTypeOf<[]>()
  })

  it('takes a tuple that is read-only or has a rest, and a record with any names', () => {
    expectTypeOf(useResources([user(id)] as const)[0]).toEqualTypeOf<[UserState]>()
    expectTypeOf(useResources([users(), ...ids.map(user)])[0]).toEqualTypeOf<
      [UsersState, ...UserState[]]
    >()
    const byId = Object.fromEntries(ids.map((id) => [id, user(id)]))
    expectTypeOf(useResources(byId)[0]).toEqualTypeOf<{ [name: string]: UserState }>()
  })

  it('has Idle only where a member may be falsy', () => {
    const [states] = useResources([user(id), maybeId && user(maybeId), id > 1 ? users() : null])
    expectTypeOf(states).toEqualTypeOf<[UserState, Idle | UserState, Idle | UsersState]>()
  })

  it('gives what Loading.all takes', () => {
    const [states] = useResources({ one: user(id), all: users() })
    expectTypeOf(Loading.all(states)).toEqualTypeOf<Loading<Problem, { one: User; all: User[] }>>()
  })

  it('has reload and refreshing, and no other control', () => {
    const [, controls] = useResources([user(id), count()])
    expectTypeOf(controls).toEqualTypeOf<
      QueriesControls<[Result<Problem, User>, Result<Unexpected, number>]>
    >()
    expectTypeOf<keyof typeof controls>().toEqualTypeOf<'reload' | 'refreshing'>()
  })

  it('hands any of the values to select and refreshEvery', () => {
    const [names] = useResources(ids.map(user), { select: ({ name }) => name })
    expectTypeOf(names).toEqualTypeOf<Loading<Problem, string>[]>()
    useResources([user(id), count(), null], {
      refreshEvery: (value) => (expectTypeOf(value).toEqualTypeOf<User | number>(), false),
    })
  })

  it('takes no selection from the type that is expected', () => {
    // @ts-expect-error the values are users
    const [states]: [Loading<Problem, string>[], unknown] = useResources(ids.map(user))
    expectTypeOf(states).toBeArray()
  })

  it('needs the client of each query that takes one', () => {
    expectTypeOf(useResources([mine(id).using(api)])[0]).toEqualTypeOf<[UserState]>()
    // @ts-expect-error no client
    useResources([user(id), mine(id)])
    // @ts-expect-error no client
    useResources({ me: mine(id) })
    // @ts-expect-error no client
    useResources(ids.map(mine))
  })

  it('takes only groups of queries, and no initial value', () => {
    // @ts-expect-error one query
    useResources(user(id))
    // @ts-expect-error a resource
    useResources([user])
    // @ts-expect-error a resource in place of the group
    useResources(user)
    // @ts-expect-error a Set
    useResources(new Set([user(id)]))
    // @ts-expect-error the list may be missing
    useResources(maybeId && [user(maybeId)])
    // @ts-expect-error it would be every query's
    useResources([count()], { initial: 1 })
  })
})

describe('useSuspenseResources', () => {
  it('gives Results, ready for Result.all', () => {
    const [results] = useSuspenseResources([user(id), count()])
    expectTypeOf(results).toEqualTypeOf<[Result<Problem, User>, Result<Unexpected, number>]>()
    expectTypeOf(Result.all(results)).toEqualTypeOf<Result<Problem, [User, number]>>()
    const [named] = useSuspenseResources({ one: user(id) }, { select: ({ name }) => name })
    expectTypeOf(named).toEqualTypeOf<{ one: Result<Problem, string> }>()
  })

  it('takes no falsy member, no query without its client, and no debounce', () => {
    // @ts-expect-error there is no Result for Idle
    useSuspenseResources([maybeId && user(maybeId)])
    // @ts-expect-error no client
    useSuspenseResources({ me: mine(id) })
    // @ts-expect-error a suspended render cannot wait
    useSuspenseResources([user(id)], { debounce: 100 })
  })
})

describe('resourcesStore', () => {
  it('holds the states in the shape of its source', () => {
    expectTypeOf(resourcesStore(() => [user(id), maybeId && count()])).toEqualTypeOf<
      QueriesStore<
        [UserState, Idle | Loading<Unexpected, number>],
        [Result<Problem, User>, Result<Unexpected, number>]
      >
    >()
    expectTypeOf(resourcesStore(writable(ids.map(user))).current).toEqualTypeOf<UserState[]>()
    const names = resourcesStore(() => ({ one: user(id) }), { select: ({ name }) => name })
    expectTypeOf(names.current).toEqualTypeOf<{ one: Loading<Problem, string> }>()
  })

  it('needs a source, and the client of each query that takes one', () => {
    // @ts-expect-error no source
    resourcesStore([user(id)])
    // @ts-expect-error no client
    resourcesStore(() => [mine(id)])
  })
})
