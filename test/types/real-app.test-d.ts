import { createCache, match, observe, patch, resource, setHost } from '@upshot/core'
import type { ActionOptions, Cache, ClientResource, Controls, Idle, Loading } from '@upshot/core'
import type { Maybe, Patch, Query, ReaderOptions, Resource, Result } from '@upshot/core'
import type { TaskContext, Unexpected } from '@upshot/core'
import { useAction, useAsyncResult, useResource, useSuspenseResource } from '@upshot/react'
import { actionStore, resourceStore } from '@upshot/svelte'
import { describe, expectTypeOf, it } from 'vitest'
import { ada, api, id, maybeId, user, users, type NotFound, type User } from './app.js'

type Api = typeof api
type Problem = NotFound | Unexpected
type Filter = { team: string; filter: { open: boolean; tags: string[] } }

const cache = createCache()
const member = resource('member', (id: number, _, client: Api) => client.user(id))
const lead = resource('lead', (_: Filter) => api.user(id))

describe('a client', () => {
  it('is part of the type of its resource', () => {
    expectTypeOf(member).toEqualTypeOf<ClientResource<number, Problem, User, Api>>()
    expectTypeOf(member(id).using(api)).toEqualTypeOf<Query<Problem, User>>()
  })

  it('must be given in order to read or load', () => {
    // @ts-expect-error no client
    useResource(member(id))
    // @ts-expect-error no client
    useSuspenseResource(member(id))
    // @ts-expect-error no client
    resourceStore(() => member(id))
    // @ts-expect-error no client
    cache.load(member(id))
    // @ts-expect-error no client
    cache.ensure(member(id))
  })

  it('must be the right one', () => {
    // @ts-expect-error not an Api
    member(id).using(fetch)
    // @ts-expect-error this task takes none
    user(id).using(api)
  })

  it('is not needed in order to peek, set, patch or invalidate', () => {
    expectTypeOf(cache.peek(member(id))).toEqualTypeOf<Maybe<User>>()
    cache.set(member(id), ada)
    cache.invalidate(member(id), member)
    patch(member(id), (old) => ({ ...old, name: 'Ada' }))
  })

  it('may be left out where it is optional', () => {
    const either = resource('either', (id: number, _, client?: Api) => (client ?? api).user(id))
    expectTypeOf(cache.load(either(id))).toEqualTypeOf(cache.load(either(id).using(api)))
    expectTypeOf(either).toExtend<Resource<number, Problem, User>>()
  })
})

it('hands a task the cache, and still takes one that asks for less', () => {
  const name = resource('name', async (id: number, { cache }) =>
    (await cache.load(user(id))).map(({ name }) => name),
  )
  expectTypeOf(name).toEqualTypeOf<Resource<number, Problem, string>>()
  resource('plain', (id: number, { signal }: TaskContext) => api.user(id, signal))
})

describe('where', () => {
  it('takes any part of the input, or a test of it', () => {
    lead.where({ team: 'a' })
    lead.where({ filter: { open: true } })
    lead.where((input) => expectTypeOf(input).toEqualTypeOf<Filter>())
    user.where(id)
  })

  it('refuses a misspelt or mistyped field', () => {
    // @ts-expect-error no such field
    lead.where({ teem: 'a' })
    // @ts-expect-error no such field
    lead.where({ filter: { opne: true } })
    // @ts-expect-error not a string
    lead.where({ team: 1 })
  })

  it('is a target with the types of its resource, and no query', () => {
    const some = lead.where({ team: 'a' })
    expectTypeOf(cache.entries(some)).toEqualTypeOf<[input: Filter, value: User][]>()
    expectTypeOf(cache.entries(user)).toEqualTypeOf<[input: number, value: User][]>()
    expectTypeOf(patch(some, (old) => ({ ...old, name: '' }))).toEqualTypeOf<Patch>()
    cache.set(users, (old) => old.slice(1))
    cache.remove(some, user, user(id))
    // @ts-expect-error many queries take only an updater
    cache.set(some, ada)
    // @ts-expect-error not one query
    cache.peek(some)
  })

  it('leaves a type that stands for any resource', () => {
    expectTypeOf(lead).toExtend<Resource<never, unknown, unknown>>()
    expectTypeOf(user).toExtend<Resource<never, unknown, unknown>>()
  })
})

describe('a reader', () => {
  it('has the type that select gives', () => {
    const [state, controls] = useResource(user(id), { select: ({ name }) => name, initial: ada })
    expectTypeOf(state).toEqualTypeOf<Loading<Problem, string>>()
    expectTypeOf(controls).toEqualTypeOf<Controls<Problem, string>>()
    const [result] = useSuspenseResource(users(), { select: (all) => all.length })
    expectTypeOf(result).toEqualTypeOf<Result<Unexpected, number>>()
    const store = resourceStore(() => user(id), { select: ({ name }) => name })
    expectTypeOf(store.previous).toEqualTypeOf<Maybe<string>>()
    // @ts-expect-error initial is a whole value
    useResource(user(id), { select: ({ name }) => name, initial: 'Ada' })
  })

  it('takes any falsy query as Idle', () => {
    expectTypeOf(useResource(maybeId && user(maybeId))[0]).toEqualTypeOf<
      Idle | Loading<Problem, User>
    >()
    expectTypeOf(resourceStore(() => ada.name && user(id)).current).toEqualTypeOf<
      Idle | Loading<Problem, User>
    >()
  })

  it('hands refreshEvery the value and delay the error, and types the new controls', () => {
    const [, { failure, updatedAt }] = useAsyncResult(() => api.user(id), [], {
      refreshEvery: (value) => value.name === '' && 1000,
      retry: { times: 1, delay: (_, error) => (error._state === 'NotFound' ? 0 : 1) },
    })
    expectTypeOf(failure).toEqualTypeOf<Maybe<Problem>>()
    expectTypeOf(updatedAt).toEqualTypeOf<Maybe<number>>()
    resource('job', () => api.user(id), { refreshEvery: ({ name }) => name === '' && 1000 })
  })

  it('takes options that were typed with no value in mind', () => {
    const options: ReaderOptions = { keepOnFailure: true, refreshOnFocus: 'stale' }
    expectTypeOf(useResource(user(id), options)[0]).toEqualTypeOf<Loading<Problem, User>>()
  })
})

it('hands the callbacks of an action its value, error and input', () => {
  useAction((id: number) => api.user(id), {
    onDone: (...args) => expectTypeOf(args).toEqualTypeOf<[User, number, Cache]>(),
    onFailed: (error) => expectTypeOf(error).toEqualTypeOf<Problem>(),
  })
  const shared: ActionOptions<number> = { onFailed: console.error }
  actionStore((id: number) => api.user(id), shared)
  // @ts-expect-error a write is never repeated unasked
  useAction((id: number) => api.user(id), { retry: 1 })
})

it('takes defaults, but not catch', () => {
  createCache({
    defaults: { freshFor: 1, keepOnFailure: true, retry: { times: 1, when: Boolean } },
  })
  // @ts-expect-error it would change the type of every query
  createCache({ defaults: { catch: () => 'offline' } })
})

it('gives events that match takes', () => {
  observe((event) => {
    expectTypeOf(event.source.cache).toEqualTypeOf<Cache | undefined>()
    match(event).case({
      Ended: ({ outcome }) => expectTypeOf(outcome).toEqualTypeOf<Result<unknown, unknown>>(),
      _otherwise: () => true,
    })
  })
  expectTypeOf(setHost({ isOnline: () => false })).toEqualTypeOf<() => void>()
})
